package io.github.junitreliability.path;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.Undecided;

/**
 * Inputs with one outcome. Their mass is that of the region times the weight.
 *
 * @param weight 1, unless the path stands for other histories that lead to the same state
 * @param depth input-dependent decisions; the greatest of them for merged paths
 */
public record LabelledPath(
    Region region, BigFraction weight, Outcome outcome, int depth, Origin origin) {
  /** The depth of paths that are run together, or summed over any number of rounds of a cycle. */
  public static final int ANY_DEPTH = Integer.MAX_VALUE;

  public InputSet inputs() {
    return new InputSet(region, weight, origin);
  }

  /** Whether the explorer merely did not get to its end. */
  public boolean isOpen() {
    return outcome instanceof Outcome.Grey grey && grey.reason() == Undecided.UNEXPLORED;
  }
}
