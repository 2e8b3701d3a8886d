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
 * Moves conditions on single variables into their distributions, as runs of no weight, and trims
 * those.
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
    Map<Var, WeightFunction> laws = new HashMap<>();
    for (Var variable : problem.variables()) {
      WeightFunction law = variable.law();
      int last = law.runs() - 1;
      if (last > 0 && law.weightOfRun(0).signum() * law.weightOfRun(last).signum() == 0) {
        long hi = law.weightOfRun(last).signum() == 0 ? law.end(last - 1) : law.hi();
        laws.put(variable, law.restrict(law.lowestPossible(), hi));
      }
    }
    allowed.forEach(
        (variable, sets) ->
            laws.put(variable, WeightFunctions.times(variable.law(), intersect(sets).indicator())));
    return laws.isEmpty() ? null : List.of(problem.with(kept).withLaws(laws, context));
  }

  /** By halves, so that many holes do not take quadratic time. */
  private static IntervalSet intersect(List<IntervalSet> sets) {
    int half = sets.size() / 2;
    return half == 0
        ? sets.get(0)
        : intersect(sets.subList(0, half)).intersect(intersect(sets.subList(half, sets.size())));
  }
}
