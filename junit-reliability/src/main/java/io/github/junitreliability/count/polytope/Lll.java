package io.github.junitreliability.count.polytope;

import static io.github.junitreliability.count.core.OutOfSteps.spend;

import io.github.junitreliability.count.core.Budget;
import java.math.BigInteger;

/**
 * Lattice reduction after Lenstra, Lenstra and Lovász, in the manner of Schnorr and Euchner: the
 * basis is exact and its orthogonalisation is in floating point. Rounding can cost shortness, but
 * the result is always a basis of the same lattice.
 */
final class Lll {
  private static final double LOVASZ = 0.9;
  private static final double SIZE_REDUCED = 0.51;
  private static final int SIGNIFICAND_BITS = 52;

  /** Longer entries are scaled down, so that their squares are finite. */
  private static final int MAX_BITS = 480;

  private final BigInteger[][] basis;
  private final double[][] rounded;
  private final double[][] orthogonal;
  private final double[] squares;
  private final double[] mu;
  private final int bits;

  private Lll(BigInteger[][] given) {
    int n = given.length;
    basis = given.clone();
    rounded = new double[n][n];
    orthogonal = new double[n][n];
    squares = new double[n];
    mu = new double[n];
    int longest = 0;
    for (BigInteger[] vector : given) {
      for (BigInteger entry : vector) {
        longest = Math.max(longest, entry.bitLength());
      }
    }
    bits = longest;
  }

  static BigInteger[][] reduce(BigInteger[][] basis, Budget budget) {
    Lll lll = new Lll(basis);
    lll.run(budget);
    return lll.basis;
  }

  private void run(Budget budget) {
    int n = basis.length;
    long roundsLeft = 8L * n * n * (bits + 1);
    int k = 0;
    while (k < n && roundsLeft-- > 0) {
      spend(budget, 2L * n);
      orthogonalise(k);
      if (sizeReduce(k, budget)) {
        continue;
      }
      if (k > 0 && squares[k] < (LOVASZ - mu[k - 1] * mu[k - 1]) * squares[k - 1]) {
        BigInteger[] shorter = basis[k];
        basis[k] = basis[k - 1];
        basis[--k] = shorter;
      } else {
        k++;
      }
    }
  }

  private void orthogonalise(int k) {
    double[] rest = orthogonal[k];
    for (int i = 0; i < rest.length; i++) {
      rest[i] = basis[k][i].shiftRight(Math.max(0, bits - MAX_BITS)).doubleValue();
      rounded[k][i] = rest[i];
    }
    for (int j = 0; j < k; j++) {
      mu[j] = dot(rest, orthogonal[j]) / squares[j];
      for (int i = 0; i < rest.length; i++) {
        rest[i] -= mu[j] * orthogonal[j][i];
      }
    }
    squares[k] = dot(rest, rest);
  }

  /** Takes multiples of the earlier vectors from vector k; false if there were none to take. */
  private boolean sizeReduce(int k, Budget budget) {
    boolean changed = false;
    for (int j = k - 1; j >= 0; j--) {
      double ratio = dot(rounded[k], orthogonal[j]) / squares[j];
      if (Math.abs(ratio) > SIZE_REDUCED && Double.isFinite(ratio)) {
        spend(budget, basis.length);
        double times = Math.rint(ratio);
        int shift = Math.max(0, Math.getExponent(times) - SIGNIFICAND_BITS);
        BigInteger exact = BigInteger.valueOf((long) Math.scalb(times, -shift)).shiftLeft(shift);
        basis[k] = basis[k].clone();
        for (int i = 0; i < basis.length; i++) {
          basis[k][i] = basis[k][i].subtract(exact.multiply(basis[j][i]));
          rounded[k][i] -= times * rounded[j][i];
        }
        changed = true;
      }
    }
    return changed;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
