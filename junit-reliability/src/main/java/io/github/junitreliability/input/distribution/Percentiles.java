package io.github.junitreliability.input.distribution;

import io.github.junitreliability.concrete.rewrite.Reach;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.syntax.Decimals;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A {@code percentiles(…)} distribution. So many percent of the values are at most each figure, and
 * the values between two figures are equally likely. The domain's ends stand in for a 0th and a
 * 100th percentile that are not given.
 *
 * @param figures the value for each share, as it was written
 */
record Percentiles(NavigableMap<BigFraction, String> figures) implements Family {
  private static final int MOST = 1_000;

  /** Reads the entries that follow the name. */
  static Percentiles parse(Cursor in) {
    NavigableMap<BigFraction, String> figures = new TreeMap<>();
    in.expect("(");
    do {
      in.accept("p");
      BigFraction share = Decimals.fraction(in.number()).divide(100);
      in.expect(":");
      if (!Decimals.isProbability(share)
          || figures.put(share, in.literal(",)")) != null
          || figures.size() > MOST) {
        throw in.error(
            "give up to "
                + MOST
                + " different percentiles from 0 to 100, as in percentiles(50: 120, 99: 900, 100: 5000).");
      }
    } while (in.accept(","));
    in.expect(")");
    return new Percentiles(figures);
  }

  @Override
  public Discretised over(Axis axis) {
    axis.requireNumbers("percentiles");
    NavigableMap<Long, BigFraction> upTo = new TreeMap<>();
    long lowest = axis.support().lo();
    long before = lowest;
    for (Map.Entry<BigFraction, String> figure : figures.entrySet()) {
      boolean least = Decimals.sign(figure.getKey()) == 0;
      BigInteger code =
          TabulatedFamily.code(
              axis, figure.getValue(), least ? RoundingMode.CEILING : RoundingMode.FLOOR);
      String named =
          "the percentile "
              + Decimals.text(figure.getKey().multiply(100))
              + ", "
              + ConfigurationException.quote(figure.getValue());
      if (!code.equals(BigInteger.valueOf(axis.clamp(code)))) {
        throw new ConfigurationException(
            named + ", lies outside the domain. Widen the domain, or correct it.");
      }
      if (code.longValue() < before) {
        throw new ConfigurationException(named + ", is less than a lower one. Correct it.");
      }
      before = code.longValue();
      if (least) {
        lowest = before;
      } else {
        upTo.put(before, figure.getKey());
      }
    }
    if (!figures.containsKey(BigFraction.ONE)) {
      upTo.put(axis.support().hi(), BigFraction.ONE);
    }
    return Discretised.exactly(
        Weights.exact(Weights.range(axis.support()), spread(axis, lowest, upTo)));
  }

  private static NavigableMap<CodeRange, BigFraction> spread(
      Axis axis, long lowest, NavigableMap<Long, BigFraction> upTo) {
    NavigableMap<CodeRange, BigFraction> weights = new TreeMap<>();
    BigInteger first = BigInteger.valueOf(lowest);
    BigFraction below = BigFraction.ZERO;
    for (Map.Entry<Long, BigFraction> step : upTo.entrySet()) {
      BigInteger last = BigInteger.valueOf(step.getKey());
      List<CodeRange> runs = axis.runsWithin(first, last);
      BigInteger size =
          runs.stream()
              .map(
                  run ->
                      BigInteger.valueOf(run.hi())
                          .subtract(BigInteger.valueOf(run.lo()))
                          .add(BigInteger.ONE))
              .reduce(BigInteger.ZERO, BigInteger::add);
      if (size.signum() == 0) {
        throw new ConfigurationException(
            "the domain has no value between two of the percentiles. Widen it.");
      }
      BigFraction each = step.getValue().subtract(below).divide(size);
      runs.forEach(run -> weights.put(run, each));
      first = last.add(BigInteger.ONE);
      below = step.getValue();
    }
    return weights;
  }

  @Override
  public Reach reach() {
    String least = figures.get(BigFraction.ZERO);
    String greatest = figures.get(BigFraction.ONE);
    if (least == null || greatest == null) {
      throw new ConfigurationException(
          "a draw needs the percentiles 0 and 100, or a range such as in 0..9999. Add them.");
    }
    return TabulatedFamily.of(least, greatest).reach();
  }
}
