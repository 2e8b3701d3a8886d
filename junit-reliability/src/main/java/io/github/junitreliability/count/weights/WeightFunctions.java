package io.github.junitreliability.count.weights;

import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;

/**
 * Arithmetic on weight functions. It ignores their denominators, and its results have the
 * denominator 1 unless one is given.
 */
public final class WeightFunctions {
  /** The function that is zero everywhere. */
  public static final WeightFunction NONE = point(0, BigInteger.ZERO);

  private WeightFunctions() {}

  public static WeightFunction point(long value, BigInteger weight) {
    return flat(value, value, weight);
  }

  public static WeightFunction flat(long lo, long hi, BigInteger weight) {
    return WeightFunction.ofRuns(new long[] {lo}, hi, new BigInteger[] {weight}, BigInteger.ONE);
  }

  /** The number of values in the distribution's range, roughly. */
  public static double size(WeightFunction distribution) {
    return size(distribution.lo(), distribution.hi());
  }

  public static double size(long lo, long hi) {
    long width = hi - lo;
    return (width < 0 ? 0x1p64 : 0) + width + 1;
  }

  /** The number of values that have weight, roughly. */
  public static double possibleValues(WeightFunction distribution) {
    double values = 0;
    for (int run = 0; run < distribution.runs(); run++) {
      values +=
          distribution.weightOfRun(run).signum()
              * size(distribution.start(run), distribution.end(run));
    }
    return values;
  }

  public static BigInteger total(WeightFunction distribution) {
    return distribution.weight(distribution.lo(), distribution.hi());
  }

  /** Weight 1 for each value that has any. */
  public static WeightFunction support(WeightFunction distribution) {
    WeightFunctionBuilder runs = new WeightFunctionBuilder();
    for (int run = 0; run < distribution.runs(); run++) {
      runs.add(
          distribution.start(run),
          distribution.end(run),
          BigInteger.valueOf(distribution.weightOfRun(run).signum()));
    }
    return runs.build();
  }

  /** Moves the values by an offset, and multiplies the weights by a fraction. */
  public static WeightFunction shift(
      WeightFunction distribution, long offset, BigInteger numerator, BigInteger denominator) {
    WeightFunctionBuilder runs = new WeightFunctionBuilder();
    boolean same = numerator.equals(BigInteger.ONE);
    for (int run = 0; run < distribution.runs(); run++) {
      BigInteger weight =
          same ? distribution.weightOfRun(run) : distribution.weightOfRun(run).multiply(numerator);
      runs.add(distribution.start(run) + offset, distribution.end(run) + offset, weight);
    }
    return runs.build(denominator);
  }

  public static WeightFunction plus(WeightFunction a, WeightFunction b) {
    return combine(a, b, true);
  }

  public static WeightFunction times(WeightFunction a, WeightFunction b) {
    return combine(a, b, false);
  }

  private static WeightFunction combine(WeightFunction a, WeightFunction b, boolean add) {
    WeightFunctionBuilder runs = new WeightFunctionBuilder();
    long last = Math.max(a.hi(), b.hi());
    Cursor left = new Cursor(a);
    Cursor right = new Cursor(b);
    for (long from = Math.min(a.lo(), b.lo()); ; ) {
      BigInteger x = left.moveTo(from);
      BigInteger y = right.moveTo(from);
      long to = Math.min(last, Math.min(left.end(), right.end()));
      runs.add(from, to, add ? x.add(y) : x.multiply(y));
      if (to == last) {
        return runs.build();
      }
      from = to + 1;
    }
  }

  /** Walks up through a distribution's runs, and the weightless values on both sides of it. */
  public static final class Cursor {
    private final WeightFunction distribution;
    private int run = -1;

    public Cursor(WeightFunction distribution) {
      this.distribution = distribution;
    }

    /** The weight of a value, which is not below the one before. */
    public BigInteger moveTo(long value) {
      while (run < 0 ? value >= distribution.lo() : value > end()) {
        run++;
      }
      return run < 0 || run == distribution.runs()
          ? BigInteger.ZERO
          : distribution.weightOfRun(run);
    }

    /** The last value up to which the weight stays as it is. */
    public long end() {
      return run < 0
          ? distribution.lo() - 1
          : run == distribution.runs() ? Long.MAX_VALUE : distribution.end(run);
    }
  }
}
