package io.github.junitreliability.input.law;

import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.input.syntax.Decimals;
import java.math.BigInteger;
import org.apache.commons.math3.fraction.BigFraction;

/** Interval arithmetic on masses, which are never negative. */
public final class Masses {
  /** No mass. */
  public static final Bounds ZERO = Bounds.exactly(BigFraction.ZERO);

  private Masses() {}

  /** Whether it is known to be one. */
  public static boolean isOne(Bounds mass) {
    return mass.isExact() && mass.lower().equals(BigFraction.ONE);
  }

  /** Whether it is known to be zero. */
  public static boolean isZero(Bounds mass) {
    return Decimals.sign(mass.upper()) == 0;
  }

  /** {@code a + b}. */
  public static Bounds plus(Bounds a, Bounds b) {
    BigFraction lower = a.lower().add(b.lower());
    return new Bounds(lower, a.isExact() && b.isExact() ? lower : a.upper().add(b.upper()));
  }

  /** {@code a * b}. */
  public static Bounds times(Bounds a, Bounds b) {
    BigFraction lower = a.lower().multiply(b.lower());
    return new Bounds(lower, a.isExact() && b.isExact() ? lower : a.upper().multiply(b.upper()));
  }

  /** {@code a * factor}. */
  public static Bounds times(Bounds a, BigFraction factor) {
    return times(a, Bounds.exactly(factor));
  }

  /** The natural logarithm, however long the fraction's parts are. */
  public static double log(BigFraction mass) {
    return log(mass.getNumerator()) - log(mass.getDenominator());
  }

  private static double log(BigInteger value) {
    int dropped = Math.max(0, value.bitLength() - Long.SIZE);
    return StrictMath.log(value.shiftRight(dropped).doubleValue()) + dropped * StrictMath.log(2);
  }

  /** The share that a part has of a whole; zero if the whole is. */
  public static Bounds share(Bounds part, Bounds whole) {
    if (isZero(part) || isZero(whole)) {
      return ZERO;
    }
    BigFraction lower = part.lower().divide(whole.upper());
    if (part.isExact() && whole.isExact()) {
      return Bounds.exactly(lower);
    }
    boolean belowOne = part.upper().compareTo(whole.lower()) < 0;
    return new Bounds(lower, belowOne ? part.upper().divide(whole.lower()) : BigFraction.ONE);
  }
}
