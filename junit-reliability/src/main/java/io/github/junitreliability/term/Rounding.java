package io.github.junitreliability.term;

import java.math.BigInteger;
import java.math.RoundingMode;

/** Division with each of the rounding modes of {@code BigDecimal}, as one term. */
public final class Rounding {
  private Rounding() {}

  /** The rounded quotient by a positive divisor. {@code UNNECESSARY} rounds down. */
  public static Term quotient(Term dividend, BigInteger divisor, RoundingMode mode) {
    return switch (mode) {
      case FLOOR, UNNECESSARY -> Quotient.of(dividend, divisor);
      case CEILING -> Quotient.of(dividend.plus(Term.of(divisor)).plus(-1), divisor);
      case HALF_EVEN -> {
        // Half up, but for the ties below an odd number, which come once in two divisors.
        Term up = ofSize(dividend, divisor, RoundingMode.HALF_UP);
        BigInteger[] half = divisor.divideAndRemainder(BigInteger.TWO);
        yield half[1].signum() != 0
            ? up
            : up.minus(Term.of(Mod.of(dividend, divisor.shiftLeft(1)).eq(Term.of(half[0]))));
      }
      default ->
          Choice.of(
              dividend.ge(Term.ZERO),
              ofSize(dividend, divisor, mode),
              ofSize(dividend.negate(), divisor, mode).negate());
    };
  }

  /** The modes that treat both signs alike, for a dividend that is not negative. */
  private static Term ofSize(Term dividend, BigInteger divisor, RoundingMode mode) {
    BigInteger bias =
        switch (mode) {
          case UP -> divisor.subtract(BigInteger.ONE);
          case HALF_UP -> divisor.shiftRight(1);
          case HALF_DOWN -> divisor.subtract(BigInteger.ONE).shiftRight(1);
          default -> BigInteger.ZERO;
        };
    return Quotient.of(dividend.plus(Term.of(bias)), divisor);
  }
}
