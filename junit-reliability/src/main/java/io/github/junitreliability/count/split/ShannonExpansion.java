package io.github.junitreliability.count.split;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.ProblemFeatures;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.core.Substitutions;
import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Any;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Range;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Removes choices and disjunctions by Shannon expansion on their most frequent comparison. */
public final class ShannonExpansion implements Rewrite {
  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    ProblemFeatures features = problem.features();
    if (!features.hasBranches() || features.hasFloatingPoint()) {
      return null;
    }
    Range pivot = pivot(features);
    return List.of(assume(problem, pivot, context), assume(problem, pivot.not(), context));
  }

  private static Problem assume(Problem problem, Cond condition, CountContext context) {
    return problem.rewritten(Substitutions.assuming(condition), context).and(condition);
  }

  /** A comparison that a branch depends on, and that has no branch within it. */
  private static Range pivot(ProblemFeatures features) {
    Set<Node> branching = new HashSet<>();
    Map<Range, Integer> uses = new LinkedHashMap<>();
    for (Node node : features.nodes()) {
      boolean branch = node instanceof Choice || node instanceof Any || node instanceof All;
      for (Node child : node.children()) {
        if (branch || branching.contains(child)) {
          branching.add(node);
        }
        if (child instanceof Range range && !branching.contains(range)) {
          uses.put(range, uses.getOrDefault(range, 0) + 1);
        }
      }
    }
    return Collections.max(
            uses.entrySet(),
            Comparator.<Map.Entry<Range, Integer>>comparingInt(e -> -e.getKey().variables().size())
                .thenComparing(Map.Entry::getValue)
                .thenComparing(
                    e -> Collections.max(e.getKey().variables(), Problem.BY_NAME), Problem.BY_NAME))
        .getKey();
  }
}
