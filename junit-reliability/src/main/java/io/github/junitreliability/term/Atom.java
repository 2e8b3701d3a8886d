package io.github.junitreliability.term;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A summand of a {@link Term}: a variable, or an operation that is not linear. */
public abstract sealed class Atom extends Node
    permits Var, Quotient, Mod, Product, Choice, Lookup, Grid, Call {
  private final BigInteger min;
  private final BigInteger max;
  private @Nullable Term term;

  Atom(Digest digest, BigInteger min, BigInteger max) {
    super(digest);
    this.min = min;
    this.max = max;
  }

  public final BigInteger min() {
    return min;
  }

  public final BigInteger max() {
    return max;
  }

  /** This atom as a term; a constant if it has only one value. */
  public final Term term() {
    Term known = term;
    if (known == null) {
      known = min.equals(max) ? Term.of(min) : Term.single(this);
      term = known;
    }
    return known;
  }

  /** The same operation on substituted operands, simplified anew. */
  abstract Term rebuild(Substitution substitution);
}
