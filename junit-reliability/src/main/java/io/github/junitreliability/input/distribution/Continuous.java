package io.github.junitreliability.input.distribution;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.apache.commons.math3.special.Erf;

/**
 * A continuous distribution, discretised by rounding: each value of the domain gets the mass of the
 * real numbers that are nearest to it.
 */
abstract class Continuous implements Family {
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  /**
   * A normal distribution has less than 10⁻³⁰ beyond this many deviations on both sides together.
   */
  private static final double DEVIATIONS = 11.6;

  /** Below this relative difference, subtracting two cumulative masses loses too many digits. */
  private static final double CANCELLATION = 1e-3;

  private final String name;

  /** The functions below take their argument relative to this point, to avoid losing precision. */
  private final BigDecimal centre;

  private final boolean positive;

  private Continuous(String name, BigDecimal centre, boolean positive) {
    this.name = name;
    this.centre = centre;
    this.positive = positive;
  }

  abstract double density(double x);

  abstract double below(double x);

  abstract double above(double x);

  abstract double mode();

  @Override
  public Discretised over(Axis axis) {
    Axis.Scale scale = axis.requireNumbers(name);
    BigDecimal half = scale.step().divide(TWO);
    BigInteger first =
        positive
            ? scale.code(half.negate(), RoundingMode.FLOOR).add(BigInteger.ONE)
            : BigInteger.valueOf(Long.MIN_VALUE);
    long mode = axis.clamp(scale.code(centre.add(new BigDecimal(mode())), RoundingMode.HALF_UP));
    return PiecewiseApproximation.approximate(
        axis,
        axis.runsWithin(first, BigInteger.valueOf(Long.MAX_VALUE)),
        mode,
        run -> between(scale.at(run.lo()).subtract(half), scale.at(run.hi()).add(half)));
  }

  private double between(BigDecimal from, BigDecimal to) {
    BigDecimal start = positive ? from.max(BigDecimal.ZERO) : from;
    double a = start.subtract(centre).doubleValue();
    double b = to.subtract(centre).doubleValue();
    double tail = above(a);
    boolean upper = tail < 0.5;
    double larger = upper ? tail : below(b);
    double mass = larger - (upper ? above(b) : below(a));
    if (mass >= CANCELLATION * larger) {
      return mass;
    }
    double simpson = (density(a) + 4 * density((a + b) / 2) + density(b)) / 6;
    return simpson * to.subtract(start).doubleValue();
  }

  private static double normalDensity(double z) {
    return StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }

  private static double normalAbove(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }

  /** The normal distribution. */
  static final class Normal extends Continuous {
    private final double mean;
    private final double deviation;

    Normal(BigDecimal mean, double deviation) {
      super("normal", mean, false);
      this.mean = mean.doubleValue();
      this.deviation = deviation;
    }

    @Override
    double density(double x) {
      return normalDensity(x / deviation) / deviation;
    }

    @Override
    double below(double x) {
      return above(-x);
    }

    @Override
    double above(double x) {
      return normalAbove(x / deviation);
    }

    @Override
    double mode() {
      return 0;
    }

    @Override
    public Reach reach() {
      return new Reach(mean - DEVIATIONS * deviation, mean + DEVIATIONS * deviation);
    }
  }

  /** The distribution whose natural logarithm is normal. */
  static final class LogNormal extends Continuous {
    private final double mu;
    private final double sigma;

    LogNormal(double mu, double sigma) {
      super("lognormal", BigDecimal.ZERO, true);
      this.mu = mu;
      this.sigma = sigma;
    }

    private double standard(double x) {
      return (StrictMath.log(x) - mu) / sigma;
    }

    @Override
    double density(double x) {
      return x == 0 ? 0 : normalDensity(standard(x)) / (sigma * x);
    }

    @Override
    double below(double x) {
      return normalAbove(-standard(x));
    }

    @Override
    double above(double x) {
      return normalAbove(standard(x));
    }

    @Override
    double mode() {
      return Math.min(StrictMath.exp(mu - sigma * sigma), Double.MAX_VALUE);
    }

    @Override
    public Reach reach() {
      return new Reach(
          StrictMath.exp(mu - DEVIATIONS * sigma), StrictMath.exp(mu + DEVIATIONS * sigma));
    }
  }

  /** The exponential distribution. */
  static final class Exponential extends Continuous {
    /** Less than 10⁻³⁰ lies beyond this many means. */
    static final double MEANS = 70;

    private final double mean;

    Exponential(double mean) {
      super("exponential", BigDecimal.ZERO, true);
      this.mean = mean;
    }

    @Override
    double density(double x) {
      return above(x) / mean;
    }

    @Override
    double below(double x) {
      return -StrictMath.expm1(-x / mean);
    }

    @Override
    double above(double x) {
      return StrictMath.exp(-x / mean);
    }

    @Override
    double mode() {
      return 0;
    }

    @Override
    public Reach reach() {
      return new Reach(0, MEANS * mean);
    }
  }
}
