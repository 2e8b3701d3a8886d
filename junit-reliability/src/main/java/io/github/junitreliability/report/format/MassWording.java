package io.github.junitreliability.report.format;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Result;

/**
 * Words masses of success and failure. While any mass is grey they are only lower bounds, which
 * read "at least" and get no odds, since a reader takes odds for the rate.
 */
public final class MassWording {
  private MassWording() {}

  public static boolean isPartial(Masses whole) {
    return !whole.grey().equals(BigFraction.ZERO);
  }

  /** A part of the success or the failure of {@code whole}. */
  public static String percent(BigFraction mass, Masses whole) {
    return isPartial(whole) ? "at least " + Figures.lowerBound(mass) : Figures.percent(mass);
  }

  /** The same, followed by its odds if it is small and exact. */
  public static String percentAndOdds(BigFraction mass, Masses whole) {
    return isPartial(whole) ? percent(mass, whole) : Figures.percentAndOdds(mass);
  }

  /**
   * The best that is known of a group's mass. One without mass was seen all the same, and 0% would
   * say that it cannot happen.
   */
  public static String of(FailureGroup group, Result result) {
    Double estimated = group.estimatedMass();
    if (estimated != null) {
      EstimateWording estimate = EstimateWording.of(result);
      return Figures.rate(estimated, group.mass()) + (estimate == null ? "" : estimate.orMore());
    }
    return group.mass().equals(BigFraction.ZERO)
        ? "seen in a real run"
        : percent(group.mass(), result.masses());
  }

  /** What stands behind a group's estimate; empty if it has none. */
  public static String basis(FailureGroup group) {
    if (group.estimatedMass() == null) {
      return "";
    }
    return group.mass().equals(BigFraction.ZERO)
        ? "estimated from real runs"
        : "estimated from real runs; at least " + Figures.lowerBound(group.mass()) + " is certain";
  }
}
