package io.github.junitreliability.fraction;

import java.math.BigInteger;

/**
 * The greatest common divisor by Lehmer's method (Knuth, volume 2, algorithm 4.5.2L). It takes some
 * thirty bits off in each pass over the numbers, where the JDK's takes one or two.
 */
public final class Gcd {
  private static final int LEADING_BITS = 61;

  /** Below this length the JDK's is as quick. */
  private static final int SHORT = 256;

  private Gcd() {}

  public static BigInteger of(BigInteger one, BigInteger other) {
    BigInteger u = one.abs().max(other.abs());
    BigInteger v = one.abs().min(other.abs());
    while (v.bitLength() > SHORT) {
      int shift = u.bitLength() - LEADING_BITS;
      long[] x = {u.shiftRight(shift).longValue(), 1, 0};
      long[] y = {v.shiftRight(shift).longValue(), 0, 1};
      // Euclid's steps on the leading bits, for as long as the rest cannot change a quotient.
      while (y[0] + y[1] != 0
          && y[0] + y[2] != 0
          && (x[0] + x[1]) / (y[0] + y[1]) == (x[0] + x[2]) / (y[0] + y[2])) {
        long quotient = (x[0] + x[1]) / (y[0] + y[1]);
        long[] rest = {x[0] - quotient * y[0], x[1] - quotient * y[1], x[2] - quotient * y[2]};
        x = y;
        y = rest;
      }
      BigInteger next = x[2] == 0 ? u.mod(v) : combined(y, u, v);
      u = x[2] == 0 ? v : combined(x, u, v);
      v = next;
    }
    return u.gcd(v);
  }

  private static BigInteger combined(long[] row, BigInteger u, BigInteger v) {
    return u.multiply(BigInteger.valueOf(row[1])).add(v.multiply(BigInteger.valueOf(row[2])));
  }
}
