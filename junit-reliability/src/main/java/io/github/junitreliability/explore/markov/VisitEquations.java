package io.github.junitreliability.explore.markov;

import io.github.junitreliability.explore.graph.StronglyConnectedComponents;
import io.github.junitreliability.input.syntax.Decimals;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Solves x = c + Ax exactly, for the expected visits of a Markov chain: by sparse Gaussian
 * elimination in each strongly connected component, in topological order.
 */
public final class VisitEquations {
  /** The key of an equation's constant. */
  public static final int CONSTANT = -1;

  /**
   * One unknown's value.
   *
   * @param endless whether it is in a component with no way out; the count is then only of the
   *     visits that enter the component here
   */
  record Visits(BigFraction count, boolean endless) {}

  private VisitEquations() {}

  /** Each equation maps unknowns to their coefficients. The result is empty if interrupted. */
  static List<Visits> solve(List<Map<Integer, BigFraction>> equations) {
    Map<Integer, Visits> solved = new TreeMap<>();
    List<Integer> all = IntStream.range(0, equations.size()).boxed().toList();
    for (List<Integer> component :
        StronglyConnectedComponents.of(all, unknown -> equations.get(unknown).keySet())) {
      NavigableMap<Integer, Map<Integer, BigFraction>> rows = new TreeMap<>();
      for (int unknown : component) {
        rows.put(unknown, substituted(equations.get(unknown), solved));
      }
      Map<Integer, BigFraction> entering = new HashMap<>();
      rows.forEach((unknown, row) -> entering.put(unknown, constant(row)));
      boolean leaks = eliminate(rows);
      if (Thread.currentThread().isInterrupted()) {
        return List.of();
      }
      rows.forEach(
          (unknown, row) ->
              solved.put(
                  unknown,
                  new Visits(
                      leaks
                          ? constant(substituted(row, solved))
                          : Objects.requireNonNull(entering.get(unknown)),
                      !leaks)));
    }
    return List.copyOf(solved.values());
  }

  private static BigFraction constant(Map<Integer, BigFraction> row) {
    return row.getOrDefault(CONSTANT, BigFraction.ZERO);
  }

  private static Map<Integer, BigFraction> substituted(
      Map<Integer, BigFraction> row, Map<Integer, Visits> solved) {
    Map<Integer, BigFraction> rest = new HashMap<>();
    row.forEach(
        (unknown, coefficient) -> {
          Visits known = solved.get(unknown);
          rest.merge(
              known == null ? unknown : CONSTANT,
              known == null ? coefficient : coefficient.multiply(known.count),
              BigFraction::add);
        });
    return rest;
  }

  /** Leaves each row with lower unknowns alone, and says whether the system has a solution. */
  private static boolean eliminate(NavigableMap<Integer, Map<Integer, BigFraction>> rows) {
    Map<Integer, Set<Integer>> users = new HashMap<>();
    rows.forEach(
        (unknown, row) ->
            row.keySet()
                .forEach(used -> users.computeIfAbsent(used, key -> new HashSet<>()).add(unknown)));
    for (Map.Entry<Integer, Map<Integer, BigFraction>> entry : rows.descendingMap().entrySet()) {
      int pivot = entry.getKey();
      Map<Integer, BigFraction> row = entry.getValue();
      BigFraction leaving =
          BigFraction.ONE.subtract(Objects.requireNonNullElse(row.remove(pivot), BigFraction.ZERO));
      if (Decimals.sign(leaving) <= 0 || Thread.currentThread().isInterrupted()) {
        return false;
      }
      row.replaceAll((unknown, coefficient) -> coefficient.divide(leaving));
      for (int user : List.copyOf(users.getOrDefault(pivot, Set.of()))) {
        Map<Integer, BigFraction> other = Objects.requireNonNull(rows.get(user));
        BigFraction factor = user < pivot ? other.remove(pivot) : null;
        if (factor != null) {
          row.forEach(
              (unknown, coefficient) -> {
                other.merge(unknown, coefficient.multiply(factor), BigFraction::add);
                users.computeIfAbsent(unknown, key -> new HashSet<>()).add(user);
              });
        }
      }
    }
    return true;
  }
}
