package io.github.junitreliability.vm;

import org.jspecify.annotations.Nullable;

/**
 * How a machine runs fixed thread pools.
 *
 * @param used whether it has given a task to one that a model would suit
 * @param beforeFirstTask a copy from just before that, if it had started no thread by then
 */
public record Pools(Model model, boolean used, @Nullable Machine beforeFirstTask) {
  static final Pools UNUSED = new Pools(Model.REAL, false, null);

  /** Each has fewer states than the one before, and suits fewer programs. */
  public enum Model {
    REAL,
    SIMPLIFIED,
    /**
     * Its futures do not keep their tasks' results, which often differ with the schedule and are
     * seldom read.
     */
    WITHOUT_RESULTS;

    public Model closerToReal() {
      return values()[Math.max(0, ordinal() - 1)];
    }
  }
}
