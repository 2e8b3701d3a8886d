package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.result.Interval;
import java.time.Duration;

/**
 * How a sample is drawn and read, which is fixed before its first member.
 *
 * @param fixedSize the size at which Clopper and Pearson's interval is read; 0 for none
 * @param sequenceShare the part of its risk that goes to an interval that is valid at any size
 * @param share the part of the test's risk that this sample has
 */
record SampleDesign(long fixedSize, double sequenceShare, double share) {
  private static final int LEAST_RUNS_PER_SECOND = 100;
  private static final int MOST_RUNS_PER_SECOND = 1_000;
  private static final int MAX_RUNS = 10_000_000;

  /** Beyond this budget the least size grows more slowly, so that slow runs can finish in time. */
  private static final double LINEAR_SECONDS = 30;

  /** With this many times the runs that prove a flawless system, a nearly flawless one passes. */
  private static final int MARGIN = 4;

  /** For cheap runs, of which there can be as many as it takes. */
  static SampleDesign sequential(double share) {
    return new SampleDesign(0, 1, share);
  }

  /** For runs whose number is capped. */
  static SampleDesign fixed(long size, double share) {
    return new SampleDesign(size, 0, share);
  }

  /**
   * For slow runs: a fixed size, with a little risk spent on stopping sooner where the case is
   * clear.
   */
  static SampleDesign fixedOrSooner(long size, double share) {
    return new SampleDesign((long) (size * 1.1 / Math.sqrt(share)), 0.1, share);
  }

  /** The fixed size that follows from the annotation alone, and so is the same on every machine. */
  static long size(double level, double minReliability, Duration timeBudget) {
    double flawless = minReliability < 1 ? Math.log((1 - level) / 2) / Math.log(minReliability) : 0;
    double seconds = Math.max(1, timeBudget.toSeconds());
    double least = LEAST_RUNS_PER_SECOND * Math.min(seconds, Math.sqrt(LINEAR_SECONDS * seconds));
    double most = Math.min(MAX_RUNS, MOST_RUNS_PER_SECOND * seconds);
    return (long) Math.ceil(Math.min(most, Math.max(least, MARGIN * flawless)));
  }

  /**
   * The interval of a sample so far.
   *
   * @param ended whether it will get no more members: those that were never begun count as nothing
   */
  Interval interval(MixedEstimate masses, SampleCounts counts, double level, boolean ended) {
    Interval interval = new Interval(0, 1, level);
    if (sequenceShare > 0) {
      interval = masses.reliability(counts, IntervalRule.ANY_TIME, level, share * sequenceShare);
    }
    if (fixedSize > 0 && (ended || counts.size() >= fixedSize)) {
      Interval fixed =
          masses.reliability(counts, IntervalRule.FIXED_SIZE, level, share * (1 - sequenceShare));
      interval =
          new Interval(
              Math.max(interval.lower(), fixed.lower()),
              Math.min(interval.upper(), fixed.upper()),
              level);
    }
    return interval;
  }
}
