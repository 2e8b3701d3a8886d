package io.github.junitreliability.count.interval;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import org.jspecify.annotations.Nullable;

/**
 * The last resort, which takes any problem and yields bounds if the budget ends.
 *
 * @param limit the most steps to spend; a problem that needs more is passed on
 */
public record BisectionLayer(long limit) implements Layer {
  @Override
  public @Nullable Weight count(Problem problem, CountContext context) {
    boolean last = limit >= context.remaining();
    Bisection.Weight found =
        Bisection.count(problem.variables(), problem.conditions(), context.atMost(limit));
    Weight weight = new Weight(found.lower(), found.upper());
    return last || weight.isExact() ? weight : null;
  }
}
