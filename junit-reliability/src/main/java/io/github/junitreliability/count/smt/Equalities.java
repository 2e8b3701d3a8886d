package io.github.junitreliability.count.smt;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.OutOfSteps;
import io.github.junitreliability.fraction.BigFraction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Solves equations in whole numbers, and rounds the other bounds to the values that are left. So a
 * chain of remainders is settled where splitting fractions would not end. The method follows
 * Griggio, "A Practical Approach to Satisfiability Modulo Linear Integer Arithmetic" (2012).
 */
final class Equalities {
  private static final int COST_OF_ENTRY = 4;

  /** A sum is zero, or at least zero, where some literals hold. */
  record Constraint(Sum sum, boolean equation, BitSet reasons) {}

  /** A sum is at least zero where some literals hold. */
  record Cut(Sum natural, BitSet reasons) {}

  private final List<Constraint> rows;
  private final Budget budget;

  /** What an unknown of the rows stands for, where that is no longer itself. */
  private final Map<Integer, Sum> meanings = new HashMap<>();

  Equalities(List<Constraint> constraints, Budget budget) {
    this.rows = new ArrayList<>(constraints);
    this.budget = budget;
  }

  /** Bounds that follow, and that a fractional solution breaks. */
  List<Cut> cuts(Function<Sum, BigFraction> solution) {
    Constraint unsolvable = solve();
    if (unsolvable != null) {
      return List.of(new Cut(Sum.of(BigInteger.ONE.negate()), unsolvable.reasons));
    }
    return rows.stream()
        .filter(row -> row.sum.content().compareTo(BigInteger.ONE) > 0)
        .map(row -> new Cut(meaning(row.sum.dividedDown(row.sum.content())), row.reasons))
        .filter(cut -> solution.apply(cut.natural).getNumerator().signum() < 0)
        .toList();
  }

  /**
   * A sum that is fractional wherever the bounds that a solution touches stay touched, so that
   * splitting it rules out all those solutions (Dillig, Dillig and Aiken, "Cuts from Proofs",
   * 2009).
   */
  Optional<Sum> fractionalOnFace(Function<Sum, BigFraction> solution) {
    rows.removeIf(row -> solution.apply(meaning(row.sum)).getNumerator().signum() != 0);
    rows.replaceAll(row -> new Constraint(row.sum, true, row.reasons));
    return Optional.ofNullable(solve()).map(row -> meaning(row.sum.dividedDown(row.sum.content())));
  }

  /** Solves the equations, up to one that has no whole solution. */
  private @Nullable Constraint solve() {
    for (int i = 0; i < rows.size(); i++) {
      while (rows.get(i).equation && !rows.get(i).sum.coefficients().isEmpty()) {
        Constraint row = rows.get(i);
        OutOfSteps.unlessPaid(budget, rows.size());
        if (row.sum.constant().mod(row.sum.content()).signum() != 0) {
          return row;
        }
        reduce(row.sum.dividedDown(row.sum.content()), row.reasons);
      }
    }
    return null;
  }

  /** Solves for an unknown, or else takes a step of Euclid's algorithm on the coefficients. */
  private void reduce(Sum zero, BitSet reasons) {
    int unknown =
        Collections.min(
            zero.coefficients().keySet(),
            Comparator.comparing(each -> zero.coefficient(each).abs()));
    BigInteger size = zero.coefficient(unknown).abs();
    boolean solved = size.equals(BigInteger.ONE);
    Sum step = zero.times(BigInteger.valueOf(zero.coefficient(unknown).signum())).dividedDown(size);
    Sum taken = solved ? step : step.minus(Sum.ofUnknown(unknown));
    meanings.put(unknown, meaning(step));
    rows.replaceAll(
        row -> {
          BigInteger factor = row.sum.coefficient(unknown);
          if (factor.signum() == 0) {
            return row;
          }
          budget.spend(
              (long) COST_OF_ENTRY * (taken.coefficients().size() + row.sum.coefficients().size()));
          BitSet both = (BitSet) row.reasons.clone();
          both.or(solved ? reasons : row.reasons);
          return new Constraint(row.sum.plus(factor.negate(), taken), row.equation, both);
        });
  }

  private Sum meaning(Sum sum) {
    Sum meant = Sum.of(sum.constant());
    for (Map.Entry<Integer, BigInteger> entry : sum.coefficients().entrySet()) {
      meant =
          meant.plus(
              entry.getValue(),
              meanings.getOrDefault(entry.getKey(), Sum.ofUnknown(entry.getKey())));
    }
    return meant;
  }
}
