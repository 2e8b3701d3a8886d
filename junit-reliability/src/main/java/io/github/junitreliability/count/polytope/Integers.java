package io.github.junitreliability.count.polytope;

import static java.math.BigInteger.ONE;

import io.github.junitreliability.term.Quotient;
import java.math.BigInteger;

/** The integer arithmetic that {@link BigInteger} lacks. */
final class Integers {
  private Integers() {}

  static BigInteger floorDiv(BigInteger a, BigInteger b) {
    if (b.equals(ONE)) {
      return a;
    }
    return b.signum() > 0 ? Quotient.floor(a, b) : Quotient.floor(a.negate(), b.negate());
  }

  static BigInteger ceilDiv(BigInteger a, BigInteger b) {
    return floorDiv(a.negate(), b).negate();
  }

  /** The determinant {@code a * d - b * c}. */
  static BigInteger cross(BigInteger a, BigInteger b, BigInteger c, BigInteger d) {
    if (a.bitLength() + d.bitLength() < Long.SIZE - 2
        && b.bitLength() + c.bitLength() < Long.SIZE - 2) {
      return BigInteger.valueOf(a.longValue() * d.longValue() - b.longValue() * c.longValue());
    }
    return a.multiply(d).subtract(b.multiply(c));
  }

  /**
   * Rewrites a vector's coordinates after basis vector k has been exchanged for another, without
   * fractions (Bareiss). Both arguments are numerators over {@code denominator}; the result's are
   * over {@code |entering[k]|}.
   */
  static BigInteger[] exchange(
      BigInteger[] vector, BigInteger[] entering, int k, BigInteger denominator) {
    boolean negative = entering[k].signum() < 0;
    BigInteger pivot = entering[k].abs();
    boolean sameScale = pivot.equals(denominator);
    if (sameScale && vector[k].signum() == 0) {
      return vector;
    }
    BigInteger factor = negative ? vector[k].negate() : vector[k];
    BigInteger[] result = new BigInteger[vector.length];
    for (int i = 0; i < result.length; i++) {
      if (i == k) {
        result[i] = factor;
      } else if (sameScale && entering[i].signum() == 0) {
        result[i] = vector[i];
      } else {
        result[i] = floorDiv(cross(vector[i], entering[i], factor, pivot), denominator);
      }
    }
    return result;
  }
}
