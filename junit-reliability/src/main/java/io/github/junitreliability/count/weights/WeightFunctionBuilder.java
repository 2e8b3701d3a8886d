package io.github.junitreliability.count.weights;

import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.Arrays;

/** Builds a weight function from ascending runs of values. Gaps have no weight. */
public final class WeightFunctionBuilder {
  private long[] starts = new long[8];
  private BigInteger[] weights = new BigInteger[8];
  private int size;
  private long last;

  public void add(long lo, long hi, BigInteger weight) {
    if (weight.signum() != 0) {
      if (size > 0 && last + 1 != lo) {
        start(last + 1, BigInteger.ZERO);
      }
      start(lo, weight);
      last = hi;
    }
  }

  private void start(long value, BigInteger weight) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    starts[size] = value;
    weights[size++] = weight;
  }

  public WeightFunction build() {
    return build(BigInteger.ONE);
  }

  /** The distribution from the first to the last value that has weight. */
  WeightFunction build(BigInteger denominator) {
    return size == 0
        ? WeightFunctions.NONE
        : WeightFunction.ofRuns(
            Arrays.copyOf(starts, size), last, Arrays.copyOf(weights, size), denominator);
  }
}
