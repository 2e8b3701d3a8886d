package com.acme.energy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.junitreliability.Cost;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import org.junit.jupiter.api.AfterAll;

/** The network is analysed before its turbine is written, with a stub that knows no storms. */
class StandInTest {
  static final class FairWeatherTurbine implements Producer {
    @Override
    public int produce(int wind) {
      Usage.coveredIf(wind <= 15);
      return 20 * wind;
    }
  }

  @ReliabilityTest(
      minReliability = 0.5,
      minConfidence = 0.512,
      costs = @Cost(type = BlackoutException.class, value = 100),
      maxExpectedCost = 50)
  void threeCycles() {
    Network network = new Network(new FairWeatherTurbine());
    for (int cycle = 0; cycle < 3; cycle++) {
      network.cycle(Usage.between(0, 19), Usage.between(0, 1999), Usage.between(0, 1999));
    }
  }

  @AfterAll
  static void isGreyInAStorm(ReliabilityResults results) {
    // No blackout comes before the third wind is drawn, and 4 in 5 winds are covered.
    assertEquals(Fraction.of(4 * 4 * 4, 5 * 5 * 5), results.get("threeCycles").confidence());
    assertEquals(
        Fraction.parse("25591052059210289087/50000000000000000000"),
        results.get("threeCycles").success());
  }
}
