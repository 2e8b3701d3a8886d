package io.github.junitreliability.analysis.probe;

import io.github.junitreliability.analysis.population.Candidate;
import io.github.junitreliability.analysis.tally.FailureTally;
import io.github.junitreliability.concrete.Run;
import org.jspecify.annotations.Nullable;

/**
 * A candidate that was run.
 *
 * @param candidate with the draws that its run made
 * @param failure how it fails, if it does so beyond doubt
 */
public record Attempt(Candidate candidate, Run run, FailureTally.@Nullable Key failure) {

  /**
   * Whether it fails in the same way as another. Where a stack overflows differs from run to run.
   */
  boolean failsLike(Attempt other) {
    return failure != null && other.failure != null && failure.isAlike(other.failure);
  }
}
