package io.github.junitreliability.analysis.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.Interval;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinomialBoundsTest {
  private static final double LEVEL = 0.9;
  private static final int EXPERIMENTS = 300;

  @Test
  void clopperPearsonHasItsClosedFormsAtTheEdges() {
    assertThat(BinomialBounds.lower(100, 100, 0.025))
        .isCloseTo(Math.pow(0.025, 0.01), within(1e-12));
    assertThat(BinomialBounds.upper(0, 100, 0.025))
        .isCloseTo(1 - Math.pow(0.025, 0.01), within(1e-12));
    assertThat(BinomialBounds.lower(0, 100, 0.025)).isZero();
    assertThat(BinomialBounds.upper(100, 100, 0.025)).isOne();
  }

  @ParameterizedTest
  @CsvSource({"0.5", "0.93", "0.999"})
  void theSequenceCoversAtEveryUseAsOftenAsItsLevelSays(double truth) {
    Random random = new Random(1);
    int covering = 0;
    for (int experiment = 0; experiment < EXPERIMENTS; experiment++) {
      boolean covers = true;
      long k = 0;
      for (int n = 1; n <= 300; n++) {
        k += random.nextDouble() < truth ? 1 : 0;
        covers &=
            BinomialBounds.lowerAtAnyTime(k, n, 1 - LEVEL) <= truth
                && truth <= BinomialBounds.upperAtAnyTime(k, n, 1 - LEVEL);
      }
      covering += covers ? 1 : 0;
    }
    assertThat(covering).isGreaterThanOrEqualTo((int) (LEVEL * EXPERIMENTS));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 1, 0.9", "0.3, 0.1, 1, 0.95", "0.3, 0.1, 0.4, 0.2", "0, 0, 0.1, 0.5"})
  void theIntervalOfASampleCoversAsOftenAsItsLevelSays(
      double success, double failure, double accepted, double succeeding) {
    double sampled = 1 - success - failure;
    double truth =
        (success + sampled * accepted * succeeding) / (success + failure + sampled * accepted);
    MixedEstimate decided =
        new MixedEstimate(
            BigFraction.of(success),
            BigFraction.of(failure),
            BigFraction.ZERO,
            BigFraction.of(sampled));

    Random random = new Random(1);
    int covering = 0;
    double width = 0;
    for (int experiment = 0; experiment < EXPERIMENTS; experiment++) {
      SampleCounts counts = new SampleCounts();
      for (int n = 0; n < 1000; n++) {
        if (random.nextDouble() < accepted) {
          counts.add(random.nextDouble() >= succeeding);
        } else {
          counts.add(new Ending.Rejected(), 1);
        }
      }
      Interval interval = decided.reliability(counts, IntervalRule.FIXED_SIZE, LEVEL, 1);
      covering += interval.lower() <= truth && truth <= interval.upper() ? 1 : 0;
      width = Math.max(width, interval.upper() - interval.lower());
    }
    assertThat(covering).isGreaterThanOrEqualTo((int) (LEVEL * EXPERIMENTS));
    assertThat(width).isLessThan(0.2);
  }
}
