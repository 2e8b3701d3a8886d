package io.github.junitreliability.report.format;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Result;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lower and upper bounds on the reliability that the verdict uses.
 *
 * @param level the confidence level if the bounds come from a sample; null if they are certain
 */
public record ReliabilityRange(BigFraction lower, BigFraction upper, @Nullable BigFraction level) {

  public static ReliabilityRange of(Result result) {
    if (result.sample() != null) {
      return of(result.sample().reliability(), result.masses());
    }
    // An estimate that is not the result's sample leaves the verdict exact.
    if (result.usageStatistics() != null && result.estimate() == null) {
      return of(result.usageStatistics().reliability());
    }
    return of(result.masses());
  }

  public static ReliabilityRange of(Masses masses) {
    return new ReliabilityRange(masses.success(), masses.upperBound(), null);
  }

  public static ReliabilityRange of(Interval interval) {
    return new ReliabilityRange(
        Figures.asTyped(interval.lower()),
        Figures.asTyped(interval.upper()),
        Figures.asTyped(interval.level()));
  }

  /** An interval within the exact bounds, past which it may have been rounded. */
  public static ReliabilityRange of(Interval interval, Masses masses) {
    ReliabilityRange sampled = of(interval);
    return new ReliabilityRange(
        within(sampled.lower, masses), within(sampled.upper, masses), sampled.level);
  }

  private static BigFraction within(BigFraction end, Masses masses) {
    return Collections.min(
        List.of(Collections.max(List.of(end, masses.success())), masses.upperBound()));
  }

  /** The lower end, with enough digits to show on which side of the threshold it lies. */
  public String lowerBeside(BigFraction threshold) {
    return Figures.percentBeside(
        lower, threshold, isPoint() ? RoundingMode.HALF_UP : RoundingMode.FLOOR);
  }

  /** The upper end, likewise. */
  public String upperBeside(BigFraction threshold) {
    return Figures.percentBeside(
        upper, threshold, isPoint() ? RoundingMode.HALF_UP : RoundingMode.CEILING);
  }

  /** Both ends, rounded outwards, without the level. */
  public String ends() {
    return isPoint()
        ? Figures.percent(lower)
        : Figures.lowerBound(lower) + " to " + Figures.upperBound(upper);
  }

  public boolean isPoint() {
    return lower.equals(upper);
  }

  @Override
  public String toString() {
    return level == null ? ends() : ends() + " at level " + Figures.threshold(level);
  }
}
