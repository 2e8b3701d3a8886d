package io.github.junitreliability.term;

import java.math.BigInteger;

/**
 * The operations on 64-bit values that have no linear form. Float arithmetic is done in double and
 * rounded back, which gives the same bits for the operations that the JVM has.
 */
public enum Op {
  AND(Sort.LONG, Sort.LONG, 2),
  OR(Sort.LONG, Sort.LONG, 2),
  XOR(Sort.LONG, Sort.LONG, 2),
  /** Java's {@code /} on longs; 0 for a zero divisor, which the path excludes. */
  DIVIDE(Sort.LONG, Sort.LONG, 2),
  /** Java's {@code %} on longs; 0 for a zero divisor, which the path excludes. */
  REMAINDER(Sort.LONG, Sort.LONG, 2),
  BIT_COUNT(Sort.LONG, Sort.LONG, 1),
  LONG_TO_DOUBLE(Sort.LONG, Sort.DOUBLE, 1),
  LONG_TO_FLOAT(Sort.LONG, Sort.FLOAT, 1),
  FLOAT_TO_DOUBLE(Sort.FLOAT, Sort.DOUBLE, 1),
  DOUBLE_TO_FLOAT(Sort.DOUBLE, Sort.FLOAT, 1),
  DOUBLE_TO_LONG(Sort.DOUBLE, Sort.LONG, 1),
  DOUBLE_TO_INT(Sort.DOUBLE, Sort.INT, 1),
  ROUND(Sort.DOUBLE, Sort.LONG, 1),
  /** -1, 0 or 1; -1 for NaN. */
  COMPARE_NAN_LOW(Sort.DOUBLE, Sort.INT, 2),
  /** -1, 0 or 1; 1 for NaN. */
  COMPARE_NAN_HIGH(Sort.DOUBLE, Sort.INT, 2),
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  FLOATING_DIVIDE(2),
  FLOATING_REMAINDER(2),
  NEGATE(1),
  ABS(1),
  MIN(2),
  MAX(2),
  FLOOR(1),
  CEIL(1),
  RINT(1),
  SQRT(1),
  CBRT(1),
  EXP(1),
  EXPM1(1),
  LOG(1),
  LOG10(1),
  LOG1P(1),
  POW(2),
  HYPOT(2),
  SIN(1),
  COS(1),
  TAN(1),
  ASIN(1),
  ACOS(1),
  ATAN(1),
  ATAN2(2),
  SINH(1),
  COSH(1),
  TANH(1);

  /** How an integer is to be read: as itself, or as the bits of a floating-point number. */
  public enum Sort {
    INT,
    LONG,
    FLOAT,
    DOUBLE;

    public BigInteger min() {
      return BigInteger.valueOf(this == INT || this == FLOAT ? Integer.MIN_VALUE : Long.MIN_VALUE);
    }

    public BigInteger max() {
      return min().not();
    }
  }

  private final Sort operands;
  private final Sort result;
  private final int arity;

  Op(int arity) {
    this(Sort.DOUBLE, Sort.DOUBLE, arity);
  }

  Op(Sort operands, Sort result, int arity) {
    this.operands = operands;
    this.result = result;
    this.arity = arity;
  }

  public Sort operands() {
    return operands;
  }

  public Sort result() {
    return result;
  }

  public int arity() {
    return arity;
  }

  /** The result for concrete operands; {@code b} is ignored by a unary operation. */
  public long apply(long a, long b) {
    double x = Double.longBitsToDouble(a);
    double y = Double.longBitsToDouble(b);
    return switch (this) {
      case AND -> a & b;
      case OR -> a | b;
      case XOR -> a ^ b;
      case DIVIDE -> b == 0 ? 0 : a / b;
      case REMAINDER -> b == 0 ? 0 : a % b;
      case BIT_COUNT -> Long.bitCount(a);
      case LONG_TO_DOUBLE -> Double.doubleToRawLongBits((double) a);
      case LONG_TO_FLOAT -> Float.floatToRawIntBits((float) a);
      case FLOAT_TO_DOUBLE -> Double.doubleToRawLongBits(Float.intBitsToFloat((int) a));
      case DOUBLE_TO_FLOAT -> Float.floatToRawIntBits((float) x);
      case DOUBLE_TO_LONG -> (long) x;
      case DOUBLE_TO_INT -> (int) x;
      case ROUND -> Math.round(x);
      case COMPARE_NAN_LOW -> x > y ? 1 : x == y ? 0 : -1;
      case COMPARE_NAN_HIGH -> x < y ? -1 : x == y ? 0 : 1;
      default -> Double.doubleToRawLongBits(applyToDoubles(x, y));
    };
  }

  /** The result of an operation from doubles to a double. */
  public double applyToDoubles(double x, double y) {
    return switch (this) {
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case FLOATING_DIVIDE -> x / y;
      case FLOATING_REMAINDER -> x % y;
      case NEGATE -> -x;
      case ABS -> Math.abs(x);
      case MIN -> Math.min(x, y);
      case MAX -> Math.max(x, y);
      case FLOOR -> Math.floor(x);
      case CEIL -> Math.ceil(x);
      case RINT -> Math.rint(x);
      case SQRT -> Math.sqrt(x);
      case CBRT -> Math.cbrt(x);
      case EXP -> Math.exp(x);
      case EXPM1 -> Math.expm1(x);
      case LOG -> Math.log(x);
      case LOG10 -> Math.log10(x);
      case LOG1P -> Math.log1p(x);
      case POW -> Math.pow(x, y);
      case HYPOT -> Math.hypot(x, y);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
      case ASIN -> Math.asin(x);
      case ACOS -> Math.acos(x);
      case ATAN -> Math.atan(x);
      case ATAN2 -> Math.atan2(x, y);
      case SINH -> Math.sinh(x);
      case COSH -> Math.cosh(x);
      case TANH -> Math.tanh(x);
      default -> throw new IllegalStateException(this + " does not map doubles to a double");
    };
  }
}
