package io.github.junitreliability.input.distribution;

import io.github.junitreliability.concrete.rewrite.Reach;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import java.math.BigInteger;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * A distribution over the integers, defined by the ratio of consecutive weights. The weights are
 * exact where they are rationals of moderate size, and rounded otherwise.
 */
abstract class Discrete implements Family {
  private static final int MOST_EXACT_BITS = 1024;

  private final String name;
  private final long first;
  private final long last;

  private Discrete(String name, long first, long last) {
    this.name = name;
    this.first = first;
    this.last = last;
  }

  /** The weight of {@code k + 1} over that of {@code k}, if that is rational. */
  abstract Optional<BigFraction> exactRatio(long k);

  abstract long mode();

  /** The mass of sub-ranges of a range, given the mode within that range. */
  abstract PiecewiseApproximation.Curve curve(CodeRange range, long peak);

  @Override
  public Discretised over(Axis axis) {
    axis.requireIntegers(name);
    List<CodeRange> runs = axis.runsWithin(BigInteger.valueOf(first), BigInteger.valueOf(last));
    if (runs.isEmpty()) {
      throw Weights.noMass();
    }
    CodeRange range = new CodeRange(runs.get(0).lo(), runs.get(runs.size() - 1).hi());
    long peak = Math.max(range.lo(), Math.min(range.hi(), mode()));
    return exactly(axis, range)
        .orElseGet(() -> PiecewiseApproximation.approximate(axis, runs, peak, curve(range, peak)));
  }

  private Optional<Discretised> exactly(Axis axis, CodeRange range) {
    if (range.hi() - range.lo() > MOST_EXACT_BITS) {
      return Optional.empty();
    }
    NavigableMap<CodeRange, BigFraction> weights = new TreeMap<>();
    BigFraction weight = BigFraction.ONE;
    for (long k = range.lo(); ; k++) {
      if (axis.support().weight(k).signum() > 0) {
        weights.put(new CodeRange(k, k), weight);
      }
      if (k == range.hi()) {
        return Optional.of(Weights.exact(Weights.range(axis.support()), weights))
            .filter(exact -> exact.denominator().bitLength() <= MOST_EXACT_BITS)
            .map(Discretised::exactly);
      }
      Optional<BigFraction> ratio = exactRatio(k);
      if (ratio.isEmpty()
          || weight.getNumerator().max(weight.getDenominator()).bitLength() > MOST_EXACT_BITS) {
        return Optional.empty();
      }
      weight = weight.multiply(ratio.get());
    }
  }

  /**
   * Tabulates a unimodal distribution by its ratios, outwards from the mode until the weights are
   * negligible.
   */
  private static PiecewiseApproximation.Curve tabulate(
      CodeRange range, long peak, double variance, DoubleUnaryOperator ratio) {
    // Beyond this, a weight is too small for a double.
    long width = (long) (39 * Math.sqrt(variance)) + 700;
    int before = (int) Math.min(width, peak - range.lo());
    int after = (int) Math.min(width, range.hi() - peak);
    long origin = peak - before;
    double[] weights = new double[before + after + 1];
    weights[before] = 1;
    for (int i = before; i < before + after; i++) {
      weights[i + 1] = weights[i] * ratio.applyAsDouble((double) (origin + i));
    }
    for (int i = before - 1; i >= 0; i--) {
      weights[i] = weights[i + 1] / ratio.applyAsDouble((double) (origin + i));
    }
    return run -> {
      double sum = 0;
      long end = Math.min(run.hi() - origin, weights.length - 1L);
      for (long i = Math.max(run.lo() - origin, 0); i <= end; i++) {
        sum += weights[(int) i];
      }
      return sum;
    };
  }

  /** The Poisson distribution. */
  static final class Poisson extends Discrete {
    private final BigFraction exactMean;
    private final double mean;

    Poisson(BigFraction mean) {
      super("poisson", 0, Long.MAX_VALUE);
      this.exactMean = mean;
      this.mean = Decimals.toDouble(mean);
    }

    @Override
    Optional<BigFraction> exactRatio(long k) {
      return Optional.of(exactMean.divide(k + 1));
    }

    @Override
    long mode() {
      return (long) mean;
    }

    @Override
    PiecewiseApproximation.Curve curve(CodeRange range, long peak) {
      return tabulate(range, peak, mean, k -> mean / (k + 1));
    }

