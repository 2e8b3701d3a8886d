package io.github.junitreliability.junit.combined;

import static io.github.junitreliability.junit.combined.SampleSupport.interleave;
import static io.github.junitreliability.junit.combined.SampleSupport.opaque;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.CALLS_REAL_METHODS;
import static org.mockito.Mockito.mock;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.junitreliability.Cost;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Scheduling;
import io.github.junitreliability.UsageModel;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.junit.Execution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Verdicts where samples, costs, schedules and usage models meet. */
class CombinedVerdictsTest {
  private static JsonNode report(String sample) {
    return Execution.of(Samples.class, sample).report();
  }

  private static String cost(JsonNode report) {
    return report.at("/expectedCost/lower/exact").asText()
        + " "
        + report.at("/expectedCost/upper/exact").asText();
  }

  @Test
  void aTinySampledMassIsNotRoundedAway() {
    JsonNode report = report("failsOnATinySampledMass");

    assertThat(report.at("/sample/failures").asInt()).isPositive();
    assertThat(report.at("/sample/reliability/lower").asDouble()).isLessThan(1);
    assertThat(report.get("verdict").asText()).isEqualTo("FAILED");
  }

  @Test
  void theGuaranteeAllowsForTheDearestSchedule() {
    for (String sample : List.of("dearInTheFirstOrder", "dearInTheSecondOrder")) {
      JsonNode report = report(sample);

      assertThat(cost(report)).as(sample).endsWith(" 25/1");
      assertThat(report.get("verdict").asText()).as(sample).isNotEqualTo("PASSED");
    }
  }

  @Test
  void someScheduleAllowsForTheCheapest() {
    for (String sample : List.of("cheapInTheFirstOrder", "cheapInTheSecondOrder")) {
      JsonNode report = report(sample);

      assertThat(cost(report)).as(sample).startsWith("1/4 ");
      assertThat(report.get("verdict").asText()).as(sample).isNotEqualTo("FAILED");
    }
  }

  @Test
  void aGeneratedExceptionCostsWhatItsSupertypeDoes() {
    assertThat(cost(report("throwsAMock"))).isEqualTo("1/2 1/2");
  }

  @Test
  void aSampleLowersTheHighestCost() {
    JsonNode report = report("cheapFailuresBesideAFlawlessSample");

    assertThat(report.at("/expectedCost/lower/exact").asText()).isEqualTo("1/4");
    assertThat(report.get("verdict").asText()).isEqualTo("PASSED");
  }

  @Test
  void aUsageModelGetsASampleOfTheFixedSize() {
    for (String sample : List.of("flawlessUses", "hopelessUses")) {
      JsonNode report = report(sample);

      assertThat(report.at("/sample/runs").asInt()).as(sample).isEqualTo(1100);
      assertThat(report.at("/usageStatistics/reliability"))
          .isEqualTo(report.at("/sample/reliability"));
    }
  }

  @Test
  void theLikeliestFailureFollowsEachProfile() {
    Execution run = Execution.of(UsageModelSamples.class, "capacityUnderTwoProfiles");

    // A first ADD is too much for a capacity of 0, and a first DROP fails whatever the capacity.
    assertThat(likeliest(run.report("small"))).isEqualTo("[\"ADD\"] 3/10");
    assertThat(likeliest(run.report("large"))).isEqualTo("[\"DROP\"] 1/6");
  }

  private static String likeliest(JsonNode report) {
    JsonNode use = report.at("/usageModel/likeliestFailure");
    return use.get("stimuli") + " " + use.at("/mass/exact").asText();
  }

  @Test
  void oneExceptionAtOneLineIsOneGroupWhateverDecidedIt() {
    JsonNode failures = report("failsOnBothSides").get("failures");

    assertThat(failures).hasSize(1);
    assertThat(failures.at("/0/mass/exact").asText()).isEqualTo("1/2");
  }

  @Test
  void usesThatNeverStopHaveNoMeanSteps() {
    JsonNode report = report("startsOverForEver");

    assertThat(Execution.masses(report)).isEqualTo("1/2 1/2 0/1");
    assertThat(report.get("usageModel").has("stepsBetweenFailures")).isFalse();
  }

