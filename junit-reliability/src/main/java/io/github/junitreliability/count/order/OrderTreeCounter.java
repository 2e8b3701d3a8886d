package io.github.junitreliability.count.order;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts comparisons that form a tree, such as a sorted array or a heap, at any size: a subtree's
 * weight is a function of its root's value, kept as its {@link InterpolationPoints}.
 */
public final class OrderTreeCounter implements Layer {
  @Override
  public @Nullable Weight count(Problem problem, CountContext context) {
    List<Var> variables = problem.variables();
    if (problem.conditions().size() != variables.size() - 1) {
      return null;
    }
    Map<Var, List<VariableComparison>> edges = new HashMap<>();
    for (Cond condition : problem.conditions()) {
      VariableComparison edge = VariableComparison.of(condition);
      if (edge == null) {
        return null;
      }
      edges.computeIfAbsent(edge.left(), v -> new ArrayList<>()).add(edge);
      edges.computeIfAbsent(edge.right(), v -> new ArrayList<>()).add(edge.reversed());
    }
    InterpolationPoints points =
        InterpolationPoints.of(variables.stream().map(Var::distribution).toList(), context);
    long stepsPerPoint = 4L * variables.size() * (1 + variables.size() / Long.SIZE);
    if (points == null || !context.spend(stepsPerPoint * points.size())) {
      return null;
    }
    return Weight.exactly(points.total(new Tree(edges, points).upTo(variables.get(0), null)));
  }

  private record Tree(Map<Var, List<VariableComparison>> edges, InterpolationPoints points) {
    /** The weight of a subtree's valuations in which its root is at most each bound. */
    BigInteger[] upTo(Var root, @Nullable Var parent) {
      BigInteger[] weights = points.weights(root.distribution());
      for (VariableComparison edge : edges.getOrDefault(root, List.of())) {
        if (!edge.right().equals(parent)) {
          multiply(weights, edge.relation(), upTo(edge.right(), root));
        }
      }
      points.accumulate(weights);
      return weights;
    }

    private void multiply(BigInteger[] weights, int relation, BigInteger[] child) {
      boolean above = (relation & Poset.LESS) != 0;
      BigInteger all = above ? points.total(child) : BigInteger.ZERO;
      for (int v = 1; v < weights.length; v++) {
        BigInteger ways = above ? all.subtract(child[v]) : BigInteger.ZERO;
        ways = (relation & Poset.EQUAL) != 0 ? ways.add(child[v].subtract(child[v - 1])) : ways;
        ways = (relation & Poset.GREATER) != 0 ? ways.add(child[v - 1]) : ways;
        weights[v] = weights[v].multiply(ways);
      }
    }
  }
}
