package io.github.junitreliability.count;

import java.math.BigInteger;

/**
 * Lagrange's formula for a polynomial's value at a natural number, from its values at 0, 1, 2...
 */
final class Polynomials {
  private Polynomials() {}

  /** The factor of each known value; there are fewer than the degree needs if the point is near. */
  static BigInteger[] extrapolation(BigInteger point, int degree) {
    int last = point.min(BigInteger.valueOf(degree)).intValue();
    BigInteger[] factors = new BigInteger[last + 1];
    BigInteger factor = BigInteger.ONE;
    for (int j = 0; j <= last; j++) {
      factors[j] = factor;
      factor =
          factor.multiply(point.subtract(BigInteger.valueOf(j))).divide(BigInteger.valueOf(j + 1L));
    }
    factor = BigInteger.ONE;
    for (int j = last; j >= 0; j--) {
      factors[j] = factors[j].multiply(factor);
      factor =
          factor
              .multiply(BigInteger.valueOf(j).subtract(point))
              .divide(BigInteger.valueOf(last - j + 1L));
    }
    return factors;
  }

  /** The value at the point, from the known values that start at an offset. */
  static BigInteger extrapolate(BigInteger[] factors, BigInteger[] values, int offset) {
    BigInteger sum = BigInteger.ZERO;
    for (int j = 0; j < factors.length; j++) {
      sum = sum.add(factors[j].multiply(values[offset + j]));
    }
    return sum;
  }
}
