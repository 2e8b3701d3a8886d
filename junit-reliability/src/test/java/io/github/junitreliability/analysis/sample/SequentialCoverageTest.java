package io.github.junitreliability.analysis.sample;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.analysis.population.SeededChooser;
import io.github.junitreliability.result.Interval;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The interval of a sample that is looked at again and again, and stopped as soon as it suits. */
class SequentialCoverageTest {
  private static final double LEVEL = 0.9;
  private static final int SAMPLES = 400;
  private static final int MOST_MEMBERS = 1500;

  /**
   * The share of seeded samples that at some look leave out the truth; one could stop just there.
   */
  private static double missed(double truth, BiFunction<SampleCounts, Boolean, Interval> rule) {
    int misses = 0;
    for (int seed = 0; seed < SAMPLES; seed++) {
      SeededChooser random = new SeededChooser(seed);
      SampleCounts counts = new SampleCounts();
      boolean missed = false;
      for (int look = 8; !missed && counts.size() < MOST_MEMBERS; look += look / 4) {
        while (counts.size() < Math.min(look, MOST_MEMBERS)) {
          random.startAt(counts.size());
          counts.add(random.nextDouble() >= truth);
        }
        Interval interval = rule.apply(counts, counts.size() == MOST_MEMBERS);
        missed = truth < interval.lower() || truth > interval.upper();
      }
      misses += missed ? 1 : 0;
    }
    return (double) misses / SAMPLES;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.9, 0.995})
  void coversTheTruthAsOftenAsItsLevelSays(double truth) {
    for (SampleDesign design :
        List.of(SampleDesign.sequential(1), new SampleDesign(MOST_MEMBERS, 0.1, 1))) {
      assertThat(
              missed(
                  truth,
                  (counts, ended) -> design.interval(MixedEstimate.NOTHING, counts, LEVEL, ended)))
          .isLessThanOrEqualTo(1 - LEVEL + 0.02);
    }
  }

  @Test
  void anIntervalForAFixedSizeWouldNot() {
    assertThat(
            missed(
                0.5,
                (counts, ended) ->
                    MixedEstimate.NOTHING.reliability(counts, IntervalRule.FIXED_SIZE, LEVEL, 1)))
        .isGreaterThan(2 * (1 - LEVEL));
  }

  @Test
  void aFlawlessSampleNeedsFewMoreRunsThanOneOfAFixedSize() {
    assertThat(IntervalRule.FIXED_SIZE.lower(5_290, 5_290, 0.005)).isLessThan(0.999);
    assertThat(IntervalRule.ANY_TIME.lower(6_000, 6_000, 0.005)).isGreaterThan(0.999);
  }

  @Test
  void aLargerBudgetGivesMoreRunsAndMoreTimeForEach() {
    assertThat(SampleDesign.size(0.99, 0.9, Duration.ofSeconds(30))).isEqualTo(3_000);
    assertThat(SampleDesign.size(0.99, 0.9, Duration.ofMinutes(2))).isEqualTo(6_000);
    assertThat(SampleDesign.size(0.99, 0.9999, Duration.ofMinutes(2))).isEqualTo(120_000);
  }
}
