package io.github.junitreliability.count.polytope;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * Adds up the generating functions of unimodular cones at the point where they count. Along a
 * direction, a cone's is {@code exp(a t) / product(1 - exp(-b[j] t))}, and its share is the
 * constant term: a Todd polynomial, computed here as a moment from its cumulants.
 *
 * <p>Shares are fractions, but their total is an integer. Each is therefore cut off after 64 binary
 * places and the total is rounded, which is exact for fewer than 2^63 cones.
 */
final class ConeSum {
  private static final int PLACES = 64;

  private final int dimension;
  private final BigInteger[][] binomials;

  /** t is stretched by this, the product of the primes to dimension + 1, to clear denominators. */
  private final BigInteger stretch;

  /** {@code -stretch^k * Bernoulli(k) / k}: times the k-th power sum of b, the k-th cumulant. */
  private final BigInteger[] cumulantFactors;

  private final BigInteger commonDenominator;
  private BigInteger total = ZERO;

  ConeSum(int dimension) {
    this.dimension = dimension;
    binomials = pascal(dimension + 1);
    BigInteger primorial = ONE;
    BigInteger factorial = ONE;
    for (int k = 2; k <= dimension + 1; k++) {
      BigInteger next = BigInteger.valueOf(k);
      primorial = primorial.gcd(next).equals(ONE) ? primorial.multiply(next) : primorial;
      factorial = factorial.multiply(next.subtract(ONE));
    }
    stretch = primorial;
    commonDenominator = factorial.multiply(stretch.pow(dimension));
    BigInteger[] bernoulli = new BigInteger[dimension + 1];
    cumulantFactors = new BigInteger[dimension + 1];
    bernoulli[0] = ONE;
    for (int k = 1; k <= dimension; k++) {
      BigInteger sum = ZERO;
      for (int j = 0; j < k; j++) {
        sum = sum.add(binomials[k + 1][j].multiply(bernoulli[j])).multiply(stretch);
      }
      bernoulli[k] = sum.divide(BigInteger.valueOf(-k - 1L));
      cumulantFactors[k] = bernoulli[k].divide(BigInteger.valueOf(-k));
    }
  }

  private static BigInteger[][] pascal(int last) {
    BigInteger[][] rows = new BigInteger[last + 1][];
    for (int n = 0; n <= last; n++) {
      rows[n] = new BigInteger[n + 1];
      for (int k = 0; k <= n; k++) {
        rows[n][k] = k == 0 || k == n ? ONE : rows[n - 1][k - 1].add(rows[n - 1][k]);
      }
    }
    return rows;
  }

  /** Adds a unimodular cone, none of whose edges may be orthogonal to the direction. */
  void add(Cone cone) {
    BigInteger[] powerSums = new BigInteger[dimension + 1];
    Arrays.fill(powerSums, ZERO);
    BigInteger denominator = commonDenominator;
    for (BigInteger b : cone.direction()) {
      denominator = denominator.multiply(b);
      powerSums[1] = powerSums[1].add(b);
      BigInteger square = b.multiply(b);
      BigInteger power = ONE;
      for (int k = 2; k <= dimension; k += 2) {
        power = power.multiply(square);
        powerSums[k] = powerSums[k].add(power);
      }
    }
    BigInteger mean =
        cone.exponent().multiply(stretch).add(cumulantFactors[1].multiply(powerSums[1]));
    // Odd cumulants after the first vanish, and with them the odd central moments.
    BigInteger[] central = new BigInteger[dimension + 1];
    central[0] = ONE;
    BigInteger moment = ONE;
    for (int n = 1; n <= dimension; n++) {
      moment = moment.multiply(mean);
      if (n % 2 == 0) {
        central[n] = ZERO;
        for (int k = 2; k <= n; k += 2) {
          BigInteger factor = binomials[n - 1][k - 1].multiply(cumulantFactors[k]);
          central[n] = central[n].add(factor.multiply(powerSums[k]).multiply(central[n - k]));
        }
        moment = moment.add(binomials[dimension][n].multiply(central[n]));
      }
    }
    BigInteger share = moment.shiftLeft(PLACES).divide(denominator);
    total = cone.negative() ? total.subtract(share) : total.add(share);
  }

  BigInteger count() {
    return total.add(ONE.shiftLeft(PLACES - 1)).shiftRight(PLACES);
  }
}
