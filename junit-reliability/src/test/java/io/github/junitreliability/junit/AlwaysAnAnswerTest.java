package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** What a user is told of a test that the explorer cannot finish. */
class AlwaysAnAnswerTest {
  private static Execution run(String method, String... parameters) {
    return Execution.of(Samples.class, method, parameters);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      threshold     | a = 1000, b = 0
      equalElements | values = [0, 0]
      text          | text = 'xy'
      commands      | draws = [2, 2, 0]
      hangsAtZero   | a = 0, b = 0
      structure     | list = Link(next = Link(next = null, key = 0), key = 0)
      """)
  void aBugIsFoundAndShrunk(String method, String example) {
    JsonNode report = run(method).report();

    assertThat(report.get("verdict").asText()).isEqualTo("FAILED");
    assertThat(report.at("/failure/exact").asText()).isNotEqualTo("0/1");
    assertThat(report.at("/failures/0/example/replay").asText()).isEqualTo(example);
  }

  @Test
  void aPartialMassReadsAtLeastBesideItsEstimate() {
    Execution run = run("threshold");

    assertThat(run.report().at("/estimate/failure").asDouble()).isBetween(0.45, 0.55);
    assertThat(run.report().has("sample")).isFalse();
    assertThat(run.message()).containsPattern("failure +at least").contains("runs failed");
  }

  @Test
  void theSuggestedAttributesSettleAnUndecidedTest() {
    Execution undecided = run("flawless", "reliability.timeBudget", "2s");
    Execution settled = run("flawlessWithLevel");

    assertThat(undecided.message())
        .contains("none failed")
        .containsPattern("minReliability = 0\\.9\\d*, statisticalLevel = 0\\.99");
    assertThat(settled.passed(1).output()).contains("statistically at level 99%");
  }

  @Test
  void theLevelCanBeSetForAllTests() {
    assertThat(run("nearlyAlways", "reliability.statisticalLevel", "0.95").passed(1).output())
        .contains("statistically at level 95%");
  }

  @Test
  void anUndecidedTestCanBeSkipped() {
    assertThat(run("shallow", "reliability.onUndecided", "abort").error())
        .isInstanceOf(TestAbortedException.class)
        .hasMessageStartingWith("Undecided");
    assertThat(run("threshold", "reliability.onUndecided", "abort").error())
        .isInstanceOf(AssertionFailedError.class);
  }

  @Test
  void withoutProbesNothingIsRunUnasked() {
    JsonNode report = run("threshold", "reliability.probes", "false").report();

    assertThat(report.get("verdict").asText()).isEqualTo("UNDECIDED");
    assertThat(report.has("estimate")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "reliability.onUndecided, skip, Use fail or abort",
    "reliability.statisticalLevel, 99, such as 0.99",
    "reliability.probes, no, Use false or true"
  })
  void aWrongValueOfAKeyIsRefused(String key, String value, String advice) {
    assertThat(run("shallow", key, value).message()).contains(key, advice);
  }

  @Test
  void aPinnedInputFailsTheTestWhateverItsMass() {
    Execution run = run("pinned");

    assertThat(run.message()).startsWith("Pinned input of mustSucceed fails: x = 7");
    assertThat(run.error()).cause().hasMessageContaining("seven");
    run("pinnedAndMended").passed(1);
    assertThat(run("pinnedOutside").message()).contains("mustSucceed", "100");
  }

  @Test
  void runsInBulkAreQuiet() {
    Execution run = run("chatty").passed(1);

    assertThat(run.masses()).isEqualTo("1/1 0/1 0/1");
    assertThat(run.output()).doesNotContain("chatter");
  }

  @Test
  void aTestWithSideEffectsIsProbedAtMostAHundredTimes(@TempDir Path folder) throws IOException {
    System.setProperty(Samples.FOLDER, folder.toString());
    try {
      Execution run = run("writes");

      assertThat(Files.size(folder.resolve("runs"))).isBetween(50L, 100L);
      assertThat(run.message()).contains(Files.size(folder.resolve("runs")) + " real runs");
    } finally {
      System.clearProperty(Samples.FOLDER);
    }
  }

  @Test
  void inputsThatEndAtOnceAreCreditedAtOnce() {
    JsonNode report = run("hardRest").passed(1).report();

    assertThat(report.at("/statistics/endedBy").asText()).isNotEqualTo("TIME");
    assertThat(report.at("/decidedBy/symbolic/value").asDouble()).isGreaterThanOrEqualTo(0.9);
  }

  @Test
  void aTraceShowsForksMergesAndTime() throws IOException {
    Execution run = run("merges", "reliability.trace", "true").passed(1);

    assertThat(run.report().at("/statistics/merges").asInt()).isPositive();
    assertThat(
            Files.readString(run.reports().resolve(Samples.class.getName() + ".merges.trace.txt")))
        .containsPattern("Forks: [1-9]\\d*\n +\\d+ .*Samples.merges")
        .containsPattern("Merges: [1-9]")
        .contains("Where the time went", "explore");
  }

  static final class Link {
    Link next;
    int key;
  }

  static class Samples {
    static final String FOLDER = "always.an.answer.folder";

    /** The interpreter stops here, and real runs go on. */
    static void opaque() {
      MethodHandles.identity(int.class);
    }

    @ReliabilityTest
    void threshold(long a, long b) {
      opaque();
      assertTrue(a < 1000);
    }

    @ReliabilityTest
    void equalElements(@Domain(maxLength = 20) List<Long> values) {
      opaque();
      assertEquals(values.size(), new TreeSet<>(values).size());
    }

    @ReliabilityTest
    void text(@Domain(maxLength = 30, chars = "abcxyz") String text) {
      opaque();
      assertFalse(text.contains("xy"));
    }

    @ReliabilityTest
    void commands() {
      opaque();
      int open = 0;
      for (int command = Usage.between(0, 9); command > 0; command = Usage.between(0, 9)) {
        open += command == 2 ? 1 : 0;
      }
      assertTrue(open < 2);
    }

    @ReliabilityTest
    void hangsAtZero(@Domain(min = 0) long a, @Domain(min = 0) long b) {
      long n = a * 0x9E3779B97F4A7C15L ^ b * b;
      while ((n & 1) == 0) {
        n >>>= 1;
      }
    }

    @ReliabilityTest
    void structure(@Domain(nodes = 2) Link list) {
      opaque();
      assertFalse(
          list != null && list.next != null && list.next.next == null && list.key == list.next.key);
    }

    @ReliabilityTest
    void flawless(long a) {
      opaque();
    }

    @ReliabilityTest(minReliability = 0.999, statisticalLevel = 0.99)
    void flawlessWithLevel(long a) {
      opaque();
    }

    @ReliabilityTest(minReliability = 0.99)
    void nearlyAlways(long a) {
      opaque();
    }

    @ReliabilityTest(maxDepth = 0)
    void shallow(boolean a) {
      assertTrue(a);
    }

    @ReliabilityTest(
        minReliability = 0.5,
        mustSucceed = {"x = 1", "x = 7"})
    void pinned(@Domain(min = 0, max = 99) int x) {
      assertTrue(x != 7, "seven");
    }

    @ReliabilityTest(minReliability = 0.5, mustSucceed = "x = 1")
    void pinnedAndMended(@Domain(min = 0, max = 99) int x) {
      assertTrue(x != 7);
    }

    @ReliabilityTest(mustSucceed = "x = 100")
    void pinnedOutside(@Domain(min = 0, max = 99) int x) {
      assertTrue(x >= 0);
    }

    @ReliabilityTest
    void chatty(@Domain(min = 0, max = 4_999) int x) {
      opaque();
      System.out.println("chatter " + x);
    }

    @ReliabilityTest
    void writes(long x) throws IOException {
      Files.writeString(
          Path.of(System.getProperty(FOLDER), "runs"),
          "x",
          StandardOpenOption.CREATE,
          StandardOpenOption.APPEND);
    }

    @ReliabilityTest(minReliability = 0.8, timeBudget = "8s")
    void hardRest(@Domain(min = 0, max = 9) int kind, int a, int b, int c) {
      if (kind == 0) {
        assertTrue((a * b + c * a) % 1_000_003 != (b ^ c) % 1009);
      }
    }

    @ReliabilityTest
    void merges(@Domain(length = 4, min = 0, max = 9) int[] values) {
      int high = 0;
      for (int value : values) {
        if (value > 4) {
          high++;
        }
      }
      assertTrue(high <= 4);
    }
  }
}
