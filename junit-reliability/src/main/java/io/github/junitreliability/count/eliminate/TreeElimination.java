package io.github.junitreliability.count.eliminate;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.simplify.IndependentComponents;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Variable elimination on trees, as in belief propagation. It finds a variable of few values that
 * alone connects parts of a problem (a cut vertex), and sums those parts into that variable's
 * weights. This counts chains and trees of any length.
 */
public record TreeElimination(Eagerness eagerness) implements Rewrite {
  private static final double MOST_VALUES = 1 << 16;
  private static final int TABLE_RUNS = 256;

  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    // The new weights have many runs, which would hinder other layers if a cycle were left.
    return eagerness == Eagerness.ALWAYS || isNarrowTree(problem) || hasTable(problem)
        ? sumOut(problem, context)
        : null;
  }

  private static boolean hasTable(Problem problem) {
    return problem.variables().stream()
        .anyMatch(variable -> variable.distribution().runs() > TABLE_RUNS);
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
      widest = Math.max(widest, WeightFunctions.size(variable.distribution()));
    }
    // Few variables are quicker as a polytope.
    double limit = Math.min(MOST_VALUES, Math.pow(4, edges.size() + 1));
    return edges.size() == problem.variables().size() - 1 && widest <= limit;
  }

  /** The problem without the parts around one cut vertex; null if it has no cut vertex. */
  public static @Nullable List<Problem> sumOut(Problem problem, CountContext context) {
    Set<Var> candidates = new LinkedHashSet<>();
    for (Cond condition : problem.conditions()) {
      if (condition.variables().size() == 2 && problem.variables().size() > 2) {
        candidates.addAll(condition.variables());
      }
    }
    for (Var cutVertex : candidates) {
      if (WeightFunctions.size(cutVertex.distribution()) <= MOST_VALUES
          && context.spend(problem.variables().size())) {
        List<Problem> groups = IndependentComponents.around(cutVertex, problem);
        Problem rest = groups.size() > 2 ? sumOut(problem, cutVertex, groups, context) : null;
        if (rest != null) {
          return List.of(rest);
        }
      }
    }
    return null;
  }

  private static @Nullable Problem sumOut(
      Problem problem, Var cutVertex, List<Problem> groups, CountContext context) {
    WeightFunction distribution = cutVertex.distribution();
    List<Var> variables = new ArrayList<>();
    List<Cond> conditions = new ArrayList<>();
    for (Problem group : groups) {
      if (group.variables().contains(cutVertex) || !group.observed().isConstant()) {
        variables.addAll(group.variables());
        conditions.addAll(group.conditions());
        continue;
      }
      // The cut vertex's own weights are left out, so that like parts share one entry of the cache.
      Problem part = group.exchanging(List.of(), List.of(cutVertex)).observing(cutVertex.term());
      if (!cutVertex.distribution().isUniform()) {
        part =
            part.withDistributions(
                Map.of(cutVertex, WeightFunction.uniform(cutVertex.lo(), cutVertex.hi())), context);
      }
      WeightFunction message = context.distribution(part, Integer.MAX_VALUE);
      if (message == null || !context.spend(2L * message.runs())) {
        return null;
      }
      distribution = WeightFunctions.times(distribution, message);
    }
    return variables.size() == problem.variables().size()
        ? null
        : new Problem(variables, conditions, problem.observed())
            .withDistributions(Map.of(cutVertex, distribution), context);
  }
}
