package io.github.junitreliability.count;

import io.github.junitreliability.fraction.BigFraction;

/**
 * What is known of a mass. The ends differ only when a counting budget ran out.
 *
 * @param lower the mass is at least this
 * @param upper the mass is at most this
 */
public record Bounds(BigFraction lower, BigFraction upper) {
  /** No mass. */
  public static final Bounds ZERO = exactly(BigFraction.ZERO);

  /** A mass that is known exactly. */
  public static Bounds exactly(BigFraction mass) {
    return new Bounds(mass, mass);
  }

  /** Whether the mass is known exactly. */
  public boolean isExact() {
    return lower.equals(upper);
  }

  /** Whether it is known to be zero. */
  public boolean isZero() {
    return upper.getNumerator().signum() == 0;
  }

  /** Whether it is known to be one. */
  public boolean isOne() {
    return isExact() && lower.equals(BigFraction.ONE);
  }

  /** The sum of two masses. */
  public Bounds plus(Bounds other) {
    BigFraction sum = lower.add(other.lower);
    return new Bounds(sum, isExact() && other.isExact() ? sum : upper.add(other.upper));
  }

  /** The product of two masses. */
  public Bounds times(Bounds other) {
    BigFraction product = lower.multiply(other.lower);
    return new Bounds(
        product, isExact() && other.isExact() ? product : upper.multiply(other.upper));
  }

  /** The product with a factor that is not negative. */
  public Bounds times(BigFraction factor) {
    return times(exactly(factor));
  }

  /** The share that this part has of a whole; zero if the whole is. */
  public Bounds shareOf(Bounds whole) {
    if (isZero() || whole.isZero()) {
      return ZERO;
    }
    BigFraction least = lower.divide(whole.upper);
    if (isExact() && whole.isExact()) {
      return exactly(least);
    }
    boolean belowOne = upper.compareTo(whole.lower) < 0;
    return new Bounds(least, belowOne ? upper.divide(whole.lower) : BigFraction.ONE);
  }
}
