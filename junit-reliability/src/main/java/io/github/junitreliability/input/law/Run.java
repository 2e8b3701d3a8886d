package io.github.junitreliability.input.law;

import io.github.junitreliability.term.Law;
import java.math.BigInteger;

/** The consecutive codes from {@code lo} to {@code hi}. */
record Run(long lo, long hi) implements Comparable<Run> {

  BigInteger size() {
    return Law.size(lo, hi);
  }

  @Override
  public int compareTo(Run other) {
    return lo != other.lo ? Long.compare(lo, other.lo) : Long.compare(hi, other.hi);
  }
}
