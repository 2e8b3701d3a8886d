package io.github.junitreliability.count.enumerate;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import org.jspecify.annotations.Nullable;

/** Where enumeration is affordable, lets other layers spend only a part of what it would cost. */
public record EnumerationFallback(Layer inner) implements Layer {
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
