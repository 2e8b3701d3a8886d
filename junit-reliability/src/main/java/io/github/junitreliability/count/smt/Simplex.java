package io.github.junitreliability.count.smt;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.fraction.BigFraction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds rational values within bounds on linear forms, or the bounds that contradict each other.
 * The method is that of Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)"
 * (2006).
 */
final class Simplex {
  private static final int COST_OF_ENTRY = 6;

  private record Limit(BigFraction at, int reason) {}

  /** An unknown or a form. It has a row while the tableau expresses it by others. */
  private static final class Cell {
    BigFraction value = BigFraction.ZERO;
    @Nullable Limit lower;
    @Nullable Limit upper;
    @Nullable Map<Integer, BigFraction> row;

    @Nullable Limit violated() {
      return lower != null && value.compareTo(lower.at) < 0
          ? lower
          : upper != null && value.compareTo(upper.at) > 0 ? upper : null;
    }
  }

  private final List<Cell> cells = new ArrayList<>();
  private final Map<Map<Integer, BigInteger>, Integer> forms = new LinkedHashMap<>();
  private final Budget budget;

  Simplex(Budget budget) {
    this.budget = budget;
  }

  void forgetBounds() {
    for (Cell cell : cells) {
      cell.lower = null;
      cell.upper = null;
    }
  }

  /** Bounds a form from below or above, for a reason that a contradiction will name. */
  void bound(Map<Integer, BigInteger> form, boolean below, BigInteger at, int reason) {
    Cell cell = cells.get(indexOf(form));
    Limit limit = new Limit(new BigFraction(at), reason);
    if (below && (cell.lower == null || limit.at.compareTo(cell.lower.at) > 0)) {
      cell.lower = limit;
    } else if (!below && (cell.upper == null || limit.at.compareTo(cell.upper.at) < 0)) {
      cell.upper = limit;
    }
  }

  /** The present bounds. A form that they pin to one value is an equation. */
  List<Equalities.Constraint> constraints() {
    List<Equalities.Constraint> all = new ArrayList<>();
    forms.forEach(
        (form, index) -> {
          Limit lower = cells.get(index).lower;
          Limit upper = cells.get(index).upper;
          boolean pinned = lower != null && upper != null && lower.at.equals(upper.at);
          Sum sum = new Sum(new TreeMap<>(form), BigInteger.ZERO);
          if (lower != null) {
            BitSet reasons = new BitSet();
            reasons.set(lower.reason);
            reasons.set(pinned ? Objects.requireNonNull(upper).reason : lower.reason);
            all.add(
                new Equalities.Constraint(
                    sum.minus(Sum.of(lower.at.getNumerator())), pinned, reasons));
          }
          if (upper != null && !pinned) {
            BitSet reasons = new BitSet();
            reasons.set(upper.reason);
            all.add(
                new Equalities.Constraint(
                    Sum.of(upper.at.getNumerator()).minus(sum), false, reasons));
          }
        });
    return all;
  }

  BigFraction valueOf(int unknown) {
    return cells.get(indexOf(Map.of(unknown, BigInteger.ONE))).value;
  }

  private int indexOf(Map<Integer, BigInteger> form) {
    Integer known = forms.get(form);
    if (known != null) {
      return known;
    }
    Cell cell = new Cell();
    if (form.size() > 1) {
      Map<Integer, BigFraction> row = new TreeMap<>();
      form.forEach(
          (unknown, coefficient) -> {
            int index = indexOf(Map.of(unknown, BigInteger.ONE));
            Cell part = cells.get(index);
            add(
                row,
                new BigFraction(coefficient),
                part.row == null ? Map.of(index, BigFraction.ONE) : part.row);
            cell.value = cell.value.add(part.value.multiply(coefficient));
          });
      cell.row = row;
    }
    cells.add(cell);
    forms.put(form, cells.size() - 1);
    return cells.size() - 1;
  }

  private void add(
      Map<Integer, BigFraction> row, BigFraction factor, Map<Integer, BigFraction> other) {
    budget.spend((long) COST_OF_ENTRY * other.size());
    other.forEach(
        (index, own) ->
            row.merge(
                index,
                own.multiply(factor),
                (a, b) -> {
                  BigFraction sum = a.add(b);
                  return sum.getNumerator().signum() == 0 ? null : sum;
                }));
  }

  /**
   * The reasons of some bounds that cannot hold together; none if all can, or the budget is spent.
   */
  List<Integer> contradiction() {
    for (int i = 0; i < cells.size(); i++) {
      Cell cell = cells.get(i);
      Limit violated = cell.violated();
      if (cell.lower != null && cell.upper != null && cell.lower.at.compareTo(cell.upper.at) > 0) {
        return List.of(cell.lower.reason, cell.upper.reason);
      } else if (cell.row == null && violated != null) {
        move(i, violated.at.subtract(cell.value));
      }
    }
    // Bland's rule, always the lowest index, rules out cycles.
    for (int i = 0; i < cells.size() && budget.spend(1); i++) {
      Cell cell = cells.get(i);
      Limit violated = cell.violated();
      if (violated != null) {
        List<Integer> reasons = repair(i, violated);
        if (!reasons.isEmpty()) {
          return reasons;
        }
        i = -1;
      }
    }
    return List.of();
  }

  /** Moves a row to its limit, or else returns the reasons why nothing can. */
  private List<Integer> repair(int index, Limit violated) {
    Cell cell = cells.get(index);
    BigFraction gap = violated.at.subtract(cell.value);
    List<Integer> reasons = new ArrayList<>(List.of(violated.reason));
    for (Map.Entry<Integer, BigFraction> entry : Objects.requireNonNull(cell.row).entrySet()) {
      Cell part = cells.get(entry.getKey());
      boolean rises = gap.getNumerator().signum() == entry.getValue().getNumerator().signum();
      Limit stop = rises ? part.upper : part.lower;
      if (stop == null || !stop.at.equals(part.value)) {
        move(entry.getKey(), gap.divide(entry.getValue()));
        pivot(index, entry.getKey());
        return List.of();
      }
      reasons.add(stop.reason);
    }
    return reasons;
  }

  private void move(int index, BigFraction distance) {
    budget.spend(cells.size());
    cells.get(index).value = cells.get(index).value.add(distance);
    for (Cell cell : cells) {
      BigFraction coefficient = cell.row == null ? null : cell.row.get(index);
      cell.value =
          coefficient == null ? cell.value : cell.value.add(coefficient.multiply(distance));
    }
  }

  private void pivot(int leaving, int entering) {
    Map<Integer, BigFraction> old = Objects.requireNonNull(cells.get(leaving).row);
    BigFraction inverse = Objects.requireNonNull(old.remove(entering)).reciprocal();
    Map<Integer, BigFraction> solved = new TreeMap<>(Map.of(leaving, inverse));
    add(solved, inverse.negate(), old);
    cells.get(leaving).row = null;
    for (Cell cell : cells) {
      BigFraction coefficient = cell.row == null ? null : cell.row.remove(entering);
      if (coefficient != null) {
        add(Objects.requireNonNull(cell.row), coefficient, solved);
      }
    }
    cells.get(entering).row = solved;
  }
}
