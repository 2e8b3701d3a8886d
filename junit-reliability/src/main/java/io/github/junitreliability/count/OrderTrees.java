package io.github.junitreliability.count;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Law;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts comparisons of like variables that form a tree, such as a sorted array or a heap, at any
 * size. A subtree's count is a polynomial in its root's value, kept as its values at 1..n.
 */
final class OrderTrees implements Layer {
  @Override
  public @Nullable Weight count(Problem problem, Budget budget) {
    List<Var> variables = problem.variables();
    Law law = variables.get(0).law();
    int size = variables.size();
    if (problem.conditions().size() != size - 1 || law.runs() > 1) {
      return null;
    }
    Map<Var, List<Comparison>> edges = new HashMap<>();
    for (Cond condition : problem.conditions()) {
      Comparison edge = Comparison.of(condition);
      if (edge == null || !edge.left().law().equals(law) || !edge.right().law().equals(law)) {
        return null;
      }
      edges.computeIfAbsent(edge.left(), v -> new ArrayList<>()).add(edge);
      edges.computeIfAbsent(edge.right(), v -> new ArrayList<>()).add(edge.reversed());
    }
    if (!budget.spend(4L * size * size * (1 + size / 64))) {
      return null;
    }
    BigInteger[] factors = Polynomials.extrapolation(Laws.exactSize(law.lo(), law.hi()), size);
    BigInteger[] sums = new Tree(edges, factors).sums(variables.get(0), null);
    BigInteger count = Polynomials.extrapolate(factors, sums, 0);
    return Weight.exactly(count.multiply(law.weightOfRun(0).pow(size)));
  }

  private record Tree(Map<Var, List<Comparison>> edges, BigInteger[] factors) {
    /** At v, the valuations of a subtree in which its root has one of the first v values. */
    BigInteger[] sums(Var root, @Nullable Var parent) {
      BigInteger[] counts = new BigInteger[factors.length];
      Arrays.fill(counts, BigInteger.ONE);
      for (Comparison edge : edges.getOrDefault(root, List.of())) {
        if (!edge.right().equals(parent)) {
          multiply(counts, edge.relation(), sums(edge.right(), root));
        }
      }
      counts[0] = BigInteger.ZERO;
      for (int v = 1; v < counts.length; v++) {
        counts[v] = counts[v].add(counts[v - 1]);
      }
      return counts;
    }

    private void multiply(BigInteger[] counts, int relation, BigInteger[] child) {
      boolean above = (relation & Poset.LESS) != 0;
      BigInteger all = above ? Polynomials.extrapolate(factors, child, 0) : BigInteger.ZERO;
      for (int v = 1; v < counts.length; v++) {
        BigInteger ways = above ? all.subtract(child[v]) : BigInteger.ZERO;
        ways = (relation & Poset.EQUAL) != 0 ? ways.add(child[v].subtract(child[v - 1])) : ways;
        ways = (relation & Poset.GREATER) != 0 ? ways.add(child[v - 1]) : ways;
        counts[v] = counts[v].multiply(ways);
      }
    }
  }
}
