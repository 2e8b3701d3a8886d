package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.tally.Totals;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.result.Estimate;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Undecided;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One sample under one profile. Its population, the masses beside it and its design are fixed
 * before its first member is drawn, and nothing that is found later changes them.
 *
 * @param whole whether its population is all inputs, so that the exact masses only narrow its
 *     interval
 */
record FrozenSample(
    Sampler sampler,
    boolean whole,
    MixedEstimate masses,
    SampleDesign design,
    double level,
    @Nullable UsageTesting testing) {
  /** The risk, within the sample's own, that fewer inputs pass the assumptions than it seems. */
  private static final double ACCEPTANCE_RISK = 1e-9;

  SampleCounts counts() {
    SampleCounts counts = new SampleCounts();
    sampler.outcomes().forEach(entry -> counts.add(entry.getKey().sampled(), entry.getValue()));
    return counts;
  }

  /** What it says beside a tally as that is now; null if no member has decided anything. */
  @Nullable Estimate estimate(Tally tally, boolean ended) {
    SampleCounts counts = counts();
    Totals totals = tally.totals();
    BigFraction sampled =
        whole
            ? totals.scale(tally.sampleable())
            : Collections.min(List.of(masses.sampled(), totals.masses().grey()));
    if (counts.successes() + counts.failures() == 0 || Decimals.sign(sampled) <= 0) {
      return null;
    }
    Interval interval = design.interval(masses, counts, level, ended);
    Interval narrowed =
        MixedEstimate.of(totals, BigFraction.ZERO)
            .narrow(whole ? allowingForDepth(interval, tally, counts) : interval);
    double failure =
        Math.max(1 - narrowed.upper(), Math.min(1 - narrowed.lower(), masses.failure(counts)));
    return new Estimate(
        counts.toSample(sampled, narrowed),
        Math.max(failure, Decimals.toDouble(totals.masses().failure())));
  }

  /** Runs do not know that {@code maxDepth} cuts their path, so that much may be either outcome. */
  private static Interval allowingForDepth(Interval interval, Tally tally, SampleCounts counts) {
    double cut = Decimals.toDouble(tally.greys().mass(reason -> reason == Undecided.MAX_DEPTH));
    if (cut == 0) {
      return interval;
    }
    double share =
        cut / BinomialBounds.lowerOfSequence(counts.accepted(), counts.size(), ACCEPTANCE_RISK);
    return new Interval(
        Math.max(0, interval.lower() - share),
        Math.min(1, interval.upper() + share),
        interval.level());
  }
}
