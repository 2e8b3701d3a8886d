package io.github.junitreliability.report.allure;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.junitreliability.Verdict;
import io.github.junitreliability.report.AllureReports;
import io.github.junitreliability.report.RealRunResults;
import io.github.junitreliability.report.Results;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.TestId;
import io.qameta.allure.Allure;
import io.qameta.allure.AllureLifecycle;
import io.qameta.allure.FileSystemResultsWriter;
import io.qameta.allure.model.Attachment;
import io.qameta.allure.model.Parameter;
import io.qameta.allure.model.TestResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllureAdapterTest {
  private final AllureLifecycle original = Allure.getLifecycle();
  @TempDir Path results;
  @TempDir Path reports;

  @BeforeEach
  void writeToATemporaryFolder() {
    Allure.setLifecycle(new AllureLifecycle(new FileSystemResultsWriter(results)));
  }

  @AfterEach
  void restore() {
    Allure.setLifecycle(original);
  }

  private static TestResult inAllureTest(Runnable body) {
    String uuid = UUID.randomUUID().toString();
    TestResult test = new TestResult().setUuid(uuid);
    test.setParameters(List.of(new Parameter().setName("UniqueId").setValue(uuid)));
    Allure.getLifecycle().scheduleTestCase(test);
    Allure.getLifecycle().startTestCase(uuid);
    body.run();
    Allure.getLifecycle().stopTestCase(uuid);
    return test;
  }

  private TestResult publish(Result result) {
    return inAllureTest(() -> Results.publish(result, reports));
  }

  @Test
  void attachesTheReportsAndShowsTheFigures() {
    TestResult test = publish(Results.everything(text -> text));
    assertThat(test.getAttachments())
        .extracting(Attachment::getName)
        .containsExactly("Summary", "Full report", "Depth table", "Estimates over the run", "JSON");
    assertThat(test.getParameters())
        .extracting(p -> p.getName() + " " + p.getValue())
        .containsExactly("profile sale", "reliability 74% to 76% at level 99%");
    assertThat(publish(Results.flap()).getDescription())
        .isEqualTo(
            "Reliability 65.9498% is below the required 90%; failure 34.0502%; confidence 100%.");
  }

  @Test
  void theDescriptionStatesEstimatesAndAssumptionsAsPlainText() {
    assertThat(publish(RealRunResults.undecided()).getDescription())
        .contains("41 million runs, none failed");
    assertThat(publish(RealRunResults.assuming("<b>[a](b) *c*")).getDescription())
        .contains("assumes that \\<b>\\[a\\](b) \\*c\\*");
  }

  @Test
  void historyDependsOnTestAndProfileAlone() {
    TestResult failed = publish(Results.flap());
    TestResult passed = publish(Results.of(Verdict.PASSED, Results.percents(95, 5)).build());
    TestResult aborted = inAllureTest(() -> AllureReports.identify(Results.FLAP));
    TestId strong = new TestId("com.acme.FlapTest", "reachesItsGoal", "", "strong-wind");
    assertThat(failed.getHistoryId())
        .isEqualTo(passed.getHistoryId())
        .isEqualTo(aborted.getHistoryId())
        .isNotEqualTo(inAllureTest(() -> AllureReports.identify(strong)).getHistoryId());
    assertThat(failed.getParameters())
        .filteredOn(parameter -> !Boolean.TRUE.equals(parameter.getExcluded()))
        .extracting(Parameter::getName)
        .containsExactly("profile");
  }

  @Test
  void publishesTheMostFailuresPerMillionAsAMetric() throws IOException {
    TestResult test = publish(Results.of(Verdict.PASSED, Results.percents(95, 4)).build());
    JsonNode metrics =
        new ObjectMapper().readTree(results.resolve(test.getUuid() + "-perf.json").toFile());
    assertThat(metrics.at("/0/value").asDouble()).isEqualTo(50_000);
  }

  @ParameterizedTest
  @CsvSource({"m(int) m(int), m", "Holds still Holds still, Holds still", "Holds, Holds"})
  void namesATestOnce(String joined, String shown) {
    TestResult test =
        inAllureTest(
            () -> {
              Allure.getLifecycle().updateTestCase(started -> started.setName(joined));
              AllureReports.identify(new TestId("a.B", "m", "", null));
            });
    assertThat(test.getName()).isEqualTo(shown);
  }

  @Test
  void aVersionOfAllureWithOtherMethodsLeavesTheFilesAndTheVerdict() {
    Allure.setLifecycle(
        new AllureLifecycle(new FileSystemResultsWriter(results)) {
          @Override
          public Optional<String> getCurrentTestCase() {
            throw new NoSuchMethodError("getCurrentTestCase");
          }
        });

    AllureReports.identify(Results.FLAP);
    assertThat(Results.publish(Results.flap(), reports).json()).exists();
  }

  @Test
  void leavesAllureAloneOutsideItsTests() {
    AllureReports.identify(Results.FLAP);
    Results.publish(Results.flap(), reports);
    assertThat(results).isEmptyDirectory();
  }
}
