package io.github.junitreliability.result;

import java.util.List;

/**
 * The results of statistical usage testing: estimates from the testing chain, which counts the arcs
 * and failures of the uses that were run.
 *
 * @param stoppedBecause a phrase in lower case, such as {@code the sample was complete}
 * @param reliability the interval for single-use reliability
 * @param states the start state first
 * @param severities how many failures of each severity were seen
 * @param series the estimates over the run; the last are the final ones
 */
public record UsageStatistics(
    String stoppedBecause,
    Interval reliability,
    List<State> states,
    List<Arc> arcs,
    List<Severity> severities,
    List<Estimates> series) {

  /** Copies the lists. */
  public UsageStatistics {
    states = List.copyOf(states);
    arcs = List.copyOf(arcs);
    severities = List.copyOf(severities);
    series = List.copyOf(series);
  }

  /** A state, with its long-run share of the steps in the usage chain and in the testing chain. */
  public record State(String name, double stationary, double tested) {}

  /** A transition, with how often it was taken and how often that failed. */
  public record Arc(
      String from, String stimulus, String to, double probability, long passes, long failures) {}

  /** The number of failures of one severity. */
  public record Severity(String name, long failures) {}

  /**
   * The estimates after some uses. One that is not defined yet is NaN or infinite.
   *
   * @param discriminant the divergence of the testing chain from the usage chain, in bits
   * @param reliability Whittaker's single-use reliability
   * @param stepsBetweenFailures Whittaker's mean time between failures
   * @param lower the lower end of an interval that holds at all points at once
   * @param upper its upper end
   */
  public record Estimates(
      long uses,
      long failures,
      double stateCoverage,
      double arcCoverage,
      double discriminant,
      double reliability,
      double stepsBetweenFailures,
      double millerSayre,
      double lower,
      double upper) {}
}
