package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.fraction.Gcd;
import io.github.junitreliability.input.syntax.Decimals;
import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A running sum of masses. It keeps them over a common denominator and reduces only when read,
 * since a greatest common divisor for each path would cost more than finding the path.
 */
public final class MassSum {
  private BigInteger numerator = BigInteger.ZERO;
  private BigInteger denominator = BigInteger.ONE;
  private @Nullable BigFraction reduced = BigFraction.ZERO;

  public void add(BigFraction mass) {
    if (Decimals.sign(mass) == 0) {
      return;
    }
    BigInteger other = mass.getDenominator();
    BigInteger[] division = denominator.divideAndRemainder(other);
    BigInteger scale = division[0];
    if (division[1].signum() != 0) {
      BigInteger missing = other.divide(Gcd.of(other, division[1]));
      numerator = numerator.multiply(missing);
      denominator = denominator.multiply(missing);
      scale = denominator.divide(other);
    }
    numerator = numerator.add(mass.getNumerator().multiply(scale));
    reduced = null;
  }

  public BigFraction value() {
    if (reduced == null) {
      reduced = new BigFraction(numerator, denominator);
    }
    return reduced;
  }

  /** Adds a mass to the sum of its key. */
  public static <K> void add(Map<K, MassSum> sums, K key, BigFraction mass) {
    sums.computeIfAbsent(key, unused -> new MassSum()).add(mass);
  }

  /** The sum of a key; zero if nothing was added to it. */
  public static <K> BigFraction of(Map<K, MassSum> sums, K key) {
    MassSum sum = sums.get(key);
    return sum == null ? BigFraction.ZERO : sum.value();
  }
}
