package io.github.junitreliability.count.core;

import java.math.BigInteger;

/**
 * Bounds on a weighted model count: the sum, over the solutions, of the product of their values'
 * integer weights. Counting works with these, and divides by the denominators once at the end.
 */
public record Weight(BigInteger lower, BigInteger upper) {
  public static final Weight ZERO = exactly(BigInteger.ZERO);
  public static final Weight ONE = exactly(BigInteger.ONE);

  public static Weight exactly(BigInteger weight) {
    return new Weight(weight, weight);
  }

  public boolean isExact() {
    return lower.equals(upper);
  }

  public boolean isZero() {
    return upper.signum() == 0;
  }

  public Weight plus(Weight other) {
    return new Weight(lower.add(other.lower), upper.add(other.upper));
  }

  /** What is left of this without a part of it. */
  public Weight minus(Weight part) {
    return new Weight(lower.subtract(part.upper).max(BigInteger.ZERO), upper.subtract(part.lower));
  }

  public Weight times(Weight other) {
    return isExact() && other.isExact()
        ? exactly(lower.multiply(other.lower))
        : new Weight(lower.multiply(other.lower), upper.multiply(other.upper));
  }

  /** Combines two estimates of the same weight. */
  public Weight intersect(Weight other) {
    return new Weight(lower.max(other.lower), upper.min(other.upper));
  }

  /** The natural logarithm of the middle. */
  public double log() {
    return isExact()
        ? Logarithm.of(lower)
        : Logarithm.of(lower.add(upper)) - Logarithm.of(BigInteger.TWO);
  }
}
