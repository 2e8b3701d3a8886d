package io.github.junitreliability.count;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Splits a problem into groups of variables that nothing relates, by union-find. */
final class Components {
  private final Map<Var, Integer> indices = new HashMap<>();
  private final int[] parent;

  private Components(List<Var> variables) {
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
  static List<Problem> of(Problem problem) {
    List<Var> variables = problem.variables();
    Term observed = problem.observed();
    if (variables.size() == 1 && observed.constant().signum() == 0) {
      return List.of(problem);
    }
    Components sets = new Components(variables);
    for (Cond condition : problem.conditions()) {
      sets.join(condition);
    }
    for (Atom atom : observed.children()) {
      sets.join(atom);
    }
    Map<Integer, Problem> groups = new LinkedHashMap<>();
    for (Var variable : variables) {
      int root = sets.root(variable);
      if (!groups.containsKey(root)) {
        groups.put(root, new Problem(new ArrayList<>(), new ArrayList<>()));
      }
      sets.groupOf(variable, groups).variables().add(variable);
    }
    for (Cond condition : problem.conditions()) {
      sets.groupOf(condition, groups).conditions().add(condition);
    }
    for (int i = 0; i < observed.size(); i++) {
      Problem group = sets.groupOf(observed.atom(i), groups);
      groups.put(
          sets.root(observed.atom(i)), group.observing(group.observed().plus(observed.summand(i))));
    }
    return new ArrayList<>(groups.values());
  }

  private Problem groupOf(Node node, Map<Integer, Problem> groups) {
    return Objects.requireNonNull(groups.get(root(node)));
  }

  private void join(Node node) {
    int root = root(node);
    for (Var variable : node.variables()) {
      parent[root(variable)] = root;
    }
  }

  private int root(Node node) {
    int index = Objects.requireNonNull(indices.get(node.variables().get(0)));
    while (parent[index] != index) {
      parent[index] = parent[parent[index]];
      index = parent[index];
    }
    return index;
  }
}
