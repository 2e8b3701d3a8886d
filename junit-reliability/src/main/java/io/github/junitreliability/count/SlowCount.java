package io.github.junitreliability.count;

import io.github.junitreliability.count.pipeline.CountingStep;
import java.time.Duration;
import java.util.List;

/**
 * A top-level count that was slow or gave up, as told to a listener of a {@link ModelCounter}.
 *
 * @param query what was asked
 * @param ending how it ended
 * @param duration the time that it took
 * @param steps what it spent of its budgets
 * @param stepNames the {@link CountingStep}s that spent any of that, the costliest first
 * @param variables the number of variables in the problem
 * @param thread the thread that it ran on
 */
public record SlowCount(
    Query query,
    Ending ending,
    Duration duration,
    long steps,
    List<String> stepNames,
    int variables,
    Thread thread) {
  /** What a region can ask of its counter. */
  public enum Query {
    WEIGHT,
    DISTRIBUTION,
    EXAMPLE,
    SAMPLE,
    VALUES
  }

  /** How a count can end. */
  public enum Ending {
    /** With an answer, which may be that there are more values than were wanted. */
    FINISHED,
    /** With only bounds, or no answer, because its budget was too small. */
    GAVE_UP,
    /** With only bounds, or no answer, because its thread was interrupted. */
    CANCELLED
  }
}
