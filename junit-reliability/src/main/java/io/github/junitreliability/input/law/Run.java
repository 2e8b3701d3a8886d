package io.github.junitreliability.input.law;

import java.math.BigInteger;

/** The consecutive codes from {@code lo} to {@code hi}. */
record Run(long lo, long hi) implements Comparable<Run> {

  BigInteger size() {
    return BigInteger.valueOf(hi).subtract(BigInteger.valueOf(lo)).add(BigInteger.ONE);
  }

  @Override
  public int compareTo(Run other) {
    return lo != other.lo ? Long.compare(lo, other.lo) : Long.compare(hi, other.hi);
  }
}
