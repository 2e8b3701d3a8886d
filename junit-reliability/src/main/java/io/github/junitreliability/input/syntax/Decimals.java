package io.github.junitreliability.input.syntax;

import io.github.junitreliability.fraction.BigFraction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Exact numbers as users write and read them. */
public final class Decimals {
  private static final int MOST_DIGITS = 400;
  static final String LIMIT = "A number has at most " + MOST_DIGITS + " digits.";

  private Decimals() {}

  /**
   * Parses a number; empty if it is malformed, or its digits or exponent would make arithmetic
   * slow.
   */
  public static Optional<BigDecimal> parse(String text) {
    try {
      return text.length() > MOST_DIGITS
          ? Optional.empty()
          : Optional.of(new BigDecimal(text))
              .filter(value -> value.scale() >= -MOST_DIGITS && value.scale() <= MOST_DIGITS);
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** The decimal that was typed for a finite double: the shortest that rounds to it. */
  public static BigDecimal shortest(double value) {
    return shortest(value, text -> Double.parseDouble(text) == value);
  }

  /** The same for a finite float. */
  public static BigDecimal shortestFloat(float value) {
    return shortest(value, text -> Float.parseFloat(text) == value);
  }

  private static BigDecimal shortest(double value, Predicate<String> roundsToIt) {
    // Double.toString gives a needless digit now and then before Java 19.
    for (int digits = 1; ; digits++) {
      BigDecimal decimal = new BigDecimal(value, new MathContext(digits));
      if (roundsToIt.test(decimal.toString())) {
        return decimal.scale() < 0 ? decimal.setScale(0) : decimal;
      }
    }
  }

  /** The same number as a fraction. */
  public static BigFraction fraction(BigDecimal value) {
    return value.scale() <= 0
        ? new BigFraction(value.toBigIntegerExact())
        : new BigFraction(value.unscaledValue(), BigInteger.TEN.pow(value.scale()));
  }

  /** -1, 0 or 1. */
  public static int sign(BigFraction value) {
    return value.getNumerator().signum();
  }

  /** Whether the number is from 0 to 1. */
  public static boolean isProbability(BigFraction value) {
    return sign(value) >= 0 && value.getNumerator().compareTo(value.getDenominator()) <= 0;
  }

  /** The least common multiple of the denominators. */
  private static BigInteger commonDenominator(List<BigFraction> values) {
    BigInteger common = BigInteger.ONE;
    for (BigFraction value : values) {
      common = common.multiply(value.getDenominator().divide(common.gcd(value.getDenominator())));
    }
    return common;
  }

  /** The smallest whole numbers in the same proportions. */
  public static List<BigInteger> wholeWeights(List<BigFraction> values) {
    BigInteger common = commonDenominator(values);
    List<BigInteger> scaled =
        values.stream()
            .map(value -> value.getNumerator().multiply(common.divide(value.getDenominator())))
            .toList();
    BigInteger divisor = scaled.stream().reduce(BigInteger.ZERO, BigInteger::gcd);
    return divisor.signum() == 0 ? scaled : scaled.stream().map(w -> w.divide(divisor)).toList();
  }

  /** The nearest double, however long the fraction's parts are. */
  public static double toDouble(BigFraction value) {
    return rounded(value).doubleValue();
  }

  /** A decimal where that is exact, else {@code n/d}. */
  public static String text(BigFraction value) {
    BigDecimal decimal = rounded(value);
    return fraction(decimal).equals(value)
        ? decimal.stripTrailingZeros().toPlainString()
        : value.getNumerator() + "/" + value.getDenominator();
  }

  /** The number to 34 digits. */
  public static BigDecimal rounded(BigFraction value) {
    return new BigDecimal(value.getNumerator())
        .divide(new BigDecimal(value.getDenominator()), MathContext.DECIMAL128);
  }
}
