package io.github.junitreliability.count.interval;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import org.jspecify.annotations.Nullable;

/**
 * Counts by {@link Bisection}. It takes any problem, and is the one layer that yields useful bounds
 * if the budget ends.
 *
 * @param limit the most steps to spend; a problem that needs more is passed on
 */
public record BisectionLayer(long limit) implements Layer {
  @Override
  public @Nullable Weight count(Problem problem, CountContext context) {
    boolean last = limit >= context.remaining();
    Weight weight =
        Bisection.count(problem.variables(), problem.conditions(), context.atMost(limit));

    return last || weight.isExact() ? weight : null;
  }
}
