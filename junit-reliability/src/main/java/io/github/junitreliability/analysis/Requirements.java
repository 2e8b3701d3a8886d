package io.github.junitreliability.analysis;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.result.ExpectedCost;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.Thresholds;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What a test must achieve, and the rules that give its verdict.
 *
 * @param costs by the binary name of an exception type; any other failure costs 1
 * @param maxExpectedCost null if there is no limit
 */
public record Requirements(
    Thresholds thresholds, Map<String, BigFraction> costs, @Nullable BigFraction maxExpectedCost) {

  /** The cost of the failure's own exception type, or else of its nearest listed supertype. */
  BigFraction costOf(String exception, ClassLoader loader) {
    if (costs.isEmpty() || exception.isEmpty()) {
      return BigFraction.ONE;
    }
    try {
      for (Class<?> type = Class.forName(exception, false, loader);
          type != null;
          type = type.getSuperclass()) {
        BigFraction cost = costs.get(type.getName());
        if (cost != null) {
          return cost;
        }
      }
      return BigFraction.ONE;
    } catch (ClassNotFoundException generatedAtRunTime) {
      return highestCost();
    }
  }

  private BigFraction highestCost() {
    BigFraction highest = BigFraction.ONE;
    for (BigFraction cost : costs.values()) {
      highest = max(highest, cost);
    }
    return highest;
  }

  /**
   * The expected cost of failures with these scaled masses; null if the test is silent on costs.
   */
  @Nullable ExpectedCost expectedCost(
      List<ExpectedCost.Item> failures, Masses masses, @Nullable Sample sample) {
    if (!hasCosts()) {
      return null;
    }
    BigFraction lower = BigFraction.ZERO;
    for (ExpectedCost.Item item : failures) {
      lower = lower.add(item.cost().multiply(item.mass()));
    }
    BigFraction upper = lower.add(highestCost().multiply(masses.grey()));
    if (sample != null) {
      BigFraction mostFailure = BigFraction.ONE.subtract(decimal(sample.reliability().lower()));
      upper = max(lower, min(upper, highestCost().multiply(mostFailure)));
    }
    return new ExpectedCost(lower, upper, maxExpectedCost, failures);
  }

  boolean hasCosts() {
    return !costs.isEmpty() || maxExpectedCost != null;
  }

  /**
   * The exact masses decide where they can; only then does a sample's interval take their place.
   */
  Verdict verdict(Masses masses, @Nullable ExpectedCost cost, @Nullable Sample sample) {
    Verdict exact = verdict(masses.success(), masses.upperBound(), masses.confidence(), cost);
    if (exact != Verdict.UNDECIDED || sample == null) {
      return exact;
    }
    return verdict(
        max(masses.success(), decimal(sample.reliability().lower())),
        decimal(sample.reliability().upper()),
        masses.confidence().add(sample.mass()),
        cost);
  }

  private Verdict verdict(
      BigFraction lower, BigFraction upper, BigFraction confidence, @Nullable ExpectedCost cost) {
    if (upper.compareTo(thresholds.minReliability()) < 0
        || (cost != null && isTooDear(cost.lower()))) {
      return Verdict.FAILED;
    }
    boolean passes =
        lower.compareTo(thresholds.minReliability()) >= 0
            && confidence.compareTo(thresholds.minConfidence()) >= 0
            && (cost == null || !isTooDear(cost.upper()));
    return passes ? Verdict.PASSED : Verdict.UNDECIDED;
  }

  private boolean isTooDear(BigFraction cost) {
    return maxExpectedCost != null && cost.compareTo(maxExpectedCost) > 0;
  }

  /** A finite number as the decimal that was typed: 0.8 is 4/5. */
  public static BigFraction decimal(double value) {
    return Decimals.fraction(Decimals.shortest(value));
  }

  private static BigFraction max(BigFraction a, BigFraction b) {
    return a.compareTo(b) >= 0 ? a : b;
  }

  private static BigFraction min(BigFraction a, BigFraction b) {
    return a.compareTo(b) <= 0 ? a : b;
  }
}
