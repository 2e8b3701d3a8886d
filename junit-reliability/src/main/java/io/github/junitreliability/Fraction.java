package io.github.junitreliability;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/**
 * An exact fraction in lowest terms, with a positive denominator.
 *
 * @param numerator the part above the line, which carries the sign
 * @param denominator the part below the line
 */
public record Fraction(BigInteger numerator, BigInteger denominator)
    implements Comparable<Fraction> {

  /** No mass. */
  public static final Fraction ZERO = of(0, 1);

  /** All the mass. */
  public static final Fraction ONE = of(1, 1);

  /**
   * Reduces the fraction to lowest terms.
   *
   * @throws ArithmeticException if the denominator is zero
   */
  public Fraction {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("The denominator of " + numerator + "/0 is zero");
    }
    BigInteger divisor = numerator.gcd(denominator);
    if (denominator.signum() < 0) {
      divisor = divisor.negate();
    }
    numerator = numerator.divide(divisor);
    denominator = denominator.divide(divisor);
  }

  /** Returns {@code numerator / denominator}. */
  public static Fraction of(long numerator, long denominator) {
    return new Fraction(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  /**
   * Reads a fraction as {@link #toString()} and the reports write it, or a whole number.
   *
   * @throws NumberFormatException if the text is neither
   */
  public static Fraction parse(String text) {
    if (!text.matches("-?\\d+(/0*[1-9]\\d*)?")) {
      throw new NumberFormatException("\"" + text + "\" is not a fraction such as 184/279");
    }
    String[] parts = text.split("/", 2);
    BigInteger denominator = parts.length == 1 ? BigInteger.ONE : new BigInteger(parts[1]);
    return new Fraction(new BigInteger(parts[0]), denominator);
  }

  /** Returns this value rounded to a {@code double}, however large its two parts are. */
  public double doubleValue() {
    return new BigDecimal(numerator)
        .divide(new BigDecimal(denominator), MathContext.DECIMAL128)
        .doubleValue();
  }

  @Override
  public int compareTo(Fraction other) {
    return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  /** Returns the form {@code 184/279}; whole numbers keep their {@code /1}. */
  @Override
  public String toString() {
    return numerator + "/" + denominator;
  }
}
