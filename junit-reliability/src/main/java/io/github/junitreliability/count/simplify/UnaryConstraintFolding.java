package io.github.junitreliability.count.simplify;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.weights.IntervalSet;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Removes each condition on a single variable by giving weight zero to the values that fail it, and
 * trims values without weight from the ends of each range.
 */
public final class UnaryConstraintFolding implements Rewrite {
  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    Map<Var, List<IntervalSet>> allowed = new HashMap<>();
    List<Cond> kept = new ArrayList<>();
    for (Cond condition : problem.conditions()) {
      IntervalSet values =
          condition.variables().size() == 1 ? UnivariateSolver.solve(condition, context) : null;
      if (values == null) {
        kept.add(condition);
      } else {
        allowed.computeIfAbsent(condition.variables().get(0), v -> new ArrayList<>()).add(values);
      }
    }
    Map<Var, WeightFunction> distributions = new HashMap<>();
    for (Var variable : problem.variables()) {
      WeightFunction distribution = variable.distribution();
      int last = distribution.runs() - 1;
      if (last > 0
          && distribution.weightOfRun(0).signum() * distribution.weightOfRun(last).signum() == 0) {
        long hi =
            distribution.weightOfRun(last).signum() == 0
                ? distribution.end(last - 1)
                : distribution.hi();
        distributions.put(variable, distribution.restrict(distribution.lowestPossible(), hi));
      }
    }
    allowed.forEach(
        (variable, sets) ->
            distributions.put(
                variable,
                WeightFunctions.times(variable.distribution(), intersect(sets).indicator())));
    return distributions.isEmpty()
        ? null
        : List.of(problem.with(kept).withDistributions(distributions, context));
  }

  /** By halves, so that many holes do not take quadratic time. */
  private static IntervalSet intersect(List<IntervalSet> sets) {
    int half = sets.size() / 2;
    return half == 0
        ? sets.get(0)
        : intersect(sets.subList(0, half)).intersect(intersect(sets.subList(half, sets.size())));
  }
}
