package io.github.junitreliability.term;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The weights of a variable's values: constant over each run of consecutive values. A value's
 * probability is its weight over the denominator; weights may be zero and need not sum to it.
 */
public final class WeightFunction {
  private static final int FEW_RUNS = 32;

  private final long[] starts;
  private final long last;
  private final BigInteger[] weights;
  private final BigInteger denominator;

  /** What a long table was made from, which saves hashing its weights. */
  private final @Nullable Digest source;

  private @Nullable Digest digest;
  private volatile BigInteger @Nullable [] before;
  private volatile long bytes;

  private WeightFunction(long[] starts, long last, BigInteger[] weights, BigInteger denominator) {
    this(starts, last, weights, denominator, null);
  }

  private WeightFunction(
      long[] starts,
      long last,
      BigInteger[] weights,
      BigInteger denominator,
      @Nullable Digest source) {
    this.starts = starts;
    this.last = last;
    this.weights = weights;
    this.denominator = denominator;
    this.source = source;
  }

  public static WeightFunction uniform(long lo, long hi) {
    return new WeightFunction(new long[] {lo}, hi, new BigInteger[] {BigInteger.ONE}, size(lo, hi));
  }

  /** Each value from {@code starts[i]} up to the next start, or {@code last}, has weights[i]. */
  public static WeightFunction ofRuns(
      long[] starts, long last, BigInteger[] weights, BigInteger denominator) {
    long[] keptStarts = new long[starts.length];
    BigInteger[] kept = new BigInteger[starts.length];
    int runs = 0;
    for (int i = 0; i < starts.length; i++) {
      if (runs == 0 || !kept[runs - 1].equals(weights[i])) {
        keptStarts[runs] = starts[i];
        kept[runs++] = weights[i];
      }
    }
    return new WeightFunction(
        Arrays.copyOf(keptStarts, runs), last, Arrays.copyOf(kept, runs), denominator);
  }

  /** The value {@code lo + i} has {@code weights[i]}. */
  public static WeightFunction ofTable(long lo, BigInteger[] weights, BigInteger denominator) {
    long[] starts = new long[weights.length];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = lo + i;
    }
    return ofRuns(starts, lo + weights.length - 1, weights, denominator);
  }

  /** The same weights and denominator on {@code from..to}, a part of this function's values. */
  public WeightFunction restrict(long from, long to) {
    if (from == lo() && to == last) {
      return this;
    }
    int first = runOf(from);
    int end = runOf(to) + 1;
    long[] kept = Arrays.copyOfRange(starts, first, end);
    kept[0] = from;
    Digest table = kept.length <= FEW_RUNS ? null : source != null ? source : digest();
    return new WeightFunction(
        kept, to, Arrays.copyOfRange(weights, first, end), denominator, table);
  }

  /** This function, identified by a digest that determines its weights and is quicker to find. */
  public WeightFunction madeFrom(Digest recipe) {
    return runs() <= FEW_RUNS
        ? this
        : new WeightFunction(starts, last, weights, denominator, recipe);
  }

  public long lo() {
    return starts[0];
  }

  public long hi() {
    return last;
  }

  public int runs() {
    return starts.length;
  }

  public long start(int run) {
    return starts[run];
  }

  public long end(int run) {
    return run + 1 < starts.length ? starts[run + 1] - 1 : last;
  }

  /** The weight of each single value of a run. */
  public BigInteger weightOfRun(int run) {
    return weights[run];
  }

  /** The run that holds a value between {@link #lo} and {@link #hi}. */
  public int runOf(long value) {
    if (last - lo() == starts.length - 1) {
      return (int) (value - lo());
    }
    int found = Arrays.binarySearch(starts, value);
    return found >= 0 ? found : -found - 2;
  }

  public BigInteger weight(long value) {
    return value < lo() || value > last ? BigInteger.ZERO : weights[runOf(value)];
  }

  /** The total weight of the values {@code from..to}. */
  public BigInteger weight(long from, long to) {
    long low = Math.max(from, lo());
    long high = Math.min(to, last);
    if (low > high) {
      return BigInteger.ZERO;
    }
    int first = runOf(low);
    int end = runOf(high);
    if (first == end) {
      return weightOf(first, low, high);
    }
    BigInteger[] sums = sumsBefore();
    return sums[end]
        .subtract(sums[first + 1])
        .add(weightOf(first, low, end(first)))
        .add(weightOf(end, starts[end], high));
  }

  private BigInteger weightOf(int run, long from, long to) {
    return from == to ? weights[run] : weights[run].multiply(size(from, to));
  }

  public BigInteger denominator() {
    return denominator;
  }

  /** Whether every value has weight 1. */
  public boolean isUniform() {
    return starts.length == 1 && weights[0].equals(BigInteger.ONE);
  }

  /** The lowest value with any weight. */
  public long lowestPossible() {
    return weights[0].signum() == 0 && starts.length > 1 ? starts[1] : starts[0];
  }

  public Digest digest() {
    Digest known = digest;
    if (known == null) {
      Hasher hasher = new Hasher(source == null ? 'L' : 'R').add(last).add(denominator);
      if (source != null) {
        hasher.add(source).add(lo());
      }
      for (int run = 0; source == null && run < starts.length; run++) {
        hasher.add(starts[run]).add(weights[run]);
      }
      known = hasher.digest();
      digest = known;
    }
    return known;
  }

  /** About how much memory it takes, with the running sums that it makes when first asked. */
  public long bytes() {
    if (bytes == 0) {
      long own = 0;
      long widest = 0;
      for (BigInteger weight : weights) {
        own += bytes(weight);
        widest = Math.max(widest, bytes(weight));
      }
      bytes = 160 + bytes(denominator) + own + runs() * (2L * Long.BYTES + widest);
    }
    return bytes;
  }

  /** About how much memory a weight takes. */
  public static long bytes(BigInteger weight) {
    return 60L + weight.bitLength() / Byte.SIZE;
  }

  private BigInteger[] sumsBefore() {
    BigInteger[] sums = before;
    if (sums == null) {
      sums = new BigInteger[starts.length];
      sums[0] = BigInteger.ZERO;
      for (int run = 1; run < sums.length; run++) {
        sums[run] = sums[run - 1].add(weightOf(run - 1, start(run - 1), end(run - 1)));
      }
      before = sums;
    }
    return sums;
  }

  /** The number of values from one to another. */
  public static BigInteger size(long lo, long hi) {
    return BigInteger.valueOf(hi).subtract(BigInteger.valueOf(lo)).add(BigInteger.ONE);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof WeightFunction that && digest().equals(that.digest());
  }

  @Override
  public int hashCode() {
    return digest().hashCode();
  }
}
