package io.github.junitreliability.input.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.analysis.Analysed;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.junit.Harnesses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Failures in the tail of a distribution, against closed forms. */
class TailsTest {
  static class Samples {
    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(
        distributions = "millis ~ exponential(100)",
        scenarios = {"millis >= 5000 : 1%", "else : 99%"})
    void fiftyMeans(@Domain(min = 0, max = 60_000) int millis) {
      assertTrue(millis < 5300);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(
        distributions = "x ~ exponential(1000)",
        scenarios = {"x >= 200000 : 1", "else : 0"})
    void twoHundredMeans(@Domain(min = 0) int x) {
      assertTrue(x < 201_000);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(distributions = "x ~ exponential(1000)")
    void byAssumption(@Domain(min = 0) int x) {
      assumeTrue(x >= 20_000);
      assertTrue(x < 21_000);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(distributions = "x ~ exponential(1000)")
    void oneInABillion(@Domain(min = 0) int x) {
      assertTrue(x < 20_000);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(distributions = "x ~ normal(0, 1000000)")
    void sixDeviations(int x) {
      assertTrue(x > -6_000_000);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(
        distributions = "n ~ poisson(2)",
        scenarios = {"n >= 150 : 1", "else : 0"})
    void burst(@Domain(min = 0, max = 100_000) int n) {
      assertTrue(n == 150);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(
        distributions = "x ~ normal(0, 5)",
        scenarios = {"a == 7 : 1/2", "else : 1/2"})
    void smallOutsideAnyTail(@Domain(min = -99, max = 99) int x, long a) {
      assertFalse(a == 7 && x != 0);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(distributions = "x ~ exponential(1000)")
    void farAssumption(@Domain(min = 0) int x) {
      assumeTrue(x >= 85_000);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(distributions = "x ~ exponential(1000)")
    void sixtyNineMeans(@Domain(min = 0) int x) {
      assertTrue(x < 69_000);
    }

    @ReliabilityTest(minConfidence = 1)
    @UsageProfile(distributions = "x ~ normal(0, 1000000)")
    void elevenDeviations(int x) {
      assumeTrue(x > 11_000_000);
      assertTrue(x < 11_100_000);
    }

    @ReliabilityTest(minConfidence = 1)
    void rareDraw() {
      assertTrue(Usage.draw("poisson(2)") < 30);
    }

    @ReliabilityTest
    @UsageProfile(
        distributions = "x ~ exponential(1)",
        scenarios = {"x >= 5000 : 1%", "else : 99%"})
    void beyondReach(@Domain(min = 0) int x) {
      assertTrue(x >= 0);
    }
  }

  private static Result analyse(String name) {
    return Analysed.of(
            Harnesses.task(Samples.class, name, Duration.ofSeconds(30), 0, 2), true, path -> path)
        .get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "fiftyMeans, 4.97871e-4",
    "twoHundredMeans, 0.367879",
    "byAssumption, 0.367879",
    "oneInABillion, 2.06218e-9",
    "sixDeviations, 9.86591e-10",
    "sixtyNineMeans, 1.08118e-30",
    "elevenDeviations, 0.328277",
    "rareDraw, 5.85537e-25",
    "burst, 0.0132439",
    "smallOutsideAnyTail, 0.460172"
  })
  void hasItsTrueMass(String name, double failure) {
    Result result = analyse(name);

    assertThat(Decimals.toDouble(result.masses().failure()))
        .isCloseTo(failure, withinPercentage(0.1));
    assertThat(result.notes()).noneMatch(Note::warning);
  }

  @Test
  void anAssumptionBeyondTheRoundingIsWarnedOf() {
    assertThat(analyse("farAssumption").notes())
        .anyMatch(note -> note.warning() && note.text().contains("rounding"));
  }

  @Test
  void aScenarioBeyondADoubleIsRefused() {
    assertThatThrownBy(() -> analyse("beyondReach"))
        .hasMessageContaining("too little to be weighed");
  }
}
