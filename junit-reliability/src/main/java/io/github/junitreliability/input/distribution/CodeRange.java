package io.github.junitreliability.input.distribution;

import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;

/** The consecutive codes from {@code lo} to {@code hi}. */
record CodeRange(long lo, long hi) implements Comparable<CodeRange> {

  BigInteger size() {
    return WeightFunction.size(lo, hi);
  }

  @Override
  public int compareTo(CodeRange other) {
    return lo != other.lo ? Long.compare(lo, other.lo) : Long.compare(hi, other.hi);
  }
}
