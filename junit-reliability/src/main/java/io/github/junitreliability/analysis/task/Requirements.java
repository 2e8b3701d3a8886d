package io.github.junitreliability.analysis.task;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.result.ExpectedCost;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.Thresholds;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a test must achieve, and the rules that give its verdict.
 *
 * @param costs by the binary name of an exception type; any other failure costs 1
 * @param maxExpectedCost null if there is no limit
 */
public record Requirements(
    Thresholds thresholds, Map<String, BigFraction> costs, @Nullable BigFraction maxExpectedCost) {

  /**
   * The exact masses decide where they can; only then does a sample's interval take their place.
   */
  public Verdict verdict(Masses masses, @Nullable ExpectedCost cost, @Nullable Sample sample) {
    Verdict exact = verdict(masses.success(), masses.upperBound(), masses.confidence(), cost);
    if (exact != Verdict.UNDECIDED || sample == null) {
      return exact;
    }
    return verdict(
        lowerEnd(masses, sample),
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

  /** The least reliability by the exact masses and any sample, whose end was rounded down. */
  public static BigFraction lowerEnd(Masses masses, @Nullable Sample sample) {
    BigFraction sampled = sample == null ? BigFraction.ZERO : decimal(sample.reliability().lower());
    return sampled.compareTo(masses.success()) > 0 ? sampled : masses.success();
  }

  private boolean isTooDear(BigFraction cost) {
    return maxExpectedCost != null && cost.compareTo(maxExpectedCost) > 0;
  }

  /** A finite number as the decimal that was typed: 0.8 is 4/5. */
  public static BigFraction decimal(double value) {
    return Decimals.fraction(Decimals.shortest(value));
  }

  /**
   * Whether nothing more is asked for: there is a verdict, and it has the confidence that is
   * required.
   */
  public boolean isSettled(Masses masses, @Nullable ExpectedCost cost, @Nullable Sample sample) {
    BigFraction confidence =
        sample == null ? masses.confidence() : masses.confidence().add(sample.mass());
    return verdict(masses, cost, sample) != Verdict.UNDECIDED
        && confidence.compareTo(thresholds.minConfidence()) >= 0;
  }
}
