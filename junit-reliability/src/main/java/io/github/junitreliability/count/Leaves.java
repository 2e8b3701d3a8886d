package io.github.junitreliability.count;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Law;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Sums out a variable that is related to just one other, narrow variable: the other's law takes
 * over its weight. This is variable elimination, and counts chains and trees of any length.
 */
final class Leaves implements Rewrite {
  private static final double MOST_VALUES = 1 << 14;

  @Override
  public @Nullable List<Problem> rewrite(Problem problem, Budget budget) {
    // The new laws are tables, which would hinder other layers if a cycle were left for them.
    Problem pruned = isNarrowTree(problem) ? prune(problem, budget) : null;
    return pruned == null ? null : List.of(pruned);
  }

  private static boolean isNarrowTree(Problem problem) {
    Set<List<Var>> edges = new HashSet<>();
    for (Cond condition : problem.conditions()) {
      if (condition.variables().size() > 2) {
        return false;
      } else if (condition.variables().size() == 2) {
        edges.add(condition.variables());
      }
    }
    double widest = 0;
    for (Var variable : problem.variables()) {
      widest = Math.max(widest, Laws.size(variable.law()));
    }
    // Few variables are quicker as a polytope.
    double limit = Math.min(MOST_VALUES, Math.pow(4, edges.size() + 1));
    return edges.size() == problem.variables().size() - 1 && widest <= limit;
  }

  /** The problem without one leaf; null if it has none. */
  static @Nullable Problem prune(Problem problem, Budget budget) {
    for (Cond condition : problem.conditions()) {
      List<Var> pair = condition.variables();
      for (int i = 0; pair.size() == 2 && problem.variables().size() > 2 && i < 2; i++) {
        Problem pruned = prune(problem, pair.get(i), pair.get(1 - i), budget);
        if (pruned != null) {
          return pruned;
        }
      }
    }
    return null;
  }

  private static @Nullable Problem prune(Problem problem, Var leaf, Var stem, Budget budget) {
    if (Laws.size(stem.law()) > MOST_VALUES || problem.observed().variables().contains(leaf)) {
      return null;
    }
    List<Var> pair = List.of(leaf, stem);
    List<Cond> own = new ArrayList<>();
    List<Cond> rest = new ArrayList<>();
    for (Cond condition : problem.conditions()) {
      boolean ofLeaf = condition.variables().contains(leaf);
      if (ofLeaf && !pair.containsAll(condition.variables())) {
        return null;
      }
      (ofLeaf ? own : rest).add(condition);
    }
    // The stem's own weights are left out, so that like leaves share one entry of the cache.
    Problem edge =
        new Problem(pair, own, stem.term())
            .withLaws(Map.of(stem, Law.uniform(stem.lo(), stem.hi())), budget);
    Law message = Distribution.of(edge, Integer.MAX_VALUE, budget);
    return message == null
        ? null
        : problem
            .with(rest)
            .exchanging(List.of(leaf), List.of())
            .withLaws(Map.of(stem, Laws.times(stem.law(), message)), budget);
  }
}
