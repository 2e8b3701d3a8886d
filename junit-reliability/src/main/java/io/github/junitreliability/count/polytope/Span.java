package io.github.junitreliability.count.polytope;

import static io.github.junitreliability.count.polytope.Integers.ceilDiv;
import static io.github.junitreliability.count.polytope.Integers.floorDiv;

import java.math.BigInteger;

/** The integers from lo to hi inclusive; none if lo is above hi. */
record Span(BigInteger lo, BigInteger hi) {
  static final Span ORIGIN = new Span(BigInteger.ZERO, BigInteger.ZERO);

  boolean isEmpty() {
    return lo.compareTo(hi) > 0;
  }

  boolean isPoint() {
    return lo.equals(hi);
  }

  BigInteger size() {
    return hi.subtract(lo).add(BigInteger.ONE);
  }

  boolean contains(Span other) {
    return lo.compareTo(other.lo) <= 0 && hi.compareTo(other.hi) >= 0;
  }

  Span intersect(Span other) {
    return new Span(lo.max(other.lo), hi.min(other.hi));
  }

  Span plus(Span other) {
    return new Span(lo.add(other.lo), hi.add(other.hi));
  }

  Span minus(Span other) {
    return new Span(lo.subtract(other.hi), hi.subtract(other.lo));
  }

  /** The inverse of {@link #plus}. */
  Span without(Span summand) {
    return new Span(lo.subtract(summand.lo), hi.subtract(summand.hi));
  }

  Span times(BigInteger factor) {
    return factor.signum() < 0
        ? new Span(hi.multiply(factor), lo.multiply(factor))
        : new Span(lo.multiply(factor), hi.multiply(factor));
  }

  /** The integers whose product with the factor lies in this span. */
  Span over(BigInteger factor) {
    return factor.signum() < 0
        ? new Span(ceilDiv(hi, factor), floorDiv(lo, factor))
        : new Span(ceilDiv(lo, factor), floorDiv(hi, factor));
  }

  // Written out because a record's own methods take tens of milliseconds to link.
  @Override
  public boolean equals(Object other) {
    return other instanceof Span span && lo.equals(span.lo) && hi.equals(span.hi);
  }

  @Override
  public int hashCode() {
    return 8191 * lo.hashCode() + hi.hashCode();
  }
}
