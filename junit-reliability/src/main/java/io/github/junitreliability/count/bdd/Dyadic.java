package io.github.junitreliability.count.bdd;

import java.math.BigInteger;

/**
 * A float or double that is {@code mantissa * 2^exponent} exactly. It covers conversions from
 * integers, sums and constant factors, while they stay far from overflow and underflow. The sign of
 * a zero is lost, which no operation here can tell.
 */
record Dyadic(BitVector mantissa, int exponent) {
  static final int FLOAT_PRECISION = 24;
  static final int DOUBLE_PRECISION = 53;

  /** Within this, every value but zero is a normal float. */
  private static final int MAX_EXPONENT = 120;

  Dyadic {
    if (exponent < -MAX_EXPONENT || exponent + mantissa.width() > MAX_EXPONENT) {
      throw new TooHard();
    }
  }

  static Dyadic of(Circuit circuit, double value) {
    return new Dyadic(BitVector.of(circuit, oddPart(value)), exponentOf(value));
  }

  private static BigInteger oddPart(double value) {
    return BigInteger.valueOf((long) Math.scalb(value, -exponentOf(value)));
  }

  /** The place of the lowest one. */
  private static int exponentOf(double value) {
    if (!Double.isFinite(value)) {
      throw new TooHard();
    }
    int lowest = Math.getExponent(value) - DOUBLE_PRECISION + 1;
    return value == 0 ? 0 : lowest + Long.numberOfTrailingZeros((long) Math.scalb(value, -lowest));
  }

  Dyadic round(int precision) {
    return new Dyadic(mantissa.round(precision), exponent);
  }

  Dyadic negate() {
    return new Dyadic(mantissa.negate(), exponent);
  }

  Dyadic abs() {
    return new Dyadic(mantissa.negate().when(mantissa.sign(), mantissa), exponent);
  }

  Dyadic plus(Dyadic other) {
    int common = Math.min(exponent, other.exponent);
    return new Dyadic(
        mantissa.shift(exponent - common).plus(other.mantissa.shift(other.exponent - common)),
        common);
  }

  Dyadic times(double factor) {
    if (oddPart(factor).bitLength() > BitVector.MAX_SMALL_BITS) {
      throw new TooHard();
    }
    return new Dyadic(mantissa.times(oddPart(factor)), exponent + exponentOf(factor));
  }

  /** Only a power of two divides exactly. */
  Dyadic dividedBy(double divisor) {
    if (!oddPart(divisor).abs().equals(BigInteger.ONE)) {
      throw new TooHard();
    }
    return times(1 / divisor);
  }

  BitVector floor() {
    return mantissa.shift(exponent);
  }

  BitVector ceiling() {
    return exponent >= 0 ? floor() : negate().floor().negate();
  }

  BitVector truncate() {
    return ceiling().when(mantissa.sign(), floor());
  }
}
