package io.github.junitreliability.count.weights;

import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The weights of consecutive values, one by one. */
public final class WeightTable {
  private final long lo;
  private final BigInteger[] weights;

  private WeightTable(long lo, BigInteger[] weights) {
    this.lo = lo;
    this.weights = weights;
  }

  /** The table of a multiple of a variable. Values are right modulo 2^64. */
  public static WeightTable of(WeightFunction law, int factor) {
    BigInteger[] weights = zeros(offset(law, factor, factor > 0 ? law.hi() : law.lo()) + 1);
    for (int run = 0; run < law.runs(); run++) {
      for (long i = 0; i <= law.end(run) - law.start(run); i++) {
        weights[offset(law, factor, law.start(run) + i)] = law.weightOfRun(run);
      }
    }
    return new WeightTable(least(law, factor), weights);
  }

  private static long least(WeightFunction law, int factor) {
    return factor * (factor > 0 ? law.lo() : law.hi());
  }

  private static int offset(WeightFunction law, int factor, long value) {
    return (int) (factor * value - least(law, factor));
  }

  private static BigInteger[] zeros(int length) {
    BigInteger[] zeros = new BigInteger[length];
    Arrays.fill(zeros, BigInteger.ZERO);
    return zeros;
  }

  public WeightFunction law() {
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
  public @Nullable WeightTable plus(WeightFunction law, int factor, LongPredicate pay) {
    WeightTable other = of(law, factor);
    long length = weights.length + other.weights.length - 1L;
    long passes = 1 + 2L * law.runs();
    long byRuns = passes * length * (1 + bits() / 1024) * (law.isUniform() ? 1 : 2);
    NumberTheoreticTransform ntt =
        law.runs() > 2 ? new NumberTheoreticTransform(weights, other.weights) : null;
    boolean transform = ntt != null && ntt.steps() < byRuns;
    long steps = ntt != null && transform ? ntt.steps() : byRuns;
    if (!pay.test(steps)) {
      return null;
    }
    return new WeightTable(
        lo + other.lo,
        ntt != null && transform ? ntt.convolve() : addRuns(law, factor, (int) length));
  }

  /** A run adds the sum over a sliding window, which is a difference of strided prefix sums. */
  private BigInteger[] addRuns(WeightFunction law, int factor, int length) {
    int stride = Math.abs(factor);
    BigInteger[] prefix = new BigInteger[length];
    for (int i = 0; i < length; i++) {
      BigInteger weight = i < weights.length ? weights[i] : BigInteger.ZERO;
      prefix[i] = i < stride ? weight : prefix[i - stride].add(weight);
    }
    BigInteger[] sum = zeros(length);
    for (int run = 0; run < law.runs(); run++) {
      BigInteger weight = law.weightOfRun(run);
      boolean unit = weight.equals(BigInteger.ONE);
      int first = offset(law, factor, factor > 0 ? law.start(run) : law.end(run));
      int last = offset(law, factor, factor > 0 ? law.end(run) : law.start(run));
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
