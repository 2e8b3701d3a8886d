package io.github.junitreliability.input.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.term.WeightFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.GeometricDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.ZipfDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionTest {

  private static double mass(WeightFunction distribution, long from, long to) {
    return Decimals.toDouble(
        new BigFraction(distribution.weight(from, to), distribution.denominator()));
  }

  /** Checks that the total variation distance is within what the note promises. */
  private static void checkRounded(String text, int lo, int hi, IntFunction<Double> weight) {
    WeightFunction distribution = DrawDistributions.of(text + " in " + lo + ".." + hi);
    double total = IntStream.rangeClosed(lo, hi).mapToDouble(weight::apply).sum();
    double distance =
        IntStream.rangeClosed(lo, hi)
                .mapToDouble(k -> Math.abs(mass(distribution, k, k) - weight.apply(k) / total))
                .sum()
            / 2;

    assertThat(distance).as(text).isLessThan(1e-10);
    assertThat(distribution.weight(lo, hi)).isEqualTo(distribution.denominator());
  }

  private static IntFunction<Double> rounded(RealDistribution distribution) {
    return k ->
        distribution.cumulativeProbability(k + 0.5) - distribution.cumulativeProbability(k - 0.5);
  }

  private static IntFunction<Double> weights(IntegerDistribution distribution) {
    return distribution::probability;
  }

  @Test
  void agreesWithCommonsMath() {
    checkRounded("normal(0, 5)", -15, 15, rounded(new NormalDistribution(0, 5)));
    checkRounded("normal(1000, 32)", 0, 1999, rounded(new NormalDistribution(1000, 32)));
    checkRounded("normal(-3000.5, 2000)", 0, 2000, rounded(new NormalDistribution(-3000.5, 2000)));
    checkRounded("lognormal(3, 0.8)", -5, 900, rounded(new LogNormalDistribution(3, 0.8)));
    checkRounded("exponential(12.5)", -5, 900, rounded(new ExponentialDistribution(12.5)));
    checkRounded("poisson(4.5)", -2, 30, weights(new PoissonDistribution(4.5)));
    checkRounded("poisson(5000)", 0, 9000, weights(new PoissonDistribution(5000)));
    checkRounded("binomial(4000, 0.3)", 1100, 5000, weights(new BinomialDistribution(4000, 0.3)));
    checkRounded("geometric(0.01)", 3, 3000, weights(new GeometricDistribution(0.01)));
    checkRounded("zipf(1.1)", 0, 3000, k -> k < 1 ? 0 : Math.pow(k, -1.1));
    checkRounded("zipf(20, 2)", 0, 30, weights(new ZipfDistribution(20, 2)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          binomial(3, 1/2)                | 0 | 1 3 3 1
          bernoulli(30%)                  | 0 | 7 3
          geometric(0.5) in 1..3          | 1 | 4 2 1
          poisson(2) in 0..3              | 0 | 3 6 6 4
          zipf(3, 1)                      | 1 | 6 3 2
          uniform(-1, 1)                  | -1 | 1 1 1
          table(0: 3, 2..3: 1)            | 0 | 6 0 1 1
          {0..3: 0.4, 4: 0.6} in 2..5     | 2 | 1 1 6 0
          """)
  void keepsRationalWeightsExact(String text, long lo, String weights) {
    WeightFunction distribution = DrawDistributions.of(text);

    assertThat(distribution.lo()).isEqualTo(lo);
    assertThat(
            LongStream.rangeClosed(lo, distribution.hi())
                .mapToObj(k -> distribution.weight(k).toString()))
        .containsExactly(weights.split(" "));
    assertThat(DrawDistributions.note(text)).isEmpty();
  }

  @Test
  void roundsNoWeightToZero() {
    WeightFunction distribution = DrawDistributions.of("normal(0, 1) in -2000000000..2000000000");

    assertThat(distribution.weight(1_999_999_999)).isPositive();
    assertThat(mass(distribution, 10, distribution.hi())).isLessThan(1e-15);
    assertThat(distribution.runs()).isLessThan(40);
  }

  @Test
  void approximatesAWideDistributionWithinTheErrorThatItReports() {
    String text = "normal(500000, 100000) in 0..1000000";
    Discretised wide = Distribution.parse(Cursor.over(text, "")).overInts();
    double total = 0;
    double[] density = new double[1_000_001];
    for (int k = 0; k < density.length; k++) {
      density[k] = Math.exp(-Math.pow((k - 500_000) / 100_000.0, 2) / 2);
      total += density[k];
    }
    double denominator = wide.weights().denominator().doubleValue();
    double distance = 0;
    for (int k = 0; k < density.length; k++) {
      distance +=
          Math.abs(wide.weights().weight(k).doubleValue() / denominator - density[k] / total) / 2;
    }

    assertThat(distance).isBetween(wide.error() / 10, wide.error());
    assertThat(DrawDistributions.note(text))
        .get()
        .asString()
        .contains("runs of equal weights", "by more than 0.000");
  }

  @Test
  void needsNoTableForABillionValues() {
    WeightFunction normal = DrawDistributions.of("normal(5e8, 1e8) in 0..1000000000");
    WeightFunction zipf = DrawDistributions.of("zipf(2) in 1..1000000000");

    assertThat(normal.runs()).isLessThanOrEqualTo(4096 + 2500);
    assertThat(mass(normal, 400_000_000, 600_000_000)).isCloseTo(0.6826898835, within(1e-6));
    assertThat(mass(zipf, 1, 1)).isCloseTo(6 / (Math.PI * Math.PI), within(1e-8));
  }

  @Test
  void readsAChanceAsADecimal() {
    assertThat(DrawDistributions.chance(0.1).weight(1)).isOne();
    assertThat(DrawDistributions.chance(0.1).denominator()).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gauss(0, 1)              | there is no distribution "gauss". Use bernoulli, binomial,
          normal(0)                | write this distribution as normal(mean, deviation) with a positive deviation.
          bernoulli(30)            | write this distribution as bernoulli(p) with p from 0 to 1.
          normal(0, 1) in 100..200 | the distribution has no mass on the domain.
          table(0..5: 1, 5: 2)     | "5" overlaps another entry.
          table(0: -1)             | the weight of "0" is negative.
          """)
  void saysHowToWriteALaw(String text, String message) {
    assertThatThrownBy(() -> DrawDistributions.of(text))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageStartingWith("Usage.draw(\"" + text + "\"): " + message);
  }
}
