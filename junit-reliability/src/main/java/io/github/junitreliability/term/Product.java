package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;

/** The product of two terms, neither of them constant. */
public final class Product extends Atom {
  private final Term left;
  private final Term right;

  private Product(Term left, Term right, BigInteger min, BigInteger max) {
    super(new Hasher('P').add(left.digest()).add(right.digest()).digest(), min, max);
    this.left = left;
    this.right = right;
  }

  public static Term of(Term left, Term right) {
    if (left.isConstant()) {
      return right.times(left.constant());
    }
    if (right.isConstant()) {
      return left.times(right.constant());
    }
    if (left.digest().compareTo(right.digest()) > 0) {
      return of(right, left);
    }
    List<BigInteger> corners =
        List.of(
            left.min().multiply(right.min()),
            left.min().multiply(right.max()),
            left.max().multiply(right.min()),
            left.max().multiply(right.max()));
    BigInteger min = Collections.min(corners);
    if (left.equals(right)) {
      min = min.max(BigInteger.ZERO);
    }
    return new Product(left, right, min, Collections.max(corners)).term();
  }

  public Term left() {
    return left;
  }

  public Term right() {
    return right;
  }

  @Override
  public List<Term> children() {
    return List.of(left, right);
  }

  @Override
  Term rebuild(Substitution substitution) {
    return of(substitution.apply(left), substitution.apply(right));
  }

  @Override
  public String toString() {
    return "(" + left + ") * (" + right + ")";
  }
}
