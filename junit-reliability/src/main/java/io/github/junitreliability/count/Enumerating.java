package io.github.junitreliability.count;

import org.jspecify.annotations.Nullable;

/** Tries every valuation, if that takes at most the given steps. */
record Enumerating(long limit) implements Layer {
  @Override
  public @Nullable Weight count(Problem problem, Budget budget) {
    Enumeration enumeration = Enumeration.within(problem, limit);
    return enumeration == null ? null : enumeration.count(budget);
  }
}
