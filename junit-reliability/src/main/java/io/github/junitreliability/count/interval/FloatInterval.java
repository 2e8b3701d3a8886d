package io.github.junitreliability.count.interval;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.github.junitreliability.term.Op;

/**
 * The doubles from lo to hi, where -0.0 is below 0.0, and perhaps NaN too. An operation's result
 * holds whatever the JVM may compute from members: IEEE operations and the {@link Math} functions
 * that are specified as semi-monotonic are taken at the ends, and the others are widened by more
 * than their specified error.
 */
record FloatInterval(double lo, double hi, boolean nan) {
  static final FloatInterval ANY = new FloatInterval(NEGATIVE_INFINITY, POSITIVE_INFINITY, true);
  static final FloatInterval NAN = new FloatInterval(POSITIVE_INFINITY, NEGATIVE_INFINITY, true);

  /** Math allows 2.5 ulps at most: once at an end, and once inside, where an ulp may be double. */
  private static final int SLACK_ULPS = 16;

  /** Up to here an angle's place in its period is known to well within {@link #ANGLE_SLACK}. */
  private static final double MAX_ANGLE = 1e12;

  private static final double ANGLE_SLACK = 1e-14;

  static FloatInterval of(double value) {
    return Double.isNaN(value) ? NAN : new FloatInterval(value, value, false);
  }

  /** Whether an operation takes tens of nanoseconds. */
  static boolean isCostly(Op op) {
    return op == Op.FLOATING_REMAINDER || op.compareTo(Op.SQRT) > 0;
  }

  /** The numbers whose bits, as a signed integer, are in an interval. */
  static FloatInterval ofBits(long from, long to, boolean single) {
    if (from < 0 && to >= 0) {
      return ANY;
    }
    // With one sign, the magnitude rises with the bits, and NaNs come last.
    double least = single ? Float.intBitsToFloat((int) from) : Double.longBitsToDouble(from);
    double most = single ? Float.intBitsToFloat((int) to) : Double.longBitsToDouble(to);
    if (Double.isNaN(most) && !Double.isNaN(least)) {
      return of(least).hull(of(from < 0 ? NEGATIVE_INFINITY : POSITIVE_INFINITY)).hull(NAN);
    }
    return of(least).hull(of(most));
  }

  boolean isOnlyNan() {
    return lo > hi;
  }

  boolean isPoint() {
    return !nan && Double.compare(lo, hi) == 0;
  }

  boolean hasBothSigns() {
    return isNegative(lo) && !isNegative(hi);
  }

  double magnitude() {
    return Math.max(-lo, hi);
  }

  FloatInterval hull(FloatInterval other) {
    return new FloatInterval(Math.min(lo, other.lo), Math.max(hi, other.hi), nan || other.nan);
  }

  FloatInterval toFloat() {
    return new FloatInterval((float) lo, (float) hi, nan);
  }

  /**
   * The results of an operation from doubles to a double; a unary one ignores the right operand.
   */
  FloatInterval apply(Op op, FloatInterval right) {
    if (isPoint() && right.isPoint()) {
      return of(op.applyToDoubles(lo, right.lo));
    }
    boolean anyNan = nan || right.nan;
    if (anyNan && (op == Op.POW || op == Op.HYPOT)) {
      return ANY;
    }
    if (isOnlyNan() || right.isOnlyNan()) {
      return NAN;
    }
    FloatInterval result = applyToNumbers(op, right);
    return anyNan ? result.hull(NAN) : result;
  }

  private FloatInterval applyToNumbers(Op op, FloatInterval right) {
    return switch (op) {
      case NEGATE, FLOOR, CEIL, RINT, EXP, EXPM1, ATAN -> atEnds(op);
      case ABS -> abs();
      case SQRT, LOG, LOG10 -> onDomain(op, -0.0, POSITIVE_INFINITY);
      case LOG1P -> onDomain(op, -1, POSITIVE_INFINITY);
      case ASIN, ACOS -> onDomain(op, -1, 1);
      case CBRT, SINH -> atEnds(op).widen();
      case COSH -> abs().atEnds(op).widen();
      case TANH -> atEnds(op).widen().clamp(-1, 1);
      case SIN -> wave(op, Math.PI / 2);
      case COS -> wave(op, 0);
      case TAN -> mayMeet(Math.PI / 2, Math.PI) ? ANY : atEnds(op).widen();
      case ADD, SUBTRACT, MIN, MAX -> atCorners(op, right);
      case MULTIPLY ->
          (hasZero() && right.hasInfinity()) || (hasInfinity() && right.hasZero())
              ? ANY
              : atCorners(op, right);
      case FLOATING_DIVIDE ->
          right.hasBothSigns() || (hasZero() && right.hasZero()) ? ANY : atCorners(op, right);
      case FLOATING_REMAINDER -> remainder(right);
      case POW -> power(right);
      case HYPOT -> abs().atCorners(op, right.abs()).widen();
      case ATAN2 ->
          hasZero() && right.lo <= 0
              ? new FloatInterval(-Math.PI, Math.PI, false).widen()
              : atCorners(op, right).widen();
      default -> ANY;
    };
  }

