package io.github.junitreliability.count.polytope;

import static io.github.junitreliability.count.core.OutOfSteps.spend;
import static io.github.junitreliability.count.polytope.Integers.cross;
import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import io.github.junitreliability.count.core.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable simplex dictionary in integers: the slack of each inequality, and an objective, as
 * affine functions of the slacks that are zero at a vertex. A row ends with its constant.
 *
 * <p>Inequality i is loosened by an infinitesimal that dwarfs those of the later ones. That keeps
 * the integer points, and makes the polytope simple and of full dimension, so nothing degenerates.
 */
final class Tableau {
  /** The lower bounds of the box come first, and the objective last. */
  private final BigInteger[][] rows;

  private final BigInteger denominator;

  /** The inequality of each column. */
  private final int[] tight;

  /** The inequalities that have not been found redundant. */
  private final BitSet enforced;

  /** Each slack at the box's lowest corner. */
  private final BigInteger[] offsets;

  private Tableau(
      BigInteger[][] rows,
      BigInteger denominator,
      int[] tight,
      BitSet enforced,
      BigInteger[] offsets) {
    this.rows = rows;
    this.denominator = denominator;
    this.tight = tight;
    this.enforced = enforced;
    this.offsets = offsets;
  }

  /** The lowest corner of the polytope's box, which is taken as the origin. */
  static Tableau atCorner(Polytope polytope, BigInteger[] objective) {
    int dimension = polytope.dimension();
    List<BigInteger[]> rows = new ArrayList<>();
    List<Span> corner = new ArrayList<>();
    int[] tight = new int[dimension];
    for (int i = 0; i < dimension; i++) {
      tight[i] = i;
      corner.add(new Span(polytope.box().get(i).lo(), polytope.box().get(i).lo()));
      rows.add(axis(i, ONE, ZERO, dimension));
    }
    for (int i = 0; i < dimension; i++) {
      rows.add(axis(i, ONE.negate(), polytope.box().get(i).size().subtract(ONE), dimension));
    }
    for (Slab slab : polytope.slabs()) {
      Span span = slab.span().minus(Slab.range(slab.normal(), corner));
      BigInteger[] above = new BigInteger[dimension + 1];
      BigInteger[] below = new BigInteger[dimension + 1];
      for (int i = 0; i < dimension; i++) {
        above[i] = slab.normal().get(i);
        below[i] = above[i].negate();
      }
      above[dimension] = span.lo().negate();
      below[dimension] = span.hi();
      Span range = Slab.range(slab.normal(), polytope.box());
      if (range.lo().compareTo(slab.span().lo()) < 0) {
        rows.add(above);
      }
      if (range.hi().compareTo(slab.span().hi()) > 0) {
        rows.add(below);
      }
    }
    BitSet enforced = new BitSet();
    enforced.set(0, rows.size());
    BigInteger[] offsets = new BigInteger[rows.size()];
    for (int i = 0; i < offsets.length; i++) {
      offsets[i] = rows.get(i)[dimension];
    }
    rows.add(objective);
    return new Tableau(rows.toArray(new BigInteger[0][]), ONE, tight, enforced, offsets);
  }

  private static BigInteger[] axis(int i, BigInteger sign, BigInteger constant, int dimension) {
    BigInteger[] row = new BigInteger[dimension + 1];
    Arrays.fill(row, ZERO);
    row[i] = sign;
    row[dimension] = constant;
    return row;
  }

  /** Some vertex, by the dual simplex method with Bland's rule; null if the polytope is empty. */
  @Nullable Tableau feasible(Budget budget) {
    Tableau at = this;
    for (int row = at.firstViolated(); row >= 0; row = at.firstViolated()) {
      int column = at.firstColumn(at.rows[row], 1);
      if (column < 0) {
        return null;
      }
      at = at.pivot(row, column, budget);
    }
    return at;
  }

  /** A vertex of a polytope that has the same integer points, and only inequalities it needs. */
  Tableau irredundant(Budget budget) {
    Tableau at = this;
    for (int row = enforced.length() - 1; row >= 0; row--) {
      Tableau without = at.without(row, budget);
      at = without == null ? at : without;
    }
    return at;
  }

