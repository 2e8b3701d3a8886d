package io.github.junitreliability.count.core;

import io.github.junitreliability.fraction.BigFraction;
import java.math.BigInteger;

/**
 * Natural logarithms of numbers beyond the range of a double. They order searches, so they are the
 * same on every machine.
 */
public final class Logarithm {
  private static final double OF_TWO = StrictMath.log(2);

  private Logarithm() {}

  /** Of a number that is not negative. */
  public static double of(BigInteger value) {
    int dropped = Math.max(0, value.bitLength() - Long.SIZE + 1);
    return StrictMath.log((double) value.shiftRight(dropped).longValue()) + dropped * OF_TWO;
  }

  /** Of a fraction that is not negative. */
  public static double of(BigFraction value) {
    return of(value.getNumerator()) - of(value.getDenominator());
  }
}
