package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.List;

/** One of two terms, by a condition. */
public final class Choice extends Atom {

  private final Cond condition;
  private final Term then;
  private final Term otherwise;

  private Choice(Cond condition, Term then, Term otherwise) {
    super(
        new Hasher('C').add(condition.digest()).add(then.digest()).add(otherwise.digest()).digest(),
        lowest(then, condition).min(lowest(otherwise, condition.not())),
        highest(then, condition).max(highest(otherwise, condition.not())));
    this.condition = condition;
    this.then = then;
    this.otherwise = otherwise;
  }

  public static Term of(Cond condition, Term then, Term otherwise) {
    if (condition.isTrue() || then.equals(otherwise)) {
      return then;
    }
    return condition.isFalse() ? otherwise : new Choice(condition, then, otherwise).term();
  }

  private static BigInteger highest(Term term, Cond given) {
    return lowest(term.negate(), given).negate();
  }

  /** Uses a bound on the branch's own form, so that abs and clamps know their range. */
  private static BigInteger lowest(Term term, Cond given) {
    if (given instanceof Range range && range.inside()) {
      BigInteger lo = range.lo();
      BigInteger hi = range.hi();
      if (lo != null) {
        return term.min().max(term.minus(range.form()).min().add(lo));
      }
      if (hi != null) {
        return term.min().max(term.plus(range.form()).min().subtract(hi));
      }
    }
    return term.min();
  }

  /** Whether its branches are the remainders of a value and of its negation, as for Java's %. */
  boolean isRemainder() {
    return then.asAtom() instanceof Mod positive
        && otherwise.negate().asAtom() instanceof Mod negative
        && positive.modulus().equals(negative.modulus())
        && Mod.of(positive.dividend().plus(negative.dividend()), positive.modulus())
            .equals(Term.ZERO);
  }

  public Cond condition() {
    return condition;
  }

  public Term then() {
    return then;
  }

  public Term otherwise() {
    return otherwise;
  }

  @Override
  public List<Node> children() {
    return List.of(condition, then, otherwise);
  }

  @Override
  Term rebuild(Substitution substitution) {
    Cond rebuilt = substitution.apply(condition);
    if (rebuilt instanceof Constant) {
      return substitution.apply(rebuilt.isTrue() ? then : otherwise);
    }
    return of(rebuilt, substitution.apply(then), substitution.apply(otherwise));
  }

  @Override
  public String toString() {
    return "(" + condition + " ? " + then + " : " + otherwise + ")";
  }

  /** The greater of two terms; the same term in either order. */
  public static Term max(Term a, Term b) {
    return a.digest().compareTo(b.digest()) > 0 ? max(b, a) : of(a.ge(b), a, b);
  }

  /** The lesser of two terms; the same term in either order. */
  public static Term min(Term a, Term b) {
    return a.digest().compareTo(b.digest()) > 0 ? min(b, a) : of(a.ge(b), b, a);
  }

  /** 1 if it is always the greater of its branches, -1 if always the lesser, and else 0. */
  public int extreme() {
    if (!(condition instanceof Range)) {
      return 0;
    }
    Cond less = then.lt(otherwise);
    Cond greater = then.gt(otherwise);
    if (condition.and(less).isFalse() && condition.not().and(greater).isFalse()) {
      return 1;
    }
    return condition.and(greater).isFalse() && condition.not().and(less).isFalse() ? -1 : 0;
  }
}
