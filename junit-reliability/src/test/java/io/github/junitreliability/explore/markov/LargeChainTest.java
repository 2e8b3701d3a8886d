package io.github.junitreliability.explore.markov;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.fraction.BigFraction;
import java.util.List;
import org.junit.jupiter.api.AfterAll;

/** The visits of this chain are rounded, and what that leaves must still be counted. */
class LargeChainTest {
  private static final int GOAL = 150;
  private static final int DRAWS = 1_001;
  private static final int UP = 510;

  @ReliabilityTest(minReliability = 0, minConfidence = 1, timeBudget = "60s")
  void gamblersRuin(boolean plays) {
    int stake = 3;
    while (plays && stake < GOAL) {
      stake += Usage.between(1, DRAWS) <= UP ? 1 : -1;
      assertTrue(stake > 0);
    }
  }

  @AfterAll
  static void isRuinedAsTheFormulaSays(ReliabilityResults results) {
    BigFraction odds = new BigFraction(DRAWS - UP, UP);
    BigFraction ruin =
        odds.pow(3)
            .subtract(odds.pow(GOAL))
            .divide(BigFraction.ONE.subtract(odds.pow(GOAL)))
            .divide(2);
    assertEquals(
        List.of(new Fraction(ruin.getNumerator(), ruin.getDenominator())),
        results.all().stream().map(result -> result.failure()).toList());
  }
}
