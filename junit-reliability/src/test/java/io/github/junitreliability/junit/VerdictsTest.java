package io.github.junitreliability.junit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.junitreliability.Cost;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageProfile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

class VerdictsTest {
  static class Samples {
    @ReliabilityTest(minReliability = 0.8)
    void justEnough(@Domain(min = 0, max = 9) int x) {
      assertTrue(x < 8);
    }

    @ReliabilityTest(minReliability = 0.9)
    @UsageProfile(
        name = "busy",
        scenarios = {"load < 50 : 1/4", "else : 3/4"})
    void failed(@Domain(min = 0, max = 99) int load, @Domain(min = 0, max = 9) int workers) {
      if (load / workers > 80) {
        throw new IllegalStateException("overloaded by " + load);
      }
    }

    @ReliabilityTest(minReliability = 0.9, maxDepth = 3)
    void undecided(@Domain(min = 0, max = 9) int n) {
      for (int i = 0; i < n; i++) {
        assertTrue(i < 100);
      }
    }

    @ReliabilityTest(minReliability = 0.5, minConfidence = 0.95)
    void clock(@Domain(min = 0, max = 9) int x) {
      assertTrue(x < 9 || System.nanoTime() != 0);
    }

    @ReliabilityTest(minReliability = 0.95)
    void endless(@Domain(min = 0, max = 9) int step) {
      int position = 0;
      while (position < 10) {
        position += step;
      }
    }

    @ReliabilityTest(
        minReliability = 0,
        costs = {
          @Cost(type = RuntimeException.class, value = 10),
          @Cost(type = IllegalArgumentException.class, value = 0.5)
        },
        maxExpectedCost = 1.1)
    void dear(@Domain(min = 0, max = 9) int x) {
      if (x == 0) {
        throw new IllegalStateException();
      }
      if (x <= 2) {
        throw new NumberFormatException();
      }
      assertTrue(x != 3);
    }

    @ReliabilityTest(minReliability = 0, maxExpectedCost = 0.15)
    void perhapsDear(@Domain(min = 0, max = 9) int x) {
      Usage.coveredIf(x > 0);
      assertTrue(x > 1);
    }

    @ReliabilityTest(allowed = RuntimeException.class)
    void allowed(int x) {
      Math.negateExact(x);
    }

    @ReliabilityTest(minReliability = 0)
    @UsageProfile(scenarios = {"x < 2 : 1/2", "else : 1/2"})
    void assumes(@Domain(min = 0, max = 9) int x) {
      assumeTrue(x != 0);
      assertTrue(x < 6);
    }

    @ReliabilityTest
    void assumesTooMuch(@Domain(min = 0, max = 9) int x) {
      assumeTrue(x > 9);
    }

    @ReliabilityTest(minReliability = 0.5, statisticalLevel = 0.9)
    void sampled(int x) {
      assertTrue(Files.exists(Path.of(".")) && x % 10 != 0);
    }

    @ReliabilityTest(replay = "x = 3")
    void replayFails(@Domain(min = 0, max = 9) int x) {
      throw new IllegalStateException("got " + x);
    }

    @ReliabilityTest(replay = "x = 3")
    void replaySucceeds(@Domain(min = 0, max = 9) int x) {
      assertEquals(3, x);
    }

    @ReliabilityTest(timeBudget = "1h")
    @Timeout(1)
    void interrupted(long n) {
      countDown(n);
    }

    @ReliabilityTest(timeBudget = "500ms")
    void hardToCount(int x) {
      assertEquals(x, x / (x | 1) * x);
    }

    @ReliabilityTest
    void outOfTime(long n) {
      countDown(n);
    }

    private static void countDown(long n) {
      for (long i = 0; i < n; i++) {
        assertTrue(i >= 0);
      }
    }
  }

  private static Execution run(String method, String... parameters) {
    return Execution.of(Samples.class, method, parameters);
  }

