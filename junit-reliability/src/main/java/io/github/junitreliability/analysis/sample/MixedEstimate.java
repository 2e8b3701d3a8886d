package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.analysis.tally.Totals;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.result.Interval;

/**
 * Joins the masses that are known exactly with a sample of others. It computes in fractions and
 * rounds outwards, or a sampled mass of 2^-64 would vanish and prove a reliability of 1.
 *
 * @param other the grey mass that is not sampled
 */
record MixedEstimate(
    BigFraction success, BigFraction failure, BigFraction other, BigFraction sampled) {
  /** The part of the risk that goes to the share of the sampled mass that assumptions keep. */
  private static final double ACCEPTANCE_RISK = 0.1;

  /** For a sample of all inputs, which the exact masses do not enter. */
  static final MixedEstimate NOTHING =
      new MixedEstimate(BigFraction.ZERO, BigFraction.ZERO, BigFraction.ZERO, BigFraction.ONE);

  /** The masses as shares of what is not known to be rejected. */
  static MixedEstimate of(Totals known, BigFraction sampled) {
    return new MixedEstimate(
        known.scale(known.success()),
        known.scale(known.failure()),
        known.scale(known.open().subtract(sampled)),
        known.scale(sampled));
  }

  /** The estimated mass of the inputs that end as so many members of the sample did. */
  double massOf(long members, SampleCounts counts) {
    return share(Decimals.toDouble(sampled) * members / counts.size(), counts);
  }

  /** The estimated failure mass of the whole test. */
  double failure(SampleCounts counts) {
    return share(Decimals.toDouble(failure), counts) + massOf(counts.failures(), counts);
  }

  private double share(double mass, SampleCounts counts) {
    double kept =
        1 - Decimals.toDouble(sampled) * (counts.size() - counts.accepted()) / counts.size();
    return kept > 0 ? mass / kept : 0;
  }

  /**
   * The interval for the reliability of the whole test. If assumptions keep the share a of the
   * sampled mass, and the share t of that succeeds, reliability is (success + sampled a t) / (the
   * other masses + sampled a). That is monotone in a and in t, so intervals for the two, whose
   * risks add up to the level's, bound it at their corners.
   */
  Interval reliability(SampleCounts counts, IntervalRule rule, double level, double shareOfRisk) {
    double risk = shareOfRisk * (1 - level) / 2;
    boolean alone = sampled.equals(BigFraction.ONE);
    double acceptanceRisk = alone ? 0 : risk * ACCEPTANCE_RISK;
    double low = rule.lower(counts.successes(), counts.accepted(), risk - acceptanceRisk);
    double high = rule.upper(counts.unrefuted(), counts.accepted(), risk - acceptanceRisk);
    if (alone) {
      return new Interval(low, high, level);
    }
    double least = rule.lower(counts.accepted(), counts.size(), acceptanceRisk);
    double most = rule.upper(counts.accepted(), counts.size(), acceptanceRisk);
    BigFraction hoped = success.add(other);
    return new Interval(
        Math.min(below(corner(success, least, low)), below(corner(success, most, low))),
        Math.max(above(corner(hoped, least, high)), above(corner(hoped, most, high))),
        level);
  }

  private BigFraction corner(BigFraction known, double accepted, double succeeding) {
    BigFraction kept = sampled.multiply(BigFraction.of(accepted));
    return known
        .add(kept.multiply(BigFraction.of(succeeding)))
        .divide(BigFraction.ONE.subtract(sampled).add(kept));
  }

  /** Narrows an interval to the exact bounds. One that misses them is known to be wrong. */
  Interval narrow(Interval interval) {
    Interval exact =
        new Interval(below(success), above(BigFraction.ONE.subtract(failure)), interval.level());
    double lower = Math.max(interval.lower(), exact.lower());
    double upper = Math.min(interval.upper(), exact.upper());
    return lower <= upper ? new Interval(lower, upper, interval.level()) : exact;
  }

  /** The verdict reads an end as its shortest decimal, so that is what must not be too high. */
  private static double below(BigFraction value) {
    double nearest = Decimals.toDouble(value);
    return compare(nearest, value) > 0 ? Math.nextDown(nearest) : nearest;
  }

  private static double above(BigFraction value) {
    double nearest = Decimals.toDouble(value);
    return compare(nearest, value) < 0 ? Math.nextUp(nearest) : nearest;
  }

  private static int compare(double end, BigFraction value) {
    return Decimals.fraction(Decimals.shortest(end)).compareTo(value);
  }
}
