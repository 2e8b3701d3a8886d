package io.github.junitreliability.count;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Law;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Moves conditions on single variables into their laws, as runs of no weight. */
final class Sieve implements Rewrite {
  @Override
  public @Nullable List<Problem> rewrite(Problem problem, Budget budget) {
    Map<Var, List<Intervals>> allowed = new HashMap<>();
    List<Cond> kept = new ArrayList<>();
    for (Cond condition : problem.conditions()) {
      Intervals values = condition.variables().size() == 1 ? Solver.solve(condition, budget) : null;
      if (values == null) {
        kept.add(condition);
      } else {
        allowed.computeIfAbsent(condition.variables().get(0), v -> new ArrayList<>()).add(values);
      }
    }
    if (allowed.isEmpty()) {
      return null;
    }
    Map<Var, Law> laws = new HashMap<>();
    allowed.forEach(
        (variable, sets) ->
            laws.put(variable, Laws.times(variable.law(), intersect(sets).indicator())));
    return List.of(problem.with(kept).withLaws(laws, budget));
  }

  /** By halves, so that many holes do not take quadratic time. */
  private static Intervals intersect(List<Intervals> sets) {
    int half = sets.size() / 2;
    return half == 0
        ? sets.get(0)
        : intersect(sets.subList(0, half)).intersect(intersect(sets.subList(half, sets.size())));
  }
}
