package io.github.junitreliability.count;

import org.jspecify.annotations.Nullable;

/** Where enumeration is affordable, lets other layers spend only a part of what it would cost. */
record Backstop(Layer inner) implements Layer {
  @Override
  public @Nullable Weight count(Problem problem, Budget budget) {
    Enumeration enumeration = Enumeration.within(problem, budget.remaining());
    if (enumeration == null) {
      return inner.count(problem, budget);
    }
    long spare = Math.min(enumeration.steps() / 2, budget.remaining() - enumeration.steps());
    Weight weight = inner.count(problem, budget.atMost(spare));
    return weight != null && weight.isExact() ? weight : enumeration.count(budget);
  }
}
