package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Division by a positive constant, rounded down. */
public final class Quotient extends Atom {
  private static final int MOST_CANCELLED = 8;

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
    BigInteger[] multiples = new BigInteger[dividend.size()];
    for (int i = 0; i < multiples.length; i++) {
      BigInteger[] parts = dividend.coefficient(i).divideAndRemainder(divisor);
      multiples[i] = parts[1].signum() == 0 ? parts[0] : BigInteger.ZERO;
    }
    Term whole = dividend.with(floor(dividend.constant(), divisor), multiples);
    Term rest = dividend.minus(whole.times(divisor));
    BigInteger common = rest.content().gcd(divisor);
    rest = rest.dividedDown(common);
    BigInteger remaining = divisor.divide(common);
    if (rest.size() == 1
        && rest.coefficient(0).equals(BigInteger.ONE)
        && rest.atom(0) instanceof Quotient inner) {
      Term shifted = inner.dividend.plus(Term.of(rest.constant().multiply(inner.divisor)));
      return whole.plus(of(shifted, remaining.multiply(inner.divisor)));
    }
    BigInteger unit = placeValue(rest, remaining);
    return whole.plus(
        unit == null
            ? new Quotient(rest, remaining).term()
            : of(of(rest, unit), remaining.divide(unit)));
  }

  /**
   * A proper factor of the divisor by which the term divides without a new atom, since it has the
   * form {@code factor * high + low} with {@code low} too small to carry.
   */
  static @Nullable BigInteger placeValue(Term term, BigInteger divisor) {
    Set<BigInteger> tried = new HashSet<>(List.of(BigInteger.ONE));
    for (int i = 0; term.size() > 1 && i < term.size(); i++) {
      BigInteger size = term.coefficient(i).abs();
      BigInteger unit = size.equals(BigInteger.ONE) ? size : size.gcd(divisor);
      if (unit.equals(divisor) || !tried.add(unit)) {
        continue;
      }
      BigInteger[] rest = new BigInteger[term.size()];
      for (int j = 0; j < rest.length; j++) {
        rest[j] =
            term.coefficient(j).mod(unit).signum() == 0 ? BigInteger.ZERO : term.coefficient(j);
      }
      Term low = term.with(term.constant(), rest);
      if (floor(low.min(), unit).equals(floor(low.max(), unit))) {
        return unit;
      }
    }
    return null;
  }

  /**
   * An equal sum that uses {@code x = q·d + r} where that shortens it. So what is left of a value
   * has the bounds of a remainder, and the parts of a value add up to it.
   */
  public static Term cancelled(Term sum) {
    for (int i = 0; sum.size() > 1 && sum.size() <= MOST_CANCELLED && i < sum.size(); i++) {
      if (sum.atom(i) instanceof Quotient part
          && sum.coefficient(i).mod(part.divisor).signum() == 0) {
        Term shorter =
            sum.minus(sum.summand(i))
                .plus(
                    part.dividend
                        .minus(Mod.of(part.dividend, part.divisor))
                        .times(sum.coefficient(i).divide(part.divisor)));
        if (shorter.size() < sum.size() && shorter.liesWithin(sum)) {
          return cancelled(shorter);
        }
      }
    }
    return sum;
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
