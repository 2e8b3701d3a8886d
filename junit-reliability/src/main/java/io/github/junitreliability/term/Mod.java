package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The remainder, never negative, of division by a positive constant. */
public final class Mod extends Atom {
  private final Term dividend;
  private final BigInteger modulus;

  private Mod(Term dividend, BigInteger modulus) {
    super(
        new Hasher('M').add(dividend.digest()).add(modulus).digest(),
        BigInteger.ZERO,
        modulus.subtract(BigInteger.ONE));
    this.dividend = dividend;
    this.modulus = modulus;
  }

  public static Term of(Term dividend, BigInteger modulus) {
    Term linear = withinOnePeriod(dividend, modulus);
    if (linear != null) {
      return linear;
    }
    Term reduced = reduce(dividend, modulus);
    linear = withinOnePeriod(reduced, modulus);
    if (linear != null) {
      return linear;
    }
    BigInteger common = reduced.content().gcd(modulus);
    BigInteger unit = common.equals(BigInteger.ONE) ? Quotient.placeValue(reduced, modulus) : null;
    if (unit != null) {
      Term high = Quotient.of(reduced, unit);
      return of(high, modulus.divide(unit)).minus(high).times(unit).plus(reduced);
    }
    return new Mod(reduced.dividedDown(common), modulus.divide(common))
        .term()
        .times(common)
        .plus(Term.of(reduced.constant().mod(common)));
  }

  private static @Nullable Term withinOnePeriod(Term dividend, BigInteger modulus) {
    BigInteger period = Quotient.floor(dividend.min(), modulus);
    return period.equals(Quotient.floor(dividend.max(), modulus))
        ? dividend.minus(Term.of(period.multiply(modulus)))
        : null;
  }

  /** A congruent term with small coefficients, and without the remainders that cannot matter. */
  private static Term reduce(Term dividend, BigInteger modulus) {
    Term unwrapped = dividend;
    for (int i = 0; i < dividend.size(); i++) {
      BigInteger coefficient = dividend.coefficient(i);
      if (dividend.atom(i) instanceof Mod inner
          && coefficient.multiply(inner.modulus).mod(modulus).signum() == 0) {
        unwrapped = unwrapped.minus(dividend.summand(i)).plus(inner.dividend.times(coefficient));
      }
    }
    BigInteger[] residues = new BigInteger[unwrapped.size()];
    for (int i = 0; i < residues.length; i++) {
      BigInteger residue = unwrapped.coefficient(i).mod(modulus);
      residues[i] =
          residue.shiftLeft(1).compareTo(modulus) > 0 ? residue.subtract(modulus) : residue;
    }
    return unwrapped.with(unwrapped.constant().mod(modulus), residues);
  }

  public Term dividend() {
    return dividend;
  }

  public BigInteger modulus() {
    return modulus;
  }

  @Override
  public List<Term> children() {
    return List.of(dividend);
  }

  @Override
  Term rebuild(Substitution substitution) {
    return of(substitution.apply(dividend), modulus);
  }

  @Override
  public String toString() {
    return "floorMod(" + dividend + ", " + modulus + ")";
  }
}
