package io.github.junitreliability.fraction;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A fraction in lowest terms. Commons Math's reduces each whole result with the JDK's divisor,
 * which for the masses of long runs costs more than finding them. This one cancels operands first.
 */
public final class BigFraction implements Comparable<BigFraction> {
  public static final BigFraction ZERO = new BigFraction(0);
  public static final BigFraction ONE = new BigFraction(1);

  private final BigInteger numerator;
  private final BigInteger denominator;

  public BigFraction(long whole) {
    this(BigInteger.valueOf(whole));
  }

  public BigFraction(BigInteger whole) {
    this(whole, BigInteger.ONE, BigInteger.ONE);
  }

  public BigFraction(long numerator, long denominator) {
    this(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  public BigFraction(BigInteger numerator, BigInteger denominator) {
    this(numerator, denominator, Gcd.of(numerator, denominator));
  }

  private BigFraction(BigInteger numerator, BigInteger denominator, BigInteger common) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("Division by zero");
    }
    BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
    this.numerator = over(numerator, divisor);
    this.denominator = over(denominator, divisor);
  }

  /** The exact value of a finite double. */
  public static BigFraction of(double value) {
    BigDecimal exact = new BigDecimal(value);
    return new BigFraction(exact.unscaledValue(), BigInteger.TEN.pow(exact.scale()));
  }

  private static BigInteger over(BigInteger value, BigInteger factor) {
    return factor.equals(BigInteger.ONE) ? value : value.divide(factor);
  }

  private static BigInteger gcd(BigInteger a, BigInteger b) {
    return a.equals(BigInteger.ONE) || b.equals(BigInteger.ONE) ? BigInteger.ONE : Gcd.of(a, b);
  }

  public BigInteger getNumerator() {
    return numerator;
  }

  public BigInteger getDenominator() {
    return denominator;
  }

  public BigFraction add(BigFraction other) {
    BigInteger shared = gcd(denominator, other.denominator);
    BigInteger own = over(denominator, shared);
    BigInteger sum =
        numerator.multiply(over(other.denominator, shared)).add(other.numerator.multiply(own));
    return new BigFraction(sum, own.multiply(other.denominator), gcd(sum, shared));
  }

  public BigFraction subtract(BigFraction other) {
    return add(other.negate());
  }

  public BigFraction multiply(BigFraction other) {
    BigInteger one = gcd(numerator, other.denominator);
    BigInteger two = gcd(other.numerator, denominator);
    return new BigFraction(
        over(numerator, one).multiply(over(other.numerator, two)),
        over(denominator, two).multiply(over(other.denominator, one)),
        BigInteger.ONE);
  }

  public BigFraction multiply(BigInteger factor) {
    return multiply(new BigFraction(factor));
  }

  public BigFraction multiply(long factor) {
    return multiply(new BigFraction(factor));
  }

  public BigFraction divide(BigFraction other) {
    return multiply(other.reciprocal());
  }

  public BigFraction divide(BigInteger divisor) {
    return divide(new BigFraction(divisor));
  }

  public BigFraction divide(long divisor) {
    return divide(new BigFraction(divisor));
  }

  public BigFraction reciprocal() {
    return new BigFraction(denominator, numerator, BigInteger.ONE);
  }

  public BigFraction negate() {
    return new BigFraction(numerator.negate(), denominator, BigInteger.ONE);
  }

  public BigFraction abs() {
    return numerator.signum() < 0 ? negate() : this;
  }

  public BigFraction pow(int exponent) {
    return new BigFraction(numerator.pow(exponent), denominator.pow(exponent), BigInteger.ONE);
  }

  /** The nearest double, or the one next to it. */
  public double doubleValue() {
    int shift = Long.SIZE + denominator.bitLength() - numerator.bitLength();
    return Math.scalb(numerator.shiftLeft(shift).divide(denominator).doubleValue(), -shift);
  }

  @Override
  public int compareTo(BigFraction other) {
    return denominator.equals(other.denominator)
        ? numerator.compareTo(other.numerator)
        : numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BigFraction that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  @Override
  public String toString() {
    return denominator.equals(BigInteger.ONE)
        ? numerator.toString()
        : numerator + " / " + denominator;
  }
}
