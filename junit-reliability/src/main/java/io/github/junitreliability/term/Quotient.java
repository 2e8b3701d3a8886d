package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.List;

/** Division by a positive constant, rounded down. */
public final class Quotient extends Atom {
  private final Term dividend;
  private final BigInteger divisor;

  private Quotient(Term dividend, BigInteger divisor) {
    super(
        new Hasher('Q').add(dividend.digest()).add(divisor).digest(),
        floor(dividend.min(), divisor),
        floor(dividend.max(), divisor));
    this.dividend = dividend;
    this.divisor = divisor;
  }

  public static Term of(Term dividend, BigInteger divisor) {
    if (divisor.equals(BigInteger.ONE)) {
      return dividend;
    }
    BigInteger lowest = floor(dividend.min(), divisor);
    if (lowest.equals(floor(dividend.max(), divisor))) {
      return Term.of(lowest);
    }
    Term whole = Term.of(floor(dividend.constant(), divisor));
    Term rest = Term.of(dividend.constant().mod(divisor));
    for (int i = 0; i < dividend.size(); i++) {
      BigInteger[] parts = dividend.coefficient(i).divideAndRemainder(divisor);
      if (parts[1].signum() == 0) {
        whole = whole.plus(dividend.atom(i).term().times(parts[0]));
      } else {
        rest = rest.plus(dividend.summand(i));
      }
    }
    BigInteger common = rest.content().gcd(divisor);
    rest = rest.dividedDown(common);
    BigInteger remaining = divisor.divide(common);
    if (rest.size() == 1
        && rest.coefficient(0).equals(BigInteger.ONE)
        && rest.atom(0) instanceof Quotient inner) {
      Term shifted = inner.dividend.plus(Term.of(rest.constant().multiply(inner.divisor)));
      return whole.plus(of(shifted, remaining.multiply(inner.divisor)));
    }
    return whole.plus(new Quotient(rest, remaining).term());
  }

  /** {@code value / divisor} rounded down, for a positive divisor. */
  public static BigInteger floor(BigInteger value, BigInteger divisor) {
    if (value.bitLength() < Long.SIZE && divisor.bitLength() < Long.SIZE) {
      return BigInteger.valueOf(Math.floorDiv(value.longValue(), divisor.longValue()));
    }
    BigInteger[] parts = value.divideAndRemainder(divisor);
    return parts[1].signum() < 0 ? parts[0].subtract(BigInteger.ONE) : parts[0];
  }

  public Term dividend() {
    return dividend;
  }

  public BigInteger divisor() {
    return divisor;
  }

  @Override
  public List<Term> children() {
    return List.of(dividend);
  }

  @Override
  Term rebuild(Substitution substitution) {
    return of(substitution.apply(dividend), divisor);
  }

  @Override
  public String toString() {
    return "floorDiv(" + dividend + ", " + divisor + ")";
  }
}
