package io.github.junitreliability.analysis.enumerate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ListingEnumeratorTest {

  @Test
  void aCheckGivesTheRealExceptionInTheBuildsOwnClass() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "overdraws")) {
      Input input = test.space.parse("amount = 9");

      // The second run would not fail if it saw the first one's static write.
      for (Run run : List.of(test.real.check(input), test.real.check(input))) {
        Ending.Failure failure = (Ending.Failure) run.ending();
        assertThat(failure.thrown()).isInstanceOf(Overdrawn.class).hasMessage("by 4");
        assertThat(failure.at().methodName()).isEqualTo("overdraws");
      }
      assertThat(test.real.decidingRuns()).isZero();
    }
  }

  @Test
  void aReplayTakesTheGivenDrawsAndTheLowestValueForOthers() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "draws")) {
      Input input = test.space.parse("x = 1").withDraws(Map.of(Draws.name("", 0), 3L));

      assertThat(test.real.replay(input).draws())
          .extracting(draw -> draw.value())
          .containsExactly(3L, 0L);
    }
  }

  @Test
  void drawsAreEnumeratedByTheirDistributions() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "draws")) {
      assertThat(test.enumerate()).isEqualTo("{AssertionFailedError=1/60, success=59/60}");
      assertThat(test.ending()).isEqualTo(EnumerationStatus.DONE);
      assertThat(test.real.decidingRuns()).isEqualTo(3 + 3 * 2);
    }
  }

  @Test
  void aPathFixesOnlyTheDrawsThatItMentions() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "draws")) {
      Var first = Var.uniform(Draws.name("", 0), 1, 3);
      Region region = Region.all().and(first.term().ge(Term.of(3)));

      assertThat(test.enumerate(region))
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
      Map<String, BigFraction> masses = test.enumerate(Region.all());

      assertThat(test.ending()).isEqualTo(EnumerationStatus.TOO_LARGE);
      assertThat(masses.get("AssertionFailedError")).isEqualTo(new BigFraction(1, 8));
      assertThat(masses.get("success")).isLessThan(new BigFraction(7, 8));
      assertThat(masses.get("success").doubleValue()).isCloseTo(0.875, within(1e-12));
    }
  }

  @Test
  void equalInputsAreRunOnce() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "reads")) {
      assertThat(test.enumerate()).isEqualTo("{AssertionFailedError=1/6, success=5/6}");
      assertThat(test.real.decidingRuns()).isEqualTo(1 + 2 + 4);
    }
  }

  @Test
  void aLargeRegionIsNotRun() {
    try (WholeDomain test = new WholeDomain(Bodies.class, "weighted")) {
      assertThat(test.enumerate()).isEqualTo("{}");
      assertThat(test.ending()).isEqualTo(EnumerationStatus.TOO_LARGE);
      assertThat(test.real.decidingRuns()).isZero();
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

    @ReliabilityTest
    void mistyped() {
      Usage.draw("nromal(0, 1)");
    }
  }
}
