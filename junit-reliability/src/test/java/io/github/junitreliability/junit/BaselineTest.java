package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An earlier version of a sample is another method, whose report is stored under the later one's
 * name.
 */
class BaselineTest {
  @TempDir Path baseline;

  static class Samples {
    static void check(int amount, int limit) {
      if (amount >= limit) {
        throw new IllegalStateException();
      }
    }

    static int divide(int amount) {
      return 100 / amount;
    }

    @ReliabilityTest(minReliability = 0.9, usesPerDay = 50_000)
    void good(@Domain(min = 0, max = 999) int amount) {
      divide(amount);
    }

    @ReliabilityTest(minReliability = 0.9, usesPerDay = 1_000)
    void bad(@Domain(min = 0, max = 999) int amount) {
      divide(amount);
      check(amount, 993);
    }

    @ReliabilityTest(minReliability = 0.9)
    void narrower(@Domain(min = 0, max = 99) int amount) {
      divide(amount);
    }

    @ReliabilityTest(minReliability = 0.9)
    @UsageProfile(
        name = "a|`b` <i>",
        scenarios = {"amount < 10 : 0.1", "else : 0.9"})
    void weighed(@Domain(min = 0, max = 999) int amount) {
      divide(amount);
    }
  }

  private void store(String earlier, String later, Consumer<ObjectNode> edit) throws IOException {
    ObjectNode report = (ObjectNode) Execution.of(Samples.class, earlier).report();
    report.put("test", Samples.class.getName() + "#" + later).putNull("profile");
    edit.accept(report);
    new ObjectMapper().writeValue(fileOf(later).toFile(), report);
  }

  private Path fileOf(String method) {
    return baseline.resolve(Samples.class.getName() + "." + method + ".json");
  }

  private Execution run(String method, String tolerance) {
    return Execution.of(
        Samples.class,
        method,
        "reliability.baseline",
        baseline.toString(),
        "reliability.baseline.tolerance",
        tolerance);
  }

  @Test
  void failsWhatIsSurelyWorse() throws IOException {
    store("good", "bad", report -> {});

    Execution later = run("bad", "0.0069");

    assertThat(later.message())
        .startsWith("Worse than the baseline: reliability is 99.2%, and was 99.9%")
        .contains(
            "failure 0.1% -> 0.8%",
            "new: IllegalStateException at BaselineTest.java", "8 failures a day")
        .doesNotContain("gone");
    assertThat(later.report().get("verdict").asText()).isEqualTo("FAILED");
    assertThat(later.reports().resolve("summary.md"))
        .content()
        .contains(
            "1 failed",
            "Against the baseline: 1 worse.",
            "| `BaselineTest$Samples#bad` | 0.1% | 0.8% |");
    assertThat(run("bad", "0.007").passed(1).output()).contains("worse than the baseline");
  }

  @Test
  void saysWhatIsGone() throws IOException {
    store("bad", "good", report -> {});

    assertThat(run("good", "0").passed(1).output())
        .contains("better than the baseline", "gone: IllegalStateException");
  }

  @Test
  void greyNeverFails() throws IOException {
    store("good", "bad", report -> report.withObject("/success").put("exact", "9/10"));

    assertThat(run("bad", "0").passed(1).output()).contains("no sure change", "newly found: ");
  }

  @Test
  void otherDomainsAndProfilesAreNotJudged() throws IOException {
    store("good", "narrower", report -> {});
    store("weighed", "good", report -> {});
    store("good", "bad", report -> report.remove("fingerprint"));

    for (String method : List.of("narrower", "good", "bad")) {
      assertThat(run(method, "0").passed(1).output()).contains("not judged against the baseline");
    }
  }

  @Test
  void warnsWhereNothingCanBeCompared() throws IOException {
    Files.writeString(fileOf("good"), "{");

    assertThat(run("good", "0").passed(1).output())
        .contains("is not a readable reliability report");
    assertThat(
            Execution.of(Samples.class, "good", "reliability.baseline", "absent")
                .passed(1)
                .output())
        .contains("is not a folder");
    assertThat(run("good", "1%").message())
        .contains("reliability.baseline.tolerance", "is not a probability");
  }

  @Test
  void ranksSourceLinesAcrossTests() throws IOException {
    Path reports = Execution.ofAll(Samples.class).passed(4).reports();

    List<String> lines = Files.readAllLines(reports.resolve("summary.md"));

    assertThat(lines)
        .anyMatch(
            line -> line.endsWith("Expect 58 failures a day from the 2 tests with usesPerDay."));
    assertThat(lines.subList(lines.size() - 2, lines.size()))
        .satisfiesExactly(
            first ->
                assertThat(first)
                    .contains("ArithmeticException", "and 1 more")
                    .endsWith("| 1% | 51 |"),
            second ->
                assertThat(second).contains("IllegalStateException").endsWith("| 0.7% | 7 |"));
    assertThat(reports.resolve("index.html"))
        .content()
        .contains("What to fix first")
        .doesNotContain("<i>");
  }
}
