package io.github.junitreliability.report.format;

import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Result;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The lower and upper bounds on the reliability that the verdict uses.
 *
 * @param level the confidence level if the bounds come from a sample; null if they are certain
 */
public record ReliabilityRange(BigFraction lower, BigFraction upper, @Nullable BigFraction level) {

  public static ReliabilityRange of(Result result) {
    if (result.sample() != null) {
      // The sample's bounds are rounded outwards, perhaps past the exact ones.
      ReliabilityRange sampled = of(result.sample().reliability());
      Masses masses = result.masses();
      return new ReliabilityRange(
          Collections.max(List.of(sampled.lower, masses.success())),
          Collections.min(List.of(sampled.upper, masses.upperBound())),
          sampled.level);
    }
    if (result.usageStatistics() != null) {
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

  public boolean isPoint() {
    return lower.equals(upper);
  }

  @Override
  public String toString() {
    String ends = Figures.percent(lower) + (isPoint() ? "" : " to " + Figures.percent(upper));
    return level == null ? ends : ends + " at level " + Figures.threshold(level);
  }
}
