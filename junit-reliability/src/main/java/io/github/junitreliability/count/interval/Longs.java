package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Term;
import java.math.BigInteger;

/** Tells when arithmetic on 64 bits is enough. */
final class Longs {
  private Longs() {}

  static boolean fits(BigInteger value) {
    return value.bitLength() < Long.SIZE;
  }

  static boolean fits(Term term) {
    return fits(term.min()) && fits(term.max());
  }

  static boolean fits(Atom atom) {
    return fits(atom.min()) && fits(atom.max());
  }

  /** Whether the term's lowest 64 bits tell its value. */
  static boolean isDetermined(Term term) {
    return term.max().subtract(term.min()).bitLength() <= Long.SIZE;
  }

  /** An index that reads the same entries, and whose values are longs. */
  static Term index(Lookup lookup) {
    Term index = lookup.index();
    Term last = Term.of(lookup.length() - 1L);
    return fits(index)
        ? index
        : Choice.of(index.lt(Term.ZERO), Term.ZERO, Choice.of(index.gt(last), last, index));
  }
}