  @Test
  void passTakesOneLineAndReadsTheThresholdAsTyped() {
    assertThat(run("justEnough").passed(1).output().lines())
        .singleElement()
        .asString()
        .startsWith("VerdictsTest$Samples#justEnough: Reliability 80% meets the required 80%");
  }

  @ParameterizedTest
  @CsvSource({
    "failed, FAILED",
    "endless, FAILED",
    "dear, FAILED",
    "undecided, UNDECIDED",
    "clock, UNDECIDED",
    "perhapsDear, UNDECIDED"
  })
  void messageExplainsTheVerdict(String method, String verdict) throws IOException {
    Execution run = Execution.of(Samples.class, method, "reliability.probes", "false");

    assertThat(run.error()).isInstanceOf(AssertionFailedError.class);
    assertThat(run.report().get("verdict").asText()).isEqualTo(verdict);
    try (InputStream expected = getClass().getResourceAsStream(method + ".txt")) {
      assertThat(run.message() + "\n")
          .isEqualToNormalizingNewlines(new String(expected.readAllBytes(), UTF_8));
    }
  }

  @Test
  void causeIsTheRealExceptionOfTheFirstExample() {
    assertThat(run("failed").error())
        .cause()
        .isInstanceOf(ArithmeticException.class)
        .hasMessage("/ by zero");
  }

  @Test
  void depthTableCountsDeeperPathsAsGrey() {
    assertThat(run("undecided").report().get("depths"))
        .map(row -> row.get("depth") + ": " + Execution.masses(row))
        .containsExactly("1: 1/10 0/1 9/10", "2: 1/5 0/1 4/5", "3: 3/10 0/1 7/10");
  }

  @Test
  void allowedTypesAndTheirSubclassesSucceed() {
    assertThat(run("allowed").passed(1).masses()).isEqualTo("1/1 0/1 0/1");
  }

  @Test
  void assumptionsRescaleTheWholeProfile() {
    JsonNode report = run("assumes").passed(1).report();

    assertThat(Execution.masses(report)).isEqualTo("2/3 1/3 0/1");
    assertThat(report.get("scenarios"))
        .map(Execution::masses)
        .containsExactly("1/1 0/1 0/1", "1/2 1/2 0/1");
  }

  @Test
  void testWithNoInputLeftIsAborted() {
    assertThat(run("assumesTooMuch").error())
        .isInstanceOf(TestAbortedException.class)
        .hasMessage("Assumptions removed every input");
  }

  @Test
  void sampledMassStaysGreyAndTheVerdictSaysSo() {
    Execution run = run("sampled").passed(1);

    assertThat(run.masses()).isEqualTo("0/1 1/4294967296 4294967295/4294967296");
    assertThat(run.output()).contains("meets the required 50%, statistically at level 90%");
  }

  @Test
  void replayThrowsWhatTheInputThrows() {
    assertThat(run("replayFails").error())
        .isInstanceOf(IllegalStateException.class)
        .hasMessage("got 3");
  }

  @Test
  void replayThatSucceedsIsAborted() {
    assertThat(run("replaySucceeds").error())
        .isInstanceOf(TestAbortedException.class)
        .hasMessage("The replay of x = 3 succeeds. Remove replay to analyse every input again.");
  }

  @Test
  void timeoutEndsTheAnalysisAndLeavesItsReport() {
    Execution run = run("interrupted");

    assertThat(run.error()).isInstanceOf(TimeoutException.class);
    assertThat(run.report().get("verdict").asText()).isEqualTo("UNDECIDED");
  }

  @Test
  void budgetAlsoEndsCounting() {
    assertThat(run("hardToCount").message()).contains("the time budget ran out");
  }

  @Test
  void longAnalysisPrintsProgressUntilItsBudgetEnds() {
    Execution run =
        run("outOfTime", "reliability.timeBudget", "2s", "reliability.progressInterval", "1ms");

    assertThat(run.output())
        .containsPattern("outOfTime: reliability .*% to 100% so far, [\\d,]+ paths, \\d s left");
    assertThat(run.message())
        .contains("was not explored within the time budget", "Raise timeBudget");
  }
}
