package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An integer that depends on inputs: a constant plus a sum of multiples of atoms. */
public final class Term extends Node {
  private static final Atom[] NO_ATOMS = {};
  private static final BigInteger[] NO_COEFFICIENTS = {};

  /** The constants from zero on, once they have been asked for. A race only makes one twice. */
  private static final @Nullable Term[] SMALL = new Term[256];

  public static final Term ZERO = of(0);
  public static final Term ONE = of(1);

  private final BigInteger constant;
  private final Atom[] atoms;
  private final BigInteger[] coefficients;
  private final BigInteger min;
  private final BigInteger max;

  /** The atoms are in the order of their digests, and no coefficient is zero. */
  private Term(BigInteger constant, Atom[] atoms, BigInteger[] coefficients) {
    super(digestOf(constant, atoms, coefficients));
    this.constant = constant;
    this.atoms = atoms;
    this.coefficients = coefficients;
    BigInteger low = constant;
    BigInteger high = constant;
    for (int i = 0; i < atoms.length; i++) {
      BigInteger a = scale(atoms[i].min(), coefficients[i]);
      BigInteger b = scale(atoms[i].max(), coefficients[i]);
      boolean rising = coefficients[i].signum() > 0;
      low = low.add(rising ? a : b);
      high = high.add(rising ? b : a);
    }
    this.min = low;
    this.max = high;
  }

  private static BigInteger scale(BigInteger value, BigInteger factor) {
    return factor.equals(BigInteger.ONE) ? value : value.multiply(factor);
  }

  private static Digest digestOf(BigInteger constant, Atom[] atoms, BigInteger[] coefficients) {
    Hasher hasher = new Hasher('S').add(constant);
    for (int i = 0; i < atoms.length; i++) {
      hasher.add(atoms[i].digest()).add(coefficients[i]);
    }
    return hasher.digest();
  }

  public static Term of(long value) {
    if (value < 0 || value >= SMALL.length) {
      return of(BigInteger.valueOf(value));
    }
    Term known = SMALL[(int) value];
    if (known == null) {
      known = of(BigInteger.valueOf(value));
      SMALL[(int) value] = known;
    }
    return known;
  }

  public static Term of(BigInteger value) {
    return new Term(value, NO_ATOMS, NO_COEFFICIENTS);
  }

  /** 1 where the condition holds, else 0. */
  public static Term of(Cond condition) {
    return Choice.of(condition, ONE, ZERO);
  }

  static Term single(Atom atom) {
    return new Term(BigInteger.ZERO, new Atom[] {atom}, new BigInteger[] {BigInteger.ONE});
  }

  public BigInteger constant() {
    return constant;
  }

  /** The number of atoms. */
  public int size() {
    return atoms.length;
  }

  public Atom atom(int index) {
    return atoms[index];
  }

  public BigInteger coefficient(int index) {
    return coefficients[index];
  }

  /** One atom with its coefficient. */
  public Term summand(int index) {
    return new Term(
        BigInteger.ZERO, new Atom[] {atoms[index]}, new BigInteger[] {coefficients[index]});
  }

  public BigInteger min() {
    return min;
  }

  public BigInteger max() {
    return max;
  }

  public boolean isConstant() {
    return atoms.length == 0;
  }

  public boolean within(long lo, long hi) {
    return min.bitLength() < Long.SIZE
        && max.bitLength() < Long.SIZE
        && min.longValue() >= lo
        && max.longValue() <= hi;
  }

  /** The atom that this term is, if it is nothing more. */
  public @Nullable Atom asAtom() {
    return atoms.length == 1 && constant.signum() == 0 && coefficients[0].equals(BigInteger.ONE)
        ? atoms[0]
        : null;
  }

  /** The greatest common divisor of the coefficients; zero for a constant. */
  public BigInteger content() {
    BigInteger common = BigInteger.ZERO;
    for (BigInteger coefficient : coefficients) {
      BigInteger size = coefficient.abs();
      if (size.equals(BigInteger.ONE)) {
        return size;
      }
      common = common.gcd(size);
    }
    return common;
  }

  public Term plus(long value) {
    return withConstant(constant.add(BigInteger.valueOf(value)));
  }

  public Term plus(Term other) {
    return combine(other, false);
  }

  public Term minus(Term other) {
    return combine(other, true);
  }

  private Term combine(Term other, boolean subtract) {
    BigInteger sum = subtract ? constant.subtract(other.constant) : constant.add(other.constant);
    if (other.isConstant()) {
      return withConstant(sum);
    }
    Atom[] merged = new Atom[atoms.length + other.atoms.length];
    BigInteger[] factors = new BigInteger[merged.length];
    int size = 0;
    int i = 0;
    int j = 0;
    while (i < atoms.length || j < other.atoms.length) {
      int order =
          i == atoms.length
              ? 1
              : j == other.atoms.length ? -1 : atoms[i].digest().compareTo(other.atoms[j].digest());
      merged[size] = order <= 0 ? atoms[i] : other.atoms[j];
      BigInteger factor = order <= 0 ? coefficients[i++] : BigInteger.ZERO;
      if (order >= 0) {
        BigInteger theirs = other.coefficients[j++];
        factor = subtract ? factor.subtract(theirs) : factor.add(theirs);
      }
      factors[size] = factor;
      size += Math.abs(factor.signum());
    }
    return new Term(sum, Arrays.copyOf(merged, size), Arrays.copyOf(factors, size));
  }

