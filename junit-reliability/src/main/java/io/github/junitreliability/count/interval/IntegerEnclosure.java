package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.Atom;
import java.math.BigInteger;

/** Encloses the lowest 64 bits of an integer, read as a long; a condition is 0 or 1. */
abstract class IntegerEnclosure extends Enclosure {
  long lo;
  long hi;
  private long min = Long.MIN_VALUE;
  private long max = Long.MAX_VALUE;

  /** Keeps this within an atom's own range, which the range of a sum relies on. */
  final IntegerEnclosure within(Atom atom) {
    if (Longs.fits(atom)) {
      min = atom.min().longValue();
      max = atom.max().longValue();
    }
    return this;
  }

  final void set(long from, long to, int suspect) {
    lo = Math.max(from, min);
    hi = Math.min(to, max);
    splitVariable = lo == hi ? Box.NONE : suspect;
  }

  final void setUnknown(int suspect) {
    set(Long.MIN_VALUE, Long.MAX_VALUE, suspect);
  }

  final void setHull(long a, long b, long c, long d, int suspect) {
    set(
        Math.min(Math.min(a, b), Math.min(c, d)),
        Math.max(Math.max(a, b), Math.max(c, d)),
        suspect);
  }

  final void setTruth(boolean always, boolean never, int suspect) {
    set(always ? 1 : 0, never ? 0 : 1, suspect);
  }

  final double width() {
    return Box.distance(lo, hi);
  }

  /** The lower end for the whole integer. */
  BigInteger low() {
    return BigInteger.valueOf(lo);
  }

  /** The upper end for the whole integer. */
  BigInteger high() {
    return BigInteger.valueOf(hi);
  }
}