  private FloatInterval atEnds(Op op) {
    return of(op.applyToDoubles(lo, 0)).hull(of(op.applyToDoubles(hi, 0)));
  }

  /** For an operation that is monotonic in each operand while the other is fixed. */
  private FloatInterval atCorners(Op op, FloatInterval right) {
    double a = op.applyToDoubles(lo, right.lo);
    double b = op.applyToDoubles(lo, right.hi);
    double c = op.applyToDoubles(hi, right.lo);
    double d = op.applyToDoubles(hi, right.hi);
    double least = Math.min(Math.min(a, b), Math.min(c, d));
    return Double.isNaN(least)
        ? ANY
        : new FloatInterval(least, Math.max(Math.max(a, b), Math.max(c, d)), false);
  }

  /** For a monotonic function that is NaN outside an interval. */
  private FloatInterval onDomain(Op op, double from, double to) {
    if (hi < from || lo > to) {
      return NAN;
    }
    FloatInterval values = clamp(from, to).atEnds(op);
    return lo < from || hi > to ? values.hull(NAN) : values;
  }

  private FloatInterval abs() {
    double least = hasZero() ? 0 : Math.min(Math.abs(lo), Math.abs(hi));
    return new FloatInterval(least, Math.abs(magnitude()), false);
  }

  private FloatInterval wave(Op op, double crest) {
    if (hasInfinity()) {
      return new FloatInterval(-1, 1, true);
    }
    FloatInterval ends = atEnds(op).widen().clamp(-1, 1);
    return new FloatInterval(
        mayMeet(crest + Math.PI, 2 * Math.PI) ? -1 : ends.lo,
        mayMeet(crest, 2 * Math.PI) ? 1 : ends.hi,
        false);
  }

  /** False only if no angle {@code phase + k * period} is in this interval. */
  private boolean mayMeet(double phase, double period) {
    double slack = ANGLE_SLACK * (1 + magnitude());
    return magnitude() > MAX_ANGLE
        || Math.ceil((lo - phase) / period - slack) <= (hi - phase) / period + slack;
  }

  private FloatInterval remainder(FloatInterval divisor) {
    double limit = divisor.magnitude();
    // The remainder is exact, and rises with the dividend within one period.
    if (divisor.isPoint() && !hasBothSigns() && hi - lo < limit && lo % limit <= hi % limit) {
      return new FloatInterval(lo % limit, hi % limit, false);
    }
    return new FloatInterval(
        isNegative(lo) ? Math.max(lo, -limit) : 0.0,
        isNegative(hi) ? -0.0 : Math.min(hi, limit),
        hasInfinity() || divisor.hasZero());
  }

  private FloatInterval power(FloatInterval exponent) {
    if (exponent.hasInfinity() || (isNegative(lo) && !exponent.isPoint())) {
      return ANY;
    }
    if (hasBothSigns()) {
      return clamp(lo, -0.0).power(exponent).hull(clamp(0.0, hi).power(exponent));
    }
    if (isNegative(lo) && exponent.lo != Math.rint(exponent.lo)) {
      // Only -0.0 and -infinity have such a power, and they can only be ends.
      return NAN.hull(of(Math.pow(lo, exponent.lo))).hull(of(Math.pow(hi, exponent.lo)));
    }
    return atCorners(Op.POW, exponent).widen();
  }

  private FloatInterval widen() {
    double from = Math.min(lo, Double.MAX_VALUE);
    double to = Math.max(hi, -Double.MAX_VALUE);
    return new FloatInterval(
        from - SLACK_ULPS * Math.ulp(from), to + SLACK_ULPS * Math.ulp(to), nan);
  }

  private FloatInterval clamp(double from, double to) {
    return new FloatInterval(Math.max(lo, from), Math.min(hi, to), nan);
  }

  private boolean hasZero() {
    return lo <= 0 && hi >= 0;
  }

  private boolean hasInfinity() {
    return magnitude() == POSITIVE_INFINITY;
  }

  private static boolean isNegative(double value) {
    return Double.doubleToRawLongBits(value) < 0;
  }
}
