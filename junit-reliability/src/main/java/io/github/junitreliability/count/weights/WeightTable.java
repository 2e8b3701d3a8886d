package io.github.junitreliability.count.weights;

import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** A weight function as a dense array, the form in which convolution works on it. */
public final class WeightTable {
  private final long lo;
  private final BigInteger[] weights;

  private WeightTable(long lo, BigInteger[] weights) {
    this.lo = lo;
    this.weights = weights;
  }

  /** The table of a multiple of a variable. Values are right modulo 2^64. */
  public static WeightTable of(WeightFunction distribution, int factor) {
    BigInteger[] weights =
        zeros(offset(distribution, factor, factor > 0 ? distribution.hi() : distribution.lo()) + 1);
    for (int run = 0; run < distribution.runs(); run++) {
      for (long i = 0; i <= distribution.end(run) - distribution.start(run); i++) {
        weights[offset(distribution, factor, distribution.start(run) + i)] =
            distribution.weightOfRun(run);
      }
    }
    return new WeightTable(least(distribution, factor), weights);
  }

  private static long least(WeightFunction distribution, int factor) {
    return factor * (factor > 0 ? distribution.lo() : distribution.hi());
  }

  private static int offset(WeightFunction distribution, int factor, long value) {
    return (int) (factor * value - least(distribution, factor));
  }

  private static BigInteger[] zeros(int length) {
    BigInteger[] zeros = new BigInteger[length];
    Arrays.fill(zeros, BigInteger.ZERO);
    return zeros;
  }

  public WeightFunction toWeightFunction() {
    WeightFunctionBuilder runs = new WeightFunctionBuilder();
    for (int i = 0; i < weights.length; i++) {
      runs.add(lo + i, lo + i, weights[i]);
    }
    return runs.build();
  }

  public long bytes() {
    long bytes = 0;
    for (BigInteger weight : weights) {
      bytes += Integer.BYTES + WeightFunction.bytes(weight);
    }
    return bytes;
  }

  private int bits() {
    return weights[weights.length / 2].bitLength();
  }

  /**
   * The table of the sum with a multiple of another variable; null if {@code pay} refuses the steps
   * that it costs.
   */
  public @Nullable WeightTable plus(WeightFunction distribution, int factor, LongPredicate pay) {
    WeightTable other = of(distribution, factor);
    long length = weights.length + other.weights.length - 1L;
    long passes = 1 + 2L * distribution.runs();
    long byRuns = passes * length * (1 + bits() / 1024) * (distribution.isUniform() ? 1 : 2);
    NumberTheoreticTransform ntt =
        distribution.runs() > 2 ? new NumberTheoreticTransform(weights, other.weights) : null;
    boolean transform = ntt != null && ntt.steps() < byRuns;
    long steps = ntt != null && transform ? ntt.steps() : byRuns;
    if (!pay.test(steps)) {
      return null;
    }
    return new WeightTable(
        lo + other.lo,
        ntt != null && transform ? ntt.convolve() : addRuns(distribution, factor, (int) length));
  }

  /** A run adds the sum over a sliding window, which is a difference of strided prefix sums. */
  private BigInteger[] addRuns(WeightFunction distribution, int factor, int length) {
    int stride = Math.abs(factor);
    BigInteger[] prefix = new BigInteger[length];
    for (int i = 0; i < length; i++) {
      BigInteger weight = i < weights.length ? weights[i] : BigInteger.ZERO;
      prefix[i] = i < stride ? weight : prefix[i - stride].add(weight);
    }
    BigInteger[] sum = zeros(length);
    for (int run = 0; run < distribution.runs(); run++) {
      BigInteger weight = distribution.weightOfRun(run);
      boolean unit = weight.equals(BigInteger.ONE);
      int first =
          offset(
              distribution, factor, factor > 0 ? distribution.start(run) : distribution.end(run));
      int last =
          offset(
              distribution, factor, factor > 0 ? distribution.end(run) : distribution.start(run));
      for (int i = first; i < last + weights.length && weight.signum() != 0; i++) {
        int before = i - last - stride;
        BigInteger window =
            before < 0 ? prefix[i - first] : prefix[i - first].subtract(prefix[before]);
        sum[i] = sum[i].add(unit ? window : window.multiply(weight));
      }
    }
    return sum;
  }
}
