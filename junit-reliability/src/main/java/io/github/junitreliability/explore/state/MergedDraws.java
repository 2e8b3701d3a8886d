package io.github.junitreliability.explore.state;

import io.github.junitreliability.input.Draws;
import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Any;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tells apart the runs in a merged path. They may make the same draw under different distributions,
 * so a point of their union has values for draws that its own run never makes.
 */
public final class MergedDraws {
  private MergedDraws() {}

  /** A point of some conditions, without the draws that only its run's alternatives mention. */
  public static Valuation ownDraws(List<Cond> conditions, Valuation point) {
    if (point.values().keySet().stream().noneMatch(MergedDraws::isDraw)) {
      return point;
    }
    Map<Var, Long> values = new HashMap<>(point.values());
    for (Cond condition : conditions) {
      condition.variables().stream().filter(MergedDraws::isDraw).forEach(values::remove);
    }
    Substitution atPoint = new Substitution(variable -> Term.of(point.get(variable)));
    Set<Cond> seen = new HashSet<>();
    Deque<Cond> open = new ArrayDeque<>(conditions);
    while (!open.isEmpty()) {
      Cond next = open.pop();
      if (!seen.add(next)) {
        continue;
      }
      if (next instanceof All all) {
        open.addAll(all.parts());
      } else if (next instanceof Any any && any.disjoint()) {
        any.parts().stream().filter(part -> atPoint.apply(part).isTrue()).forEach(open::add);
      } else {
        next.variables().forEach(variable -> values.put(variable, point.get(variable)));
      }
    }
    return new Valuation(values);
  }

  private static boolean isDraw(Var variable) {
    return Draws.isDraw(variable.name());
  }
}
