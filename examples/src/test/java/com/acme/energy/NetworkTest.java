package com.acme.energy;

import static com.acme.Exact.assertReliability;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import org.junit.jupiter.api.AfterAll;

/** Each cycle draws new weather and demand, so 24 cycles have 10^189 inputs. */
class NetworkTest {
  private final Network network = new Network(new WindTurbine());

  private void run(int cycles) {
    for (int cycle = 0; cycle < cycles; cycle++) {
      network.cycle(Usage.between(0, 19), Usage.between(0, 1999), Usage.between(0, 1999));
    }
  }

  @ReliabilityTest
  void twoCycles() {
    run(2);
  }

  @ReliabilityTest(minReliability = 0.999, minConfidence = 1)
  void threeCycles() {
    run(3);
  }

  @ReliabilityTest(minReliability = 0.99, minConfidence = 1)
  void fourCycles() {
    run(4);
  }

  @ReliabilityTest(minReliability = 0.98, minConfidence = 1, timeBudget = "2m")
  void sevenCycles() {
    run(7);
  }

  @ReliabilityTest(minReliability = 0.97, minConfidence = 1, timeBudget = "2m")
  void eightCycles() {
    run(8);
  }

  @ReliabilityTest(minReliability = 0.89, minConfidence = 1, timeBudget = "10m")
  void wholeDay() {
    run(24);
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertReliability("1", results.get("twoCycles"));
    assertReliability("31984149505582785567/32000000000000000000", results.get("threeCycles"));
    assertReliability(
        "31914167899619120039437381/32000000000000000000000000", results.get("fourCycles"));
    assertEquals(0.982352876037391, results.get("sevenCycles").success().doubleValue(), 1e-15);
    assertEquals(0.976006073073666, results.get("eightCycles").success().doubleValue(), 1e-15);
    assertEquals(0.893749786473087, results.get("wholeDay").success().doubleValue(), 1e-15);
  }
}
