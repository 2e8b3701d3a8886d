package io.github.junitreliability.analysis.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.Verdict;
import io.github.junitreliability.analysis.Analysed;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.junit.Harnesses;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.Sample;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Samples of inputs of which the explorer decides none, or only some. */
class SamplingTest {
  private static void assertCovers(Sample sample, double truth, double width) {
    assertThat(truth).isBetween(sample.reliability().lower(), sample.reliability().upper());
    assertThat(sample.reliability().upper() - sample.reliability().lower()).isLessThan(width);
  }

  private static Result with(String name, int workers, UnaryOperator<LabelledPath> change) {
    return Analysed.of(
            Harnesses.task(Bodies.class, name, Duration.ofSeconds(30), 0.99, workers), true, change)
        .get(0);
  }

  @Test
  void aSampleFollowsTheProfileAndIsTheSameOnAnyNumberOfLanes() {
    Result result = with("weighted", 1, Analysed::greyed);

    assertCovers(result.sample(), 0.8, 0.08);
    assertThat(result.verdict()).isEqualTo(Verdict.PASSED);
    assertThat(with("weighted", 3, Analysed::greyed).sample()).isEqualTo(result.sample());
  }

  @Test
  void slowRunsStopBeforeTheirFixedSizeWhereTheCaseIsClear() {
    Sample sample = Analysed.sampled(Bodies.class, "weighted", false).sample();

    assertCovers(sample, 0.8, 0.35);
    assertThat(sample.runs()).isLessThan(3_000);
  }

  @Test
  void aVerdictNearTheThresholdTakesAsManyRunsAsItNeeds() {
    Result result = with("justAbove", 2, path -> null);

    assertThat(result.verdict()).isEqualTo(Verdict.PASSED);
    assertThat(result.sample().runs()).isGreaterThan(100_000);
    assertCovers(result.sample(), 0.875, 0.01);
  }

  @Test
  void theIntervalJoinsExactMassAndAllowsForAssumptions() {
    Result result =
        with(
            "assumes",
            2,
            path ->
                path.outcome() instanceof Outcome.Success && path.region().logMass() > -0.5
                    ? path
                    : Analysed.greyed(path));

    assertThat(result.masses().success()).isEqualTo(new BigFraction(7, 8));
    assertThat((double) result.sample().rejected() / result.sample().runs()).isBetween(0.4, 0.6);
    assertCovers(result.sample(), 29.0 / 30, 0.02);
  }

  @Test
  void anUnfinishedRunCountsAgainstEachEnd() {
    Sample sample = Analysed.sampled(Bodies.class, "halfCovered", true).sample();
    double unfinished = (double) sample.unfinished() / sample.runs();

    assertThat(unfinished).isBetween(0.3, 0.7);
    assertThat(sample.reliability().lower()).isLessThan(1 - unfinished);
    assertThat(sample.reliability().upper()).isEqualTo(1);
  }

  @Test
  void whatDependsOnTheClockIsSampledAsAStatedAssumption() {
    Result result = with("timed", 2, path -> path);

    assertThat(result.verdict()).isEqualTo(Verdict.PASSED);
    assertThat(result.masses().grey()).isEqualTo(BigFraction.ONE);
    assertThat(result.assumes())
        .singleElement()
        .satisfies(
            it -> {
              assertThat(it.kind()).isEqualTo(Assumption.Kind.TIMING);
              assertThat(it.at().methodName()).isEqualTo("timed");
            });
  }

  @Test
  void whatMaxDepthCutsStaysUnknownToTheSample() {
    Result result = with("deep", 2, path -> path.outcome() instanceof Outcome.Grey ? path : null);

    assertThat(result.masses().failure()).isEqualTo(BigFraction.ZERO);
    assertThat(result.sample().reliability().lower()).isLessThanOrEqualTo(0.75);
    assertThat(result.sample().reliability().upper()).isEqualTo(1);
  }

  static class Bodies {
    @ReliabilityTest(minReliability = 0.5)
    @UsageProfile(scenarios = {"x < 0 : 0.4", "else : 0.6"})
    void weighted(long x) {
      assertTrue(x >= 0 || Usage.choice("ok", "lost").equals("ok"));
    }

    @ReliabilityTest(minReliability = 0.873)
    void justAbove(long x) {
      assertTrue((x & 7) != 0);
    }

    @ReliabilityTest(minReliability = 0.95)
    void assumes(long x) {
      if (x < 3L << 61) {
        return;
      }
      assumeTrue((x & 1) == 0);
      assertEquals(0, x & 2);
    }

    @ReliabilityTest(minReliability = 0.9)
    void halfCovered(long x) {
      Usage.coveredIf(x < 0);
    }

    @ReliabilityTest(minReliability = 0.99)
    void timed(long x) {
      assertTrue(System.nanoTime() != x);
    }

    @ReliabilityTest(minReliability = 0.5, maxDepth = 2)
    void deep(long x, long y, long z) {
      assertTrue(x < 0 || y < 0 || z < 0);
    }
  }
}
