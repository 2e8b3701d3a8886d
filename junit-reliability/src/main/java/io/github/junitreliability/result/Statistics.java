package io.github.junitreliability.result;

import java.time.Duration;

/**
 * The size and duration of an analysis, and how it ended.
 *
 * @param engine the explorer's name, such as {@code built-in}
 * @param countGaveUp whether the mass of some path is known only by its bounds
 * @param dependsOnSpeed whether the speed of the machine decided how much was left grey
 */
public record Statistics(
    String engine,
    Effort effort,
    Ending ending,
    boolean countGaveUp,
    boolean dependsOnSpeed,
    Duration time) {

  /**
   * Whether the result is the same in every run and on every machine. A count that gave up may
   * succeed in another run, where part of it is cached.
   */
  public boolean isReproducible() {
    return ending.isReproducible() && !countGaveUp && !dependsOnSpeed;
  }

  /** What ended the analysis. */
  public enum Ending {
    /** Nothing was left to explore. */
    COMPLETE,
    /** Every verdict was settled. */
    SETTLED,
    /** What was left lies past {@code maxDepth} or another bound that is counted in steps. */
    BOUND,
    /** The time budget ran out. */
    TIME,
    /** Memory ran short. */
    MEMORY,
    /** A run on the real JVM did not return. */
    HUNG_RUN,
    /** The thread was interrupted, as by a timeout of JUnit. */
    INTERRUPTED;

    /** Whether it comes at the same point on every machine. */
    public boolean isReproducible() {
      return this == COMPLETE || this == SETTLED || this == BOUND;
    }
  }
}
