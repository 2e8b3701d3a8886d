package io.github.junitreliability.count.smt;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.OutOfSteps;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.logicng.collections.LNGIntVector;
import org.logicng.datastructures.Tristate;
import org.logicng.handlers.SATHandler;
import org.logicng.solvers.sat.MiniSat2Solver;

/**
 * Bounds on sums of whole unknowns, joined by "and" and "or", with the SAT solver that holds them.
 * A part of it is a literal: twice the number of a SAT variable, plus one if it is negated.
 */
final class Formula {
  static final int TRUE = 0;
  static final int FALSE = 1;
  private static final int COST_OF_LITERAL = 40;
  private static final int COST_OF_CONFLICT = 200;

  /** A form is at least so much. Its coefficients are coprime, and the first is positive. */
  record Bound(SortedMap<Integer, BigInteger> form, BigInteger least) {}

  private final MiniSat2Solver solver = new MiniSat2Solver();
  private final Map<Integer, Bound> bounds = new HashMap<>();
  private final Map<Integer, int[]> conjunctions = new HashMap<>();
  private final Map<Map<Integer, BigInteger>, NavigableMap<BigInteger, Integer>> ladders =
      new HashMap<>();
  private final Budget budget;

  Formula(Budget budget) {
    this.budget = budget;
    require(newLiteral());
  }

  static int not(int literal) {
    return literal ^ 1;
  }

  private int newLiteral() {
    OutOfSteps.unlessPaid(budget, COST_OF_LITERAL);
    return 2 * solver.newVar(true, true);
  }

  /** Demands that one of the literals holds. */
  void require(int... literals) {
    solver.addClause(new LNGIntVector(literals), null);
  }

  int all(int... parts) {
    int whole = newLiteral();
    conjunctions.put(whole, parts);
    IntStream.of(parts).forEach(part -> require(not(whole), part));
    require(IntStream.concat(IntStream.of(whole), IntStream.of(parts).map(Formula::not)).toArray());
    return whole;
  }

  int any(int... parts) {
    return not(all(IntStream.of(parts).map(Formula::not).toArray()));
  }

  int implies(int premise, int conclusion) {
    return any(not(premise), conclusion);
  }

  int choose(int test, int then, int otherwise) {
    return any(all(test, then), all(not(test), otherwise));
  }

  int equal(Sum a, Sum b) {
    return all(atMost(a, b), atMost(b, a));
  }

  int between(Sum value, BigInteger lo, BigInteger hi) {
    return all(atMost(Sum.of(lo), value), atMost(value, Sum.of(hi)));
  }

  int atMost(Sum low, Sum high) {
    Sum gap = high.minus(low);
    SortedMap<Integer, BigInteger> form = gap.coefficients();
    if (form.isEmpty()) {
      return gap.constant().signum() >= 0 ? TRUE : FALSE;
    }
    if (Objects.requireNonNull(form.get(form.firstKey())).signum() < 0) {
      return not(atMost(high.plus(Sum.of(BigInteger.ONE)), low));
    }
    BigInteger content = gap.content();
    form.replaceAll((unknown, coefficient) -> coefficient.divide(content));
    BigInteger least =
        gap.constant().subtract(gap.constant().mod(content)).divide(content).negate();
    NavigableMap<BigInteger, Integer> ladder =
        ladders.computeIfAbsent(form, unused -> new TreeMap<>());
    return ladder.containsKey(least) ? ladder.get(least) : step(ladder, new Bound(form, least));
  }

  /** Each bound of a form implies the next lower one. */
  private int step(NavigableMap<BigInteger, Integer> ladder, Bound bound) {
    int literal = newLiteral();
    Optional.ofNullable(ladder.lowerEntry(bound.least))
        .ifPresent(below -> require(not(literal), below.getValue()));
    Optional.ofNullable(ladder.higherEntry(bound.least))
        .ifPresent(above -> require(not(above.getValue()), literal));
    ladder.put(bound.least, literal);
    bounds.put(literal, bound);
    return literal;
  }

  /** The bound that a literal states or denies, if it is one. */
  @Nullable Bound boundOf(int literal) {
    return bounds.get(literal & ~1);
  }

  /** Looks for a case that meets all demands. The answer is undefined if the budget ends first. */
  Tristate solve() {
    return !budget.spend(solver.nVars())
        ? Tristate.UNDEF
        : solver.solve(
            new SATHandler() {
              @Override
              public boolean detectedConflict() {
                return budget.spend(COST_OF_CONFLICT);
              }
            });
  }

  /** The parts that are enough to make a literal hold, in the case that was found last. */
  IntStream grounds(int literal) {
    IntStream parts = IntStream.of(conjunctions.getOrDefault(literal & ~1, new int[0]));
    return (literal & 1) == 0
        ? parts
        : parts
            .map(Formula::not)
            .filter(part -> solver.model().get(part >> 1) == ((part & 1) == 0))
            .limit(1);
  }
}
