package io.github.junitreliability.count.polytope;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.OutOfSteps;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Counts the integer points of a box that satisfy linear constraints.
 *
 * <p>After presolving, lines and polygons are counted directly. Beyond the plane, Barvinok's
 * algorithm suits wide variables and few vertices, and dynamic programming (over the values of
 * narrow variables, or the digits of a single sum) suits the opposite. Which is faster is hard to
 * foresee, so they alternate, with time slices that double.
 */
public final class LatticeCounter {
  /** Branching recurses once for each variable, and a tableau is quadratic in their number. */
  private static final int MAX_DIMENSION = 500;

  private static final BigInteger MAX_BRANCHES = BigInteger.valueOf(1 << 16);
  private static final long FIRST_SLICE = 2_000;

  /** A few branches, as of a sum that wraps, get a first slice long enough to finish them. */
  private static final BigInteger FEW_BRANCHES = BigInteger.valueOf(40);

  private static final long LONG_FIRST_SLICE = 24_000;
  private static final int MAX_REMEMBERED_CELLS = 1 << 21;

  private final Map<List<Object>, BigInteger> remembered = new HashMap<>();
  private long rememberedCells;

  private LatticeCounter() {}

  /**
   * The number of integer points x with {@code lo[i] <= x[i] <= hi[i]} that satisfy every row.
   * Empty if the budget ends first, or more than 500 variables depend on each other.
   */
  public static Optional<BigInteger> count(
      BigInteger[] lo, BigInteger[] hi, List<Row> rows, Budget budget) {
    List<Span> box = new ArrayList<>();
    for (int i = 0; i < lo.length; i++) {
      box.add(new Span(lo[i], hi[i]));
      if (box.get(i).isEmpty()) {
        return Optional.of(ZERO);
      }
    }
    List<Slab> slabs = new ArrayList<>();
    for (Row row : rows) {
      List<BigInteger> normal = List.of(row.coefficients());
      Span range = Slab.range(normal, box);
      Span span =
          new Span(
              row.lo() == null ? range.lo() : row.lo(), row.hi() == null ? range.hi() : row.hi());
      if (span.isEmpty()) {
        return Optional.of(ZERO);
      }
      slabs.add(new Slab(normal, span));
    }
    try {
      return Optional.of(new LatticeCounter().count(new Polytope(box, slabs), false, budget));
    } catch (OutOfSteps e) {
      return Optional.empty();
    }
  }

  private BigInteger count(Polytope polytope, boolean branching, Budget budget) {
    Presolver.Reduced reduced = Presolver.reduce(polytope, budget);
    BigInteger product = reduced.multiplicity();
    for (Polytope factor : reduced.polytope().factors()) {
      if (product.signum() != 0) {
        product = product.multiply(countConnected(factor, branching, budget));
      }
    }
    return product;
  }

  private BigInteger countConnected(Polytope polytope, boolean branching, Budget budget) {
    if (polytope.dimension() == 1) {
      return polytope.box().get(0).size();
    }
    if (polytope.dimension() == 2) {
      return Polygon.count(polytope, budget);
    }
    if (polytope.dimension() > MAX_DIMENSION) {
      throw new OutOfSteps();
    }
    List<Object> key = polytope.key();
    BigInteger count = remembered.get(key);
    if (count == null) {
      count = countSolid(polytope, branching, budget);
      rememberedCells += (long) polytope.dimension() * (polytope.slabs().size() + 4);
      if (rememberedCells > MAX_REMEMBERED_CELLS) {
        remembered.clear();
        rememberedCells = 0;
      }
      remembered.put(key, count);
    }
    return count;
  }

  private BigInteger countSolid(Polytope polytope, boolean branching, Budget budget) {
    BigInteger branches = polytope.box().get(polytope.narrowestVariable()).size();
    boolean programmable = Knapsack.suits(polytope) || branches.compareTo(MAX_BRANCHES) <= 0;
    if (programmable && branching) {
      return program(polytope, budget);
    }
    Barvinok barvinok = null;
    long first = branches.compareTo(FEW_BRANCHES) <= 0 ? LONG_FIRST_SLICE : FIRST_SLICE;
    for (long slice = first; ; slice = Math.min(2 * slice, Long.MAX_VALUE / 2)) {
      if (programmable) {
        try {
          return program(polytope, budget.atMost(slice));
        } catch (OutOfSteps e) {
          OutOfSteps.spend(budget, 1);
        }
      }
      barvinok = barvinok == null ? new Barvinok(polytope, budget) : barvinok;
      BigInteger count = barvinok.advance(slice);
      if (count != null) {
        return count;
      }
    }
  }

  /** Dynamic programming. The branches that one slice has counted are remembered for the next. */
  private BigInteger program(Polytope polytope, Budget budget) {
    if (Knapsack.suits(polytope)) {
      return Knapsack.count(polytope, budget);
    }
    if (PartialSums.suits(polytope)) {
      return PartialSums.count(polytope, budget);
    }
    int variable = polytope.narrowestVariable();
    Span values = polytope.box().get(variable);
    BigInteger sum = ZERO;
    for (BigInteger v = values.lo(); v.compareTo(values.hi()) <= 0; v = v.add(ONE)) {
      sum = sum.add(count(polytope.fix(variable, v), true, budget));
    }
    return sum;
  }
}