  @Test
  void hostileTextStaysTextInEveryFile() throws IOException {
    Execution run = Execution.of(Samples.class, "hostile");

    assertThat(run.report().get("profile").asText()).isEqualTo(Samples.HOSTILE);
    assertThat(run.report().at("/failures/0/message").asText()).isEqualTo(Samples.HOSTILE);
    try (Stream<Path> files = Files.list(run.reports())) {
      for (Path file : files.toList()) {
        assertThat(file.getFileName().toString()).matches("[\\w.$~-]+");
        if (file.toString().endsWith(".html")) {
          assertThat(Files.readString(file)).contains("&lt;script&gt;").doesNotContain("<script");
        }
      }
    }
  }

  static class Samples {
    static final String HOSTILE = "../<script>\"'&\\\ud800\u001b[2J%s</title>";

    abstract static class Glitch extends IllegalStateException {
      private static final long serialVersionUID = 1;
    }

    private int total;

    @ReliabilityTest(statisticalLevel = 0.99, timeBudget = "10s")
    void failsOnATinySampledMass(long key, int value) {
      assert key != 42 || opaque(value) > 0;
    }

    @ReliabilityTest
    void failsOnBothSides(@Domain(min = 0, max = 9) int x) {
      assert (x > 4 ? opaque(x) : x) % 2 == 0;
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void startsOverForEver(
        boolean again, @UsageModel(transitions = {"s -A-> s", "s -B-> e"}) Iterable<String> use) {
      do {
        use.forEach(step -> total = 0);
      } while (again);
    }

    private void failsEitherWay(int x, int dear) throws InterruptedException {
      interleave(List.of(() -> total = 1), List.of(() -> total = 2));
      if (x == 0) {
        throw total == dear ? new ArithmeticException() : new IllegalStateException();
      }
    }

    @ReliabilityTest(
        minReliability = 0,
        maxExpectedCost = 1,
        costs = @Cost(type = ArithmeticException.class, value = 100))
    void dearInTheFirstOrder(@Domain(min = 0, max = 3) int x) throws InterruptedException {
      failsEitherWay(x, 1);
    }

    @ReliabilityTest(
        minReliability = 0,
        maxExpectedCost = 1,
        costs = @Cost(type = ArithmeticException.class, value = 100))
    void dearInTheSecondOrder(@Domain(min = 0, max = 3) int x) throws InterruptedException {
      failsEitherWay(x, 2);
    }

    @ReliabilityTest(
        minReliability = 0,
        maxExpectedCost = 1,
        scheduling = Scheduling.SOME,
        costs = @Cost(type = ArithmeticException.class, value = 100))
    void cheapInTheFirstOrder(@Domain(min = 0, max = 3) int x) throws InterruptedException {
      failsEitherWay(x, 2);
    }

    @ReliabilityTest(
        minReliability = 0,
        maxExpectedCost = 1,
        scheduling = Scheduling.SOME,
        costs = @Cost(type = ArithmeticException.class, value = 100))
    void cheapInTheSecondOrder(@Domain(min = 0, max = 3) int x) throws InterruptedException {
      failsEitherWay(x, 1);
    }

    @ReliabilityTest(
        minReliability = 0,
        minConfidence = 1,
        costs = {@Cost(type = Glitch.class, value = 2), @Cost(type = Error.class, value = 50)})
    void throwsAMock(@Domain(min = 0, max = 3) int x) {
      if (x == 0) {
        throw mock(Glitch.class, CALLS_REAL_METHODS);
      }
    }

    @ReliabilityTest(
        minReliability = 0,
        maxExpectedCost = 0.5,
        statisticalLevel = 0.99,
        timeBudget = "10s",
        costs = @Cost(type = ArithmeticException.class, value = 10))
    void cheapFailuresBesideAFlawlessSample(@Domain(min = 0, max = 3) int x, int y) {
      assert x != 0;
      opaque(y);
    }

    @ReliabilityTest(minReliability = 0.5, statisticalLevel = 0.99, timeBudget = "11s")
    void flawlessUses(@UsageModel(transitions = {"s -A-> s", "s -B-> e"}) Iterable<String> use) {
      use.forEach(step -> opaque(0));
    }

    @ReliabilityTest(minReliability = 0.5, statisticalLevel = 0.99, timeBudget = "11s")
    void hopelessUses(@UsageModel(transitions = {"s -A-> s", "s -B-> e"}) Iterable<String> use) {
      use.forEach(step -> total = 1 / opaque(0));
    }

    @ReliabilityTest
    @UsageProfile(
        name = HOSTILE,
        scenarios = {"text == \"<script>\" : 1/2", "else : 1/2"})
    void hostile(@Domain(values = {HOSTILE, "<script>"}) String text) {
      assert text.length() < 9 : text;
    }
  }
}