    @Override
    public Reach reach() {
      double spread = 12 * Math.sqrt(mean);
      return new Reach(Math.max(0, mean - spread), mean + spread + 30);
    }
  }

  /** The binomial distribution, with a success probability strictly between 0 and 1. */
  static final class Binomial extends Discrete {
    private final long trials;
    private final double chance;
    private final BigFraction odds;

    Binomial(long trials, BigFraction chance) {
      super("binomial", 0, trials);
      this.trials = trials;
      this.chance = Decimals.toDouble(chance);
      this.odds = chance.divide(BigFraction.ONE.subtract(chance));
    }

    @Override
    Optional<BigFraction> exactRatio(long k) {
      return Optional.of(odds.multiply(trials - k).divide(k + 1));
    }

    @Override
    long mode() {
      return (long) ((trials + 1) * chance);
    }

    @Override
    PiecewiseApproximation.Curve curve(CodeRange range, long peak) {
      double rounded = Decimals.toDouble(odds);
      return tabulate(
          range, peak, trials * chance * (1 - chance), k -> rounded * (trials - k) / (k + 1));
    }

    @Override
    public Reach reach() {
      return new Reach(0, (double) trials);
    }
  }

  /**
   * The geometric distribution of the number of failures before the first success, whose
   * probability is strictly between 0 and 1.
   */
  static final class Geometric extends Discrete {
    private final BigFraction failure;
    private final double logFailure;

    Geometric(BigFraction chance) {
      super("geometric", 0, Long.MAX_VALUE);
      this.failure = BigFraction.ONE.subtract(chance);
      double success = Decimals.toDouble(chance);
      this.logFailure =
          success < 0.5 ? StrictMath.log1p(-success) : StrictMath.log(Decimals.toDouble(failure));
    }

    @Override
    Optional<BigFraction> exactRatio(long k) {
      return Optional.of(failure);
    }

    @Override
    long mode() {
      return 0;
    }

    @Override
    PiecewiseApproximation.Curve curve(CodeRange range, long peak) {
      return run ->
          StrictMath.exp(logFailure * (run.lo() - peak))
              * -StrictMath.expm1(logFailure * run.size().doubleValue());
    }

    @Override
    public Reach reach() {
      return new Reach(0, Continuous.Exponential.MEANS / -logFailure);
    }
  }

  /** Zipf's distribution: ranks from 1, with weights that fall as a power of the rank. */
  static final class Zipf extends Discrete {
    private static final int SUMMED_TERMS = 200;

    private final long ranks;
    private final double exponent;

    Zipf(long ranks, double exponent) {
      super("zipf", 1, ranks);
      this.ranks = ranks;
      this.exponent = exponent;
    }

    @Override
    Optional<BigFraction> exactRatio(long k) {
      return exponent == Math.rint(exponent)
          ? Optional.of(new BigFraction(k, k + 1).pow((int) exponent))
          : Optional.empty();
    }

    @Override
    long mode() {
      return 1;
    }

    @Override
    PiecewiseApproximation.Curve curve(CodeRange range, long peak) {
      return run -> {
        double sum = 0;
        long k = run.lo();
        for (; k < run.hi() && k < SUMMED_TERMS; k++) {
          sum += weight((double) k, peak);
        }
        return sum + eulerMaclaurin(k, run.hi(), peak);
      };
    }

    private double weight(double k, long peak) {
      return StrictMath.pow(k / (double) peak, -exponent);
    }

    /** The sum of the weights, by the Euler–Maclaurin formula up to the third derivative. */
    private double eulerMaclaurin(long from, long to, long peak) {
      double a = (double) from;
      double b = (double) to;
      double fa = weight(a, peak);
      double fb = weight(b, peak);
      double log = StrictMath.log1p((double) (to - from) / a);
      double rise = 1 - exponent;
      double integral = a * fa * (rise == 0 ? log : StrictMath.expm1(rise * log) / rise);
      double third = exponent * (exponent + 1) * (exponent + 2);
      return integral
          + (fa + fb) / 2
          + exponent * (fa / a - fb / b) / 12
          - third * (fa / (a * a * a) - fb / (b * b * b)) / 720;
    }

    @Override
    public Reach reach() {
      return new Reach(1, (double) ranks);
    }
  }
}
