package io.github.junitreliability.count.simplify;

import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Splits a problem into groups of variables that nothing relates, by union-find. */
public final class IndependentComponents {
  private final Map<Var, Integer> indices = new HashMap<>();
  private final int[] parent;
  private final @Nullable Var cutVertex;

  private IndependentComponents(List<Var> variables, @Nullable Var cutVertex) {
    this.cutVertex = cutVertex;
    parent = new int[variables.size()];
    for (int i = 0; i < parent.length; i++) {
      parent[i] = i;
      indices.put(variables.get(i), i);
    }
  }

  /**
   * Problems whose weights multiply to this one's, and whose observed terms add up to its own less
   * the constant. No condition may be constant.
   */
  public static List<Problem> of(Problem problem) {
    boolean whole = problem.variables().size() == 1 && problem.observed().constant().signum() == 0;
    return whole
        ? List.of(problem)
        : new IndependentComponents(problem.variables(), null).split(problem);
  }

  /**
   * The groups that would be independent if one variable were fixed. That variable is listed only
   * in a group of its own, though the others' conditions mention it.
   */
  public static List<Problem> around(Var cutVertex, Problem problem) {
    return new IndependentComponents(problem.variables(), cutVertex).split(problem);
  }

  private List<Problem> split(Problem problem) {
    Term observed = problem.observed();
    for (Cond condition : problem.conditions()) {
      join(condition);
    }
    for (Atom atom : observed.children()) {
      join(atom);
    }
    Problem[] groups = new Problem[parent.length];
    for (int i = 0; i < parent.length; i++) {
      int root = root(i);
      if (groups[root] == null) {
        groups[root] = new Problem(new ArrayList<>(), new ArrayList<>());
      }
      groups[root].variables().add(problem.variables().get(i));
    }
    for (Cond condition : problem.conditions()) {
      groups[root(condition)].conditions().add(condition);
    }
    for (int i = 0; i < observed.size(); i++) {
      int root = root(observed.atom(i));
      groups[root] = groups[root].observing(groups[root].observed().plus(observed.summand(i)));
    }
    List<Problem> found = new ArrayList<>();
    for (Problem group : groups) {
      if (group != null) {
        found.add(group);
      }
    }
    return found;
  }

  private void join(Node node) {
    int root = root(node);
    for (Var variable : node.variables()) {
      if (!variable.equals(cutVertex)) {
        parent[root(variable)] = root;
      }
    }
  }

  private int root(Node node) {
    List<Var> variables = node.variables();
    Var first = variables.get(variables.get(0).equals(cutVertex) ? variables.size() - 1 : 0);
    return root(Objects.requireNonNull(indices.get(first)));
  }

  private int root(int start) {
    int index = start;
    while (parent[index] != index) {
      parent[index] = parent[parent[index]];
      index = parent[index];
    }
    return index;
  }
}