  /** This term with a value in place of each atom. */
  public Term withAtoms(Term[] values) {
    if (values.length == 1) {
      Term scaled = values[0].times(coefficients[0]);
      return scaled.withConstant(scaled.constant.add(constant));
    }
    BigInteger sum = constant;
    Map<Digest, Atom> sorted = new TreeMap<>();
    Map<Atom, BigInteger> factors = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      Term value = values[i];
      sum = sum.add(scale(value.constant, coefficients[i]));
      for (int j = 0; j < value.atoms.length; j++) {
        Atom atom = value.atoms[j];
        BigInteger before = factors.getOrDefault(atom, BigInteger.ZERO);
        BigInteger factor = before.add(scale(coefficients[i], value.coefficients[j]));
        factors.put(atom, factor);
        if (factor.signum() == 0) {
          sorted.remove(atom.digest());
        } else {
          sorted.put(atom.digest(), atom);
        }
      }
    }
    Atom[] merged = sorted.values().toArray(NO_ATOMS);
    BigInteger[] scales = new BigInteger[merged.length];
    for (int i = 0; i < merged.length; i++) {
      scales[i] = factors.getOrDefault(merged[i], BigInteger.ZERO);
    }
    return new Term(sum, merged, scales);
  }

  public Term withConstant(BigInteger value) {
    return value.equals(constant) ? this : new Term(value, atoms, coefficients);
  }

  /** The same atoms with another constant and other coefficients, which may be zero. */
  Term with(BigInteger otherConstant, BigInteger[] others) {
    Atom[] kept = new Atom[atoms.length];
    BigInteger[] factors = new BigInteger[atoms.length];
    int size = 0;
    for (int i = 0; i < atoms.length; i++) {
      kept[size] = atoms[i];
      factors[size] = others[i];
      size += Math.abs(others[i].signum());
    }
    return new Term(otherConstant, Arrays.copyOf(kept, size), Arrays.copyOf(factors, size));
  }

  public Term negate() {
    return times(BigInteger.ONE.negate());
  }

  public Term times(BigInteger factor) {
    if (factor.signum() == 0) {
      return ZERO;
    }
    if (factor.equals(BigInteger.ONE)) {
      return this;
    }
    BigInteger[] scaled = new BigInteger[coefficients.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = coefficients[i].multiply(factor);
    }
    return new Term(constant.multiply(factor), atoms, scaled);
  }

  public Term times(Term other) {
    return Product.of(this, other);
  }

  /** Java's {@code /} without overflow: floor division of the magnitudes. */
  public Term divide(BigInteger divisor) {
    BigInteger size = divisor.abs();
    Term quotient = byMagnitude(Quotient.of(this, size), Quotient.of(negate(), size));
    return divisor.signum() > 0 ? quotient : quotient.negate();
  }

  /** Java's {@code %}, which has the sign of this term. */
  public Term remainder(BigInteger divisor) {
    return byMagnitude(Mod.of(this, divisor.abs()), Mod.of(negate(), divisor.abs()));
  }

  private Term byMagnitude(Term ofThis, Term ofNegation) {
    return Choice.of(max.signum() <= 0 ? Cond.FALSE : ge(ZERO), ofThis, ofNegation.negate());
  }

  /** Floor division by a positive divisor of every coefficient. */
  Term dividedDown(BigInteger divisor) {
    if (divisor.equals(BigInteger.ONE)) {
      return this;
    }
    BigInteger[] divided = new BigInteger[coefficients.length];
    for (int i = 0; i < divided.length; i++) {
      divided[i] = coefficients[i].divide(divisor);
    }
    return new Term(Quotient.floor(constant, divisor), atoms, divided);
  }

  /** The value of the lowest bits in two's complement, as after overflow or a narrowing cast. */
  public Term wrap(int bits) {
    if (min.bitLength() < bits && max.bitLength() < bits) {
      return this;
    }
    Term half = of(BigInteger.ONE.shiftLeft(bits - 1));
    return plus(half).unsigned(bits).minus(half);
  }

  /** The value of the lowest bits, without a sign. */
  public Term unsigned(int bits) {
    return Mod.of(this, BigInteger.ONE.shiftLeft(bits));
  }

  /** -1, 0 or 1 as this is less than, equal to or greater than the other. */
  public Term compare(Term other) {
    return Choice.of(lt(other), of(-1), of(gt(other)));
  }

  public Cond eq(Term other) {
    return Range.of(minus(other), BigInteger.ZERO, BigInteger.ZERO);
  }

  public Cond ne(Term other) {
    return eq(other).not();
  }

  public Cond le(Term other) {
    return Range.of(minus(other), null, BigInteger.ZERO);
  }

  public Cond lt(Term other) {
    return other.gt(this);
  }

  public Cond ge(Term other) {
    return other.le(this);
  }

  public Cond gt(Term other) {
    return Range.of(minus(other), BigInteger.ONE, null);
  }

  public Cond between(long lo, long hi) {
    return Range.of(this, BigInteger.valueOf(lo), BigInteger.valueOf(hi));
  }

  @Override
  public List<Atom> children() {
    return List.of(atoms);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" + ");
    for (int i = 0; i < atoms.length; i++) {
      text.add((coefficients[i].equals(BigInteger.ONE) ? "" : coefficients[i] + " * ") + atoms[i]);
    }
    if (constant.signum() != 0 || isConstant()) {
      text.add(constant.toString());
    }
    return text.toString();
  }

  /** Whether its bounds are no wider than those of another. */
  public boolean liesWithin(Term other) {
    return min().compareTo(other.min()) >= 0 && max().compareTo(other.max()) <= 0;
  }
}
