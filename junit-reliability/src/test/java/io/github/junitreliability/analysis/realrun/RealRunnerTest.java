package io.github.junitreliability.analysis.realrun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.analysis.sample.Sampler;
import io.github.junitreliability.analysis.sample.Sampling;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

public class RealRunnerTest {
  private static final Duration SHORT = Duration.ofSeconds(10);

  @Test
  void aCheckGivesTheRealExceptionInTheBuildsOwnClass() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "overdraws")) {
      Input input = test.space.parse("amount = 9");

      // The second run would not fail if it saw the first one's static write.
      for (Run run : List.of(test.fallback.check(input), test.fallback.check(input))) {
        Ending.Failure failure = (Ending.Failure) run.ending();
        assertThat(failure.thrown()).isInstanceOf(Overdrawn.class).hasMessage("by 4");
        assertThat(failure.at().methodName()).isEqualTo("overdraws");
      }
      assertThat(test.fallback.realRuns()).isZero();
    }
  }

  @Test
  void aReplayTakesTheGivenDrawsAndTheLowestValueForOthers() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "draws")) {
      Input input = test.space.parse("x = 1").withDraws(Map.of(Draws.name("", 0), 3L));

      assertThat(test.fallback.replay(input).draws())
          .extracting(draw -> draw.value())
          .containsExactly(3L, 0L);
    }
  }

  @Test
  void drawsAreEnumeratedByTheirLaws() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "draws")) {
      assertThat(test.enumerate()).isEqualTo("{AssertionFailedError=1/60, success=59/60}");
      assertThat(test.ending()).isEqualTo(EnumerationStatus.DONE);
      assertThat(test.fallback.realRuns()).isEqualTo(3 + 3 * 2);
    }
  }

  @Test
  void aPathFixesOnlyTheDrawsThatItMentions() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "draws")) {
      Var first = Var.uniform(Draws.name("", 0), 1, 3);
      Region region = Region.all().and(first.term().ge(Term.of(3)));

      assertThat(test.enumerate(test.path(region), false))
          .isEqualTo(
              Map.of(
                  "AssertionFailedError",
                  new BigFraction(1, 60),
                  "success",
                  new BigFraction(19, 60)));
    }
  }

  @Test
  void anEndlessTreeOfDrawsGivesUpNearlyAllItsMass() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "retries")) {
      Map<String, BigFraction> masses = test.enumerate(test.path(Region.all()), false);

      assertThat(test.ending()).isEqualTo(EnumerationStatus.TOO_LARGE);
      assertThat(masses.get("AssertionFailedError")).isEqualTo(new BigFraction(1, 8));
      assertThat(masses.get("success")).isLessThan(new BigFraction(7, 8));
      assertThat(masses.get("success").doubleValue()).isCloseTo(0.875, within(1e-12));
      assertThat(test.enumerate(test.path(Region.all()), true)).isEmpty();
    }
  }

  @Test
  void equalInputsAreRunOnce() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "reads")) {
      assertThat(test.enumerate()).isEqualTo("{AssertionFailedError=1/6, success=5/6}");
      assertThat(test.fallback.realRuns()).isEqualTo(1 + 2 + 4);
    }
  }

  @Test
  void aLargeRegionIsNotRun() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "weighted")) {
      assertThat(test.enumerate()).isEqualTo("{}");
      assertThat(test.ending()).isEqualTo(EnumerationStatus.TOO_LARGE);
      assertThat(test.fallback.realRuns()).isZero();
    }
  }

  @Test
  void aSampleFollowsTheProfileAndIsTheSameEachTime() {
    List<Sample> samples = new ArrayList<>();
    for (int time = 0; time < 2; time++) {
      try (WholeDomain test = new WholeDomain(Bodies.class, "weighted", SHORT)) {
        Sampling sampling = test.sample();
        samples.add(sampling.sample());
        assertThat(sampling.findings())
            .singleElement()
            .satisfies(found -> assertThat(found.times()).isEqualTo(sampling.sample().failures()));
      }
    }

    assertThat(samples.get(0)).isEqualTo(samples.get(1));
    assertThat(samples.get(0).runs()).isEqualTo(1000);
    assertCovers(samples.get(0).reliability(), 0.8, 0.08);
  }

  @Test
  void aLargerBudgetGivesMoreRunsAndMoreTimeForEach() {
    assertThat(Sampler.size(0.99, 0.9, Duration.ofSeconds(30))).isEqualTo(3_000);
    assertThat(Sampler.size(0.99, 0.9, Duration.ofMinutes(2))).isEqualTo(6_000);
    assertThat(Sampler.size(0.99, 0.9999, Duration.ofMinutes(2))).isEqualTo(120_000);
  }

  @Test
  void theIntervalJoinsExactMassAndAllowsForAssumptions() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "assumes", SHORT)) {
      Region negative = Region.all().and(test.space.variables().get(0).term().lt(Term.ZERO));

      Sample sample =
          test.sample(List.of(test.path(negative)), BigFraction.ONE_HALF, WholeDomain.farDeadline())
              .sample();

      assertThat(sample.mass()).isEqualTo(BigFraction.ONE_HALF);
      assertThat(sample.rejected()).isBetween(400L, 600L);
      assertCovers(sample.reliability(), 5.0 / 6, 0.08);
    }
  }

  @Test
  void anUnfinishedRunCountsAgainstEachEnd() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "halfCovered", Duration.ofSeconds(1))) {
      Sample sample = test.sample().sample();

      double unfinished = (double) sample.unfinished() / sample.runs();
      assertThat(unfinished).isBetween(0.3, 0.7);
      assertThat(sample.reliability().lower()).isLessThan(1 - unfinished);
      assertThat(sample.reliability().upper()).isEqualTo(1);
    }
  }

  @Test
  void massThatIsNoFunctionOfTheInputIsNotSampled() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "timed")) {
      Sampling sampling = test.sample();

      assertThat(sampling.sample()).isNull();
      assertThat(((Ending.Unknown) sampling.findings().get(0).run().ending()).reason())
          .isEqualTo("reads the clock");
      assertThat(test.fallback.realRuns()).isOne();
    }
  }

  @Test
  void aMistypedDistributionIsNoFailureOfTheInput() {
    assertThatThrownBy(() -> WholeDomain.enumerate(Bodies.class, "mistyped"))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining("nromal");
  }

  @Test
  void usageOutsideAReliabilityTestSaysSo() {
    assertThatThrownBy(() -> Usage.chance(0.5))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageStartingWith("Usage was called outside a reliability test");
  }

  public static void assertCovers(Interval interval, double truth, double width) {
    assertThat(truth).isBetween(interval.lower(), interval.upper());
    assertThat(interval.upper() - interval.lower()).isLessThan(width);
  }

  static class Overdrawn extends RuntimeException {
    private static final long serialVersionUID = 1;

    Overdrawn(String message) {
      super(message);
    }
  }

  static class Bodies {
    static int balance = 5;

    @ReliabilityTest
    void overdraws(@Domain(min = 0, max = 9) int amount) {
      int left = balance - amount;
      balance = 100;
      if (left < 0) {
        throw new Overdrawn("by " + -left);
      }
    }

    @ReliabilityTest
    void draws(@Domain(min = 0, max = 1) int x) {
      assertFalse(Usage.between(1, 3) + x > 3 & (x == 1 && Usage.chance(0.1)));
    }

    @ReliabilityTest
    void retries() {
      int tries = 1;
      while (!Usage.chance(0.5)) {
        tries++;
      }
      assertNotEquals(3, tries);
    }

    @ReliabilityTest
    void reads(@Domain(minLength = 0, maxLength = 2, chars = "ab") String text) {
      assertNotEquals("a", text);
    }

    @ReliabilityTest(minReliability = 0.5)
    @UsageProfile(scenarios = {"x < 0 : 0.4", "else : 0.6"})
    void weighted(int x) {
      assertTrue(x >= 0 || Usage.choice("ok", "lost").equals("ok"));
    }

    @ReliabilityTest(minReliability = 0.5)
    void assumes(int x) {
      assumeTrue((x & 1) == 0);
      assertEquals(0, x & 2);
    }

    @ReliabilityTest
    void halfCovered(int x) {
      Usage.coveredIf(x < 0);
    }

    @ReliabilityTest
    void timed(int x) {
      assertTrue(System.nanoTime() != x);
    }

    @ReliabilityTest
    void mistyped() {
      Usage.draw("nromal(0, 1)");
    }
  }
}
