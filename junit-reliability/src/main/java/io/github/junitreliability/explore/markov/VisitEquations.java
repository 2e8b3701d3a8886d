package io.github.junitreliability.explore.markov;

import io.github.junitreliability.explore.graph.StronglyConnectedComponents;
import io.github.junitreliability.fraction.BigFraction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Solves x = c + Ax exactly, for the expected visits of a Markov chain. */
final class VisitEquations {
  /** The key of an equation's constant. */
  static final int CONSTANT = -1;

  /** Beyond a cycle of so many states, elimination costs more than {@link LiftedSolution} does. */
  private static final int MOST_ELIMINATED = 100;

  /**
   * One unknown's value, as a fraction that need not be reduced.
   *
   * @param endless whether it is in a component with no way out; the count is then only of the
   *     visits that enter the component here
   */
  record Visits(BigInteger numerator, BigInteger denominator, boolean endless) {
    BigFraction count() {
      return new BigFraction(numerator, denominator);
    }
  }

  private VisitEquations() {}

  /**
   * Each equation maps unknowns to their probabilities of leading there. The result is empty if
   * interrupted.
   */
  static List<Visits> solve(List<Map<Integer, BigFraction>> equations) {
    return solve(equations, MOST_ELIMINATED);
  }

  static List<Visits> solve(List<Map<Integer, BigFraction>> given, int mostEliminated) {
    List<Integer> all = IntStream.range(0, given.size()).boxed().toList();
    List<List<Integer>> components =
        StronglyConnectedComponents.of(all, unknown -> given.get(unknown).keySet());
    Set<Integer> endless = new HashSet<>();
    List<Map<Integer, BigFraction>> equations = new ArrayList<>(given);
    for (List<Integer> component : components) {
      if (isClosed(component, given)) {
        endless.addAll(component);
        Set<Integer> inside = new HashSet<>(component);
        for (int unknown : component) {
          equations.set(unknown, new HashMap<>(given.get(unknown)));
          equations.get(unknown).keySet().removeIf(inside::contains);
        }
      }
    }
    if (components.stream().anyMatch(component -> component.size() > mostEliminated)) {
      return lifted(equations)
          .map(
              it ->
                  all.stream()
                      .map(
                          i ->
                              new Visits(
                                  it.numerators().get(i), it.denominator(), endless.contains(i)))
                      .toList())
          .orElse(List.of());
    }
    Map<Integer, BigFraction> solved = new TreeMap<>();
    for (List<Integer> component : components) {
      if (Thread.currentThread().isInterrupted()) {
        return List.of();
      }
      NavigableMap<Integer, Map<Integer, BigFraction>> rows = new TreeMap<>();
      component.forEach(unknown -> rows.put(unknown, substituted(equations.get(unknown), solved)));
      if (!eliminate(rows)) {
        return List.of();
      }
      rows.forEach(
          (unknown, row) ->
              solved.put(
                  unknown, substituted(row, solved).getOrDefault(CONSTANT, BigFraction.ZERO)));
    }
    return solved.entrySet().stream()
        .map(
            it ->
                new Visits(
                    it.getValue().getNumerator(),
                    it.getValue().getDenominator(),
                    endless.contains(it.getKey())))
        .toList();
  }

  /** Whether each state of a component is sure to lead to one of them. */
  private static boolean isClosed(
      List<Integer> component, List<Map<Integer, BigFraction>> equations) {
    Map<Integer, BigFraction> staying = new HashMap<>();
    component.forEach(unknown -> staying.put(unknown, BigFraction.ZERO));
    for (int unknown : component) {
      equations
          .get(unknown)
          .forEach((from, share) -> staying.computeIfPresent(from, (key, sum) -> sum.add(share)));
    }
    return staying.values().stream().allMatch(BigFraction.ONE::equals);
  }

  private static Optional<LiftedSolution> lifted(List<Map<Integer, BigFraction>> equations) {
    List<Map<Integer, BigInteger>> matrix = new ArrayList<>();
    List<BigInteger> right = new ArrayList<>();
    for (Map<Integer, BigFraction> equation : equations) {
      BigInteger scale =
          equation.values().stream()
              .map(BigFraction::getDenominator)
              .reduce(BigInteger.ONE, (a, b) -> a.divide(a.gcd(b)).multiply(b));
      Map<Integer, BigInteger> row = new HashMap<>(Map.of(matrix.size(), scale));
      equation.forEach(
          (unknown, share) ->
              row.merge(unknown, share.multiply(scale).getNumerator().negate(), BigInteger::add));
      right.add(Objects.requireNonNullElse(row.remove(CONSTANT), BigInteger.ZERO).negate());
      matrix.add(row);
    }
    return LiftedSolution.of(matrix, right);
  }

  private static Map<Integer, BigFraction> substituted(
      Map<Integer, BigFraction> row, Map<Integer, BigFraction> solved) {
    Map<Integer, BigFraction> rest = new HashMap<>();
    row.forEach(
        (unknown, coefficient) -> {
          BigFraction known = solved.get(unknown);
          rest.merge(
              known == null ? unknown : CONSTANT,
              known == null ? coefficient : coefficient.multiply(known),
              BigFraction::add);
        });
    return rest;
  }

  /** Leaves each row with lower unknowns alone, unless it is interrupted. */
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
      if (Thread.currentThread().isInterrupted()) {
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
