package io.github.junitreliability.result;

import java.time.Duration;

/**
 * How the analysis went.
 *
 * @param engine the explorer's name, such as {@code built-in}
 * @param realRuns the runs on the real JVM that decided or sampled mass, without the self-check's
 */
public record Statistics(String engine, long paths, long realRuns, Ending ending, Duration time) {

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

    /** Whether the result is the same on every machine. */
    public boolean isReproducible() {
      return this == COMPLETE || this == SETTLED || this == BOUND;
    }
  }
}
