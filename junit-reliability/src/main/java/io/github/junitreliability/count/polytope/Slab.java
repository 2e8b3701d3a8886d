package io.github.junitreliability.count.polytope;

import java.math.BigInteger;
import java.util.List;

/** A two-sided linear constraint: the points whose dot product with the normal lies in the span. */
record Slab(List<BigInteger> normal, Span span) {

  /** The values that a linear form takes on a box. */
  static Span range(List<BigInteger> form, List<Span> box) {
    Span sum = Span.ORIGIN;
    for (int i = 0; i < form.size(); i++) {
      if (form.get(i).signum() != 0) {
        sum = sum.plus(box.get(i).times(form.get(i)));
      }
    }
    return sum;
  }

  boolean mentions(int variable) {
    return normal.get(variable).signum() != 0;
  }
}
