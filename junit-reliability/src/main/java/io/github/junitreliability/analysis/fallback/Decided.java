package io.github.junitreliability.analysis.fallback;

import static io.github.junitreliability.input.syntax.Decimals.toDouble;

import io.github.junitreliability.result.Interval;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Joins the masses that are known exactly with a sample of others.
 *
 * @param other the grey mass that is not sampled
 */
record Decided(double success, double failure, double other, double sampled) {
  /** The part of the risk that goes to the share of the sampled mass that assumptions keep. */
  private static final double ACCEPTANCE_RISK = 0.1;

  /** For a sample of all inputs, which the exact masses do not enter. */
  static final Decided NOTHING = new Decided(0, 0, 0, 1);

  /** The masses are scaled by the rejected mass first, so that none is lost to underflow. */
  static Decided of(SamplePlan plan, BigFraction sampled) {
    BigFraction kept = BigFraction.ONE.subtract(plan.rejected());
    BigFraction other = kept.subtract(plan.success()).subtract(plan.failure()).subtract(sampled);
    return new Decided(
        toDouble(plan.success().divide(kept)),
        toDouble(plan.failure().divide(kept)),
        toDouble(other.divide(kept)),
        toDouble(sampled.divide(kept)));
  }

  /**
   * The interval for the reliability of the whole test. If assumptions keep the share a of the
   * sampled mass, and the share t of that succeeds, reliability is (success + sampled a t) / (the
   * other masses + sampled a). That is monotone in a and in t, so Clopper-Pearson intervals for the
   * two, whose risks add up to the level's, bound it at their corners.
   */
  Interval reliability(Counts counts, double level) {
    double risk = (1 - level) / 2;
    double rest = success + failure + other;
    double acceptanceRisk = rest == 0 ? 0 : risk * ACCEPTANCE_RISK;
    double low = Intervals.lower(counts.successes(), counts.accepted(), risk - acceptanceRisk);
    double high = Intervals.upper(counts.unrefuted(), counts.accepted(), risk - acceptanceRisk);
    if (rest == 0) {
      return new Interval(low, high, level);
    }
    double least = sampled * Intervals.lower(counts.accepted(), counts.size(), acceptanceRisk);
    double most = sampled * Intervals.upper(counts.accepted(), counts.size(), acceptanceRisk);
    double hoped = success + other;
    return new Interval(
        Math.min((success + least * low) / (rest + least), (success + most * low) / (rest + most)),
        Math.max((hoped + least * high) / (rest + least), (hoped + most * high) / (rest + most)),
        level);
  }

  /** Narrows an interval to the exact bounds. One that misses them is known to be wrong. */
  Interval narrow(Interval interval) {
    double lower = Math.max(interval.lower(), success);
    double upper = Math.min(interval.upper(), 1 - failure);
    return lower <= upper
        ? new Interval(lower, upper, interval.level())
        : new Interval(success, 1 - failure, interval.level());
  }
}