  /** Minimises a slack without its own inequality. Null if it can reach -1, and so is needed. */
  private @Nullable Tableau without(int row, Budget budget) {
    BitSet others = (BitSet) enforced.clone();
    others.clear(row);
    Tableau at = new Tableau(rows, denominator, tight, others, offsets);
    // While the row is itself a column, its slack falls in that column's negative direction.
    for (int column = 0; column < tight.length; column++) {
      if (tight[column] == row) {
        int blocking = at.blockingRow(column, -1, budget);
        if (blocking < 0) {
          return null;
        }
        at = at.pivot(blocking, column, budget);
      }
    }
    while (at.rows[row][tight.length].add(at.denominator).signum() > 0) {
      int column = at.firstColumn(at.rows[row], -1);
      if (column < 0) {
        return at;
      }
      int blocking = at.blockingRow(column, 1, budget);
      if (blocking < 0) {
        return null;
      }
      at = at.pivot(blocking, column, budget);
    }
    return null;
  }

  /** The vertex where the objective is least. */
  Tableau optimal(Budget budget) {
    Tableau at = this;
    int column = firstColumn(objective(), -1);
    while (column >= 0) {
      at = at.pivot(at.blockingRow(column, 1, budget), column, budget);
      column = at.firstColumn(at.objective(), -1);
    }
    return at;
  }

  /**
   * The neighbours from which {@link #optimal} steps to this vertex. Starting from the optimum,
   * they span all vertices once each: the reverse search of Avis and Fukuda.
   */
  List<Tableau> children(Budget budget) {
    List<Tableau> children = new ArrayList<>();
    for (int column = 0; column < tight.length; column++) {
      if (objective()[column].signum() > 0) {
        int row = blockingRow(column, 1, budget);
        BigInteger[] there = Integers.exchange(objective(), rows[row], column, denominator);
        boolean leadsBack = true;
        for (int other = 0; other < tight.length; other++) {
          leadsBack &= other == column || tight[other] > row || there[other].signum() >= 0;
        }
        if (leadsBack) {
          children.add(pivot(row, column, budget));
        }
      }
    }
    return children;
  }

  /** The cone of the inequalities that meet at this vertex. */
  Cone cone() {
    int dimension = tight.length;
    BigInteger[][] lattice = new BigInteger[dimension][];
    BigInteger[] heights = new BigInteger[dimension];
    for (int i = 0; i < dimension; i++) {
      lattice[i] = Arrays.copyOf(rows[i], dimension);
      heights[i] = offsets[tight[i]].multiply(denominator);
    }
    BigInteger[] direction = Arrays.copyOf(objective(), dimension);
    return new Cone(denominator, lattice, direction, heights, denominator, false);
  }

  private BigInteger[] objective() {
    return rows[rows.length - 1];
  }

  private Tableau pivot(int row, int column, Budget budget) {
    spend(budget, (long) rows.length * tight.length * (1 + denominator.bitLength() / 32));
    BigInteger[][] next = rows.clone();
    for (int i = 0; i < rows.length; i++) {
      next[i] = Integers.exchange(rows[i], rows[row], column, denominator);
    }
    int[] nextTight = tight.clone();
    nextTight[column] = row;
    return new Tableau(next, rows[row][column].abs(), nextTight, enforced, offsets);
  }

  /** Of the columns where the row has the given sign, that of the first inequality; else -1. */
  private int firstColumn(BigInteger[] row, int sign) {
    int first = -1;
    for (int column = 0; column < tight.length; column++) {
      if (row[column].signum() == sign && (first < 0 || tight[column] < tight[first])) {
        first = column;
      }
    }
    return first;
  }

  private int firstViolated() {
    for (int row = enforced.nextSetBit(0); row >= 0; row = enforced.nextSetBit(row + 1)) {
      int sign = 0;
      for (int order = -1; sign == 0 && order <= row; order++) {
        sign = slack(row, order).signum();
      }
      if (sign < 0) {
        return row;
      }
    }
    return -1;
  }

  /** The ratio test: the first inequality met as a column moves up (1) or down (-1); else -1. */
  private int blockingRow(int column, int direction, Budget budget) {
    spend(budget, rows.length + 2L * tight.length);
    int best = -1;
    for (int row = enforced.nextSetBit(0); row >= 0; row = enforced.nextSetBit(row + 1)) {
      if (rows[row][column].signum() == -direction) {
        int sooner = best < 0 ? direction : 0;
        for (int order = -1; sooner == 0; order++) {
          sooner =
              cross(slack(row, order), slack(best, order), rows[row][column], rows[best][column])
                  .signum();
        }
        best = sooner == direction ? row : best;
      }
    }
    return best;
  }

  /** The coefficient of an inequality's infinitesimal in a slack, or for -1 its real part. */
  private BigInteger slack(int row, int order) {
    if (order < 0) {
      return rows[row][tight.length];
    }
    for (int column = 0; column < tight.length; column++) {
      if (tight[column] == order) {
        return order == row ? ZERO : rows[row][column].negate();
      }
    }
    return order == row ? denominator : ZERO;
  }
}
