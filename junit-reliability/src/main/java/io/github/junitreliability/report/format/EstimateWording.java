package io.github.junitreliability.report.format;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.Estimate;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.Sample;
import org.jspecify.annotations.Nullable;

/**
 * Says in plain words what sampled runs showed, whether or not the verdict rests on them.
 *
 * @param failure the point estimate of the failure mass, if there is one
 * @param masses the exact figures that the estimate stands beside
 */
public record EstimateWording(Sample sample, @Nullable Double failure, Masses masses) {

  /** Null if nothing was sampled. */
  public static @Nullable EstimateWording of(Result result) {
    Estimate estimate = result.estimate();
    if (estimate != null) {
      return new EstimateWording(estimate.sample(), estimate.failure(), result.masses());
    }
    Sample sample = result.sample();
    return sample == null ? null : new EstimateWording(sample, null, result.masses());
  }

  public ReliabilityRange range() {
    return ReliabilityRange.of(sample.reliability(), masses);
  }

  /** All that was learnt, on one line. */
  public String sentence() {
    String rate = rate();
    return runs()
        + (rate == null
            ? "; reliability " + reliability() + " " + level()
            : "; failure " + rate + ", " + failureInterval() + " " + level());
  }

  /** As in {@code 41 million runs, none failed} or {@code 3 of 1,000 runs failed}. */
  public String runs() {
    // Beside a known failure, a bare "none failed" would read as a contradiction.
    String noun = masses.failure().equals(BigFraction.ZERO) ? "run" : "sampled run";
    String outcome =
        sample.failures() == 0
            ? Figures.roughCount(sample.runs(), noun) + ", none failed"
            : Figures.count(sample.failures())
                + " of "
                + Figures.count(sample.runs(), "run")
                + " failed";
    return outcome
        + others(sample.unfinished(), "unfinished")
        + others(sample.rejected(), "rejected");
  }

  private static String others(long runs, String outcome) {
    return runs == 0 ? "" : ", " + Figures.count(runs) + " " + outcome;
  }

  /**
   * The estimated failure rate with its odds. Null if no sampled run failed: the point estimate is
   * then just the exact lower bound, and must not pass for the rate.
   */
  public @Nullable String rate() {
    return failure == null || sample.failures() == 0
        ? null
        : Figures.rate(failure, masses.failure()) + orMore();
  }

  /** A point estimate knows nothing of grey mass that was not sampled. */
  String orMore() {
    return sample.mass().compareTo(masses.grey()) < 0 ? " or more" : "";
  }

  /** The interval for the reliability; just its lower end if no sampled run failed. */
  public String reliability() {
    ReliabilityRange range = range();
    return sample.failures() == 0 ? "at least " + Figures.lowerBound(range.lower()) : range.ends();
  }

  /** The interval for the failure mass; just its upper end if no sampled run failed. */
  public String failureInterval() {
    ReliabilityRange range = range();
    String most = Figures.upperBound(BigFraction.ONE.subtract(range.lower()));
    return sample.failures() == 0
        ? "at most " + most
        : "between " + Figures.lowerBound(BigFraction.ONE.subtract(range.upper())) + " and " + most;
  }

  public String level() {
    return "at level " + Figures.threshold(Figures.asTyped(sample.reliability().level()));
  }
}
