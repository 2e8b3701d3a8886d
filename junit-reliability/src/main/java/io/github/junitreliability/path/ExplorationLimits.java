package io.github.junitreliability.path;

/**
 * The bounds of an exploration.
 *
 * @param maxDepth input-dependent decisions on one path; {@link Integer#MAX_VALUE} for no bound
 * @param deadline a value of {@link System#nanoTime}
 */
public record ExplorationLimits(
    int maxDepth, long deadline, int workers, ExplorationControl control) {
  /** For an exploration that nobody paces or watches. */
  public ExplorationLimits(int maxDepth, long deadline, int workers) {
    this(maxDepth, deadline, workers, new ExplorationControl(false));
  }
}
