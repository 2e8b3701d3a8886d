package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** A term as {@code a * y * y + b * y + c}, where the three do not depend on the variable y. */
record Quadratic(Term a, Term b, Term c) {
  /** Bounds the work on products of products. */
  private static final int MAX_DEPTH = 6;

  /** Null if the term has no such form. */
  static @Nullable Quadratic of(Term term, Var y) {
    return of(term, y, MAX_DEPTH);
  }

  private static @Nullable Quadratic of(Term term, Var y, int depth) {
    Quadratic sum = new Quadratic(Term.ZERO, Term.ZERO, Term.of(term.constant()));
    for (int k = 0; k < term.size(); k++) {
      Quadratic part = of(term.atom(k), y, depth);
      if (part == null) {
        return null;
      }
      BigInteger factor = term.coefficient(k);
      sum =
          new Quadratic(
              sum.a.plus(part.a.times(factor)),
              sum.b.plus(part.b.times(factor)),
              sum.c.plus(part.c.times(factor)));
    }
    return sum;
  }

  private static @Nullable Quadratic of(Atom atom, Var y, int depth) {
    if (atom.equals(y)) {
      return new Quadratic(Term.ZERO, Term.ONE, Term.ZERO);
    }
    if (!atom.variables().contains(y)) {
      return new Quadratic(Term.ZERO, Term.ZERO, atom.term());
    }
    if (!(atom instanceof Product product) || depth == 0) {
      return null;
    }
    Quadratic p = of(product.left(), y, depth - 1);
    Quadratic q = p == null ? null : of(product.right(), y, depth - 1);
    if (p == null || q == null || p.degree() + q.degree() > 2) {
      return null;
    }
    return new Quadratic(
        p.a.times(q.c).plus(p.b.times(q.b)).plus(p.c.times(q.a)),
        p.b.times(q.c).plus(p.c.times(q.b)),
        p.c.times(q.c));
  }

  int degree() {
    return !a.equals(Term.ZERO) ? 2 : !b.equals(Term.ZERO) ? 1 : 0;
  }
}
