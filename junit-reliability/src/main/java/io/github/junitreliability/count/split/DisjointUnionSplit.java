package io.github.junitreliability.count.split;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.eliminate.TreeElimination;
import io.github.junitreliability.term.Any;
import io.github.junitreliability.term.Cond;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the parts of a disjoint union, as merged paths make them. Nested unions share their
 * parts, so with the cache each part is counted once.
 */
public final class DisjointUnionSplit implements Rewrite {
  /** With so few valuations it is quicker to evaluate the union than to take it apart. */
  private static final double FEW_POINTS = 4096;

  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    Any widest = widest(problem);
    if (widest == null || problem.points() <= FEW_POINTS) {
      return null;
    }
    // Unless they are summed out, the comparisons of earlier parts with a shared variable
    // accumulate, and each combination of them misses the cache.
    List<Problem> pruned = TreeElimination.sumOut(problem, context);
    if (pruned != null) {
      return pruned;
    }
    Problem rest = problem.without(widest);
    List<Problem> cases = new ArrayList<>();
    for (Cond part : widest.parts()) {
      cases.add(rest.and(part));
    }
    return cases;
  }

  /** The union among the conditions that has the most variables, if there is one. */
  public static @Nullable Any widest(Problem problem) {
    Any widest = null;
    for (Cond condition : problem.conditions()) {
      if (condition instanceof Any any
          && any.disjoint()
          && (widest == null || any.variables().size() > widest.variables().size())) {
        widest = any;
      }
    }
    return widest;
  }
}
