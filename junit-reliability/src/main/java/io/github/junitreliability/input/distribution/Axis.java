package io.github.junitreliability.input.distribution;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The domain that a distribution is discretised over. A code is the integer by which a variable
 * represents a value.
 *
 * @param support equal weights on the codes of the domain's values
 * @param scale where codes lie on the number line; null if the values are not evenly spaced numbers
 * @param codes parses a value, as a user writes it, to its code
 * @param depth how far into its tails a rounded distribution is followed: down to a mass of 2 to
 *     the minus this
 */
public record Axis(
    WeightFunction support,
    @Nullable Scale scale,
    Function<String, OptionalLong> codes,
    int depth) {
  /**
   * The depths to choose from. The first keeps masses of 10⁻³⁰ right, and is enough unless a
   * scenario lies beyond.
   */
  public static final List<Integer> DEPTHS = List.of(125, 400, 850);

  public Axis(WeightFunction support, @Nullable Scale scale, Function<String, OptionalLong> codes) {
    this(support, scale, codes, DEPTHS.get(0));
  }

  public Axis withDepth(int other) {
    return new Axis(support, scale, codes, other);
  }

  /**
   * The code k stands for {@code origin + k * step}.
   *
   * @param timed whether the numbers are seconds, which users write as dates, times and durations
   */
  public record Scale(BigDecimal origin, BigDecimal step, boolean timed) {
    /** Each code stands for itself. */
    public static final Scale INTEGERS = new Scale(BigDecimal.ZERO, BigDecimal.ONE, false);

    /** The number that a code stands for. */
    public BigDecimal at(long code) {
      return origin.add(step.multiply(BigDecimal.valueOf(code)));
    }

    /** Rounds a number to a code, which may lie outside the domain. */
    public BigInteger code(BigDecimal number, RoundingMode rounding) {
      return number.subtract(origin).divide(step, 0, rounding).toBigInteger();
    }
  }

  Scale requireNumbers(String distribution) {
    if (scale == null) {
      throw new ConfigurationException(
          distribution + " needs whole numbers or a grid. Give this input a table of weights.");
    }
    return scale;
  }

  void requireIntegers(String distribution) {
    if (!Scale.INTEGERS.equals(scale)) {
      throw new ConfigurationException(
          distribution
              + " is a distribution of whole numbers. Give this input another, such as a table of weights.");
    }
  }

  /** The code of the domain's range that is nearest to this one. */
  long clamp(BigInteger code) {
    return code.max(BigInteger.valueOf(support.lo()))
        .min(BigInteger.valueOf(support.hi()))
        .longValue();
  }

  /** The ranges of consecutive codes that the domain has between two codes. */
  List<CodeRange> runsWithin(BigInteger first, BigInteger last) {
    List<CodeRange> runs = new ArrayList<>();
    long lo = clamp(first);
    long hi = clamp(last);
    if (first.compareTo(BigInteger.valueOf(hi)) <= 0
        && last.compareTo(BigInteger.valueOf(lo)) >= 0) {
      for (int run = support.runOf(lo); run <= support.runOf(hi); run++) {
        if (support.weightOfRun(run).signum() > 0) {
          runs.add(new CodeRange(Math.max(lo, support.start(run)), Math.min(hi, support.end(run))));
        }
      }
    }
    return runs;
  }
}
