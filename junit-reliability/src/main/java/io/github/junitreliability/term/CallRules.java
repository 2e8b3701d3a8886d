package io.github.junitreliability.term;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Rewrites operations to linear forms where that is exact, since those count at any size. */
final class CallRules {
  private static final long EXACT_IN_DOUBLE = 1L << 53;

  private CallRules() {}

  static @Nullable Term simplify(Op op, Term left, Term right) {
    return switch (op) {
      case AND, OR, XOR -> left.isConstant() ? bitwise(op, right, left) : bitwise(op, left, right);
      case DIVIDE, REMAINDER -> right.isConstant() ? byConstant(op, left, right.constant()) : null;
      case COMPARE_NAN_LOW, COMPARE_NAN_HIGH -> compare(left, right);
      case DOUBLE_TO_LONG, ROUND -> integer(left);
      case DOUBLE_TO_INT -> {
        Term whole = integer(left);
        yield whole != null && whole.within(Integer.MIN_VALUE, Integer.MAX_VALUE) ? whole : null;
      }
      case FLOOR, CEIL, RINT -> integer(left) == null ? null : left;
      default -> null;
    };
  }

  /**
   * That a call lies in an interval, as a condition on its operands; null if there is none. This
   * covers {@code (a | b) == 0}, {@code (a | b) < 0} and {@code (a ^ b) == 0}, which save a branch.
   */
  static @Nullable Cond within(Call call, BigInteger low, BigInteger high) {
    if (call.op() != Op.OR && call.op() != Op.XOR) {
      return null;
    }
    Term left = call.left();
    Term right = call.right();
    if (low.signum() == 0 && high.signum() == 0) {
      return call.op() == Op.OR
          ? left.between(0, 0).and(right.between(0, 0))
          : left.minus(right).between(0, 0);
    }
    boolean negative = low.equals(call.min()) && high.equals(BigInteger.ONE.negate());
    boolean natural = low.signum() == 0 && high.equals(call.max());
    if (call.op() == Op.XOR || !(negative || natural)) {
      return null;
    }
    Cond bothNatural = left.ge(Term.ZERO).and(right.ge(Term.ZERO));
    return natural ? bothNatural : bothNatural.not();
  }

  private static @Nullable Term bitwise(Op op, Term left, Term right) {
    if (left.equals(right)) {
      return op == Op.XOR ? Term.ZERO : left;
    }
    Term both = right.isConstant() ? masked(left, right.constant()) : null;
    if (both == null && (disjoint(left, right) || disjoint(right, left))) {
      both = Term.ZERO;
    }
    if (both == null || op == Op.AND) {
      return both;
    }
    // a | b = a + b - (a & b) and a ^ b = a + b - 2 (a & b), if the sum's range stays as tight.
    Term result = left.plus(right).minus(op == Op.OR ? both : both.plus(both));
    return both.isConstant() || both.equals(left) ? result : null;
  }

  /** Whether {@code low} fits below the lowest bit that {@code high} can have. */
  private static boolean disjoint(Term high, Term low) {
    int lowestBit = high.content().gcd(high.constant()).getLowestSetBit();
    return low.min().signum() >= 0 && low.max().bitLength() <= lowestBit;
  }

  /** {@code value & mask}, for a mask that is one run of ones. */
  private static @Nullable Term masked(Term value, BigInteger mask) {
    if (mask.signum() == 0) {
      return Term.ZERO;
    }
    int shift = mask.getLowestSetBit();
    BigInteger unit = BigInteger.ONE.shiftLeft(shift);
    BigInteger modulus = mask.shiftRight(shift).add(BigInteger.ONE);
    if (modulus.signum() == 0) {
      return Quotient.of(value, unit).times(unit);
    }
    return modulus.signum() > 0 && modulus.bitCount() == 1
        ? Mod.of(Quotient.of(value, unit), modulus).times(unit)
        : null;
  }

  private static Term byConstant(Op op, Term dividend, BigInteger divisor) {
    if (divisor.signum() == 0) {
      return Term.ZERO;
    }
    return op == Op.REMAINDER
        ? dividend.remainder(divisor)
        : dividend.divide(divisor).wrap(Long.SIZE);
  }

  private static @Nullable Term compare(Term left, Term right) {
    Term a = integer(left);
    Term b = integer(right);
    if (a != null && b != null) {
      return a.compare(b);
    }
    if (a != null && right.isConstant()) {
      return compareWithConstant(a, right);
    }
    if (right.isConstant() || left.isConstant()) {
      Term byIndex = right.isConstant() ? compareGrid(left, right) : compareGrid(right, left);
      if (byIndex != null) {
        return right.isConstant() ? byIndex : byIndex.negate();
      }
    }
    Term reversed = b != null && left.isConstant() ? compareWithConstant(b, left) : null;
    return reversed == null ? null : reversed.negate();
  }

  private static @Nullable Term compareWithConstant(Term whole, Term bits) {
    double bound = Double.longBitsToDouble(bits.constant().longValue());
    if (Double.isNaN(bound)) {
      return null;
    }
    long floor = (long) Math.floor(bound);
    return floor == bound
        ? whole.compare(Term.of(floor))
        : Choice.of(whole.le(Term.of(floor)), Term.of(-1), Term.ONE);
  }

  /** A grid's points ascend, so comparing one with a constant bounds its index. */
  private static @Nullable Term compareGrid(Term point, Term bits) {
    boolean widened = point.asAtom() instanceof Call call && call.op() == Op.FLOAT_TO_DOUBLE;
    Atom atom = widened ? ((Call) point.atom(0)).left().asAtom() : point.asAtom();
    double bound = Double.longBitsToDouble(bits.constant().longValue());
    if (!(atom instanceof Grid grid)
        || grid.single() != widened
        || grid.step().signum() <= 0
        || !grid.index().within(-EXACT_IN_DOUBLE, EXACT_IN_DOUBLE)
        || Double.isNaN(bound)) {
      return null;
    }
    Cond less = grid.index().lt(Term.of(firstIndex(grid, bound, false)));
    Cond greater = grid.index().ge(Term.of(firstIndex(grid, bound, true)));
    return Choice.of(less, Term.of(-1), Term.of(greater));
  }

  /**
   * The first index whose point reaches the bound, or passes it; one past the last if none does.
   */
  private static long firstIndex(Grid grid, double bound, boolean pass) {
    long low = grid.index().min().longValue();
    long high = grid.index().max().longValue() + 1;
    while (low < high) {
      long middle = (low + high) >> 1;
      if (pass ? grid.valueAt(middle) > bound : grid.valueAt(middle) >= bound) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** The integer that a double was converted from without rounding. */
  private static @Nullable Term integer(Term bits) {
    return bits.asAtom() instanceof Call call
            && call.op() == Op.LONG_TO_DOUBLE
            && call.left().within(-EXACT_IN_DOUBLE, EXACT_IN_DOUBLE)
        ? call.left()
        : null;
  }
}
