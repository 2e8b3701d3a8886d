package com.acme.energy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import java.util.Arrays;
import org.junit.jupiter.api.AfterAll;

/** Eight cycles under normal laws, checked by dynamic programming over the load and the fuel. */
class NormalWeatherTest {
  private static final int CYCLES = 8;

  private final Network network = new Network(new WindTurbine());

  private void run() {
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      network.cycle(
          Usage.draw("normal(10, 3) in 0..19"),
          Usage.draw("normal(1000, 32)"),
          Usage.draw("normal(1000, 32)"));
    }
  }

  @ReliabilityTest(minReliability = 0.999999, minConfidence = 1, timeBudget = "2m")
  void neverBlacksOut() {
    run();
  }

  @ReliabilityTest(minReliability = 0.97, minConfidence = 1, timeBudget = "2m")
  void burnsNoGas() {
    run();
    assertTrue(network.hasFullReserve());
  }

  @AfterAll
  static void agreesWithAnIndependentCalculation(ReliabilityResults results) {
    double[] byFuel = massByFuelLeft();
    assertEquals(
        Arrays.stream(byFuel).sum(), results.get("neverBlacksOut").success().doubleValue(), 1e-10);
    assertEquals(byFuel[2], results.get("burnsNoGas").success().doubleValue(), 1e-10);
  }

  private static double[] massByFuelLeft() {
    double[] wind = normal(10, 3, 20);
    double[] power = new double[301];
    for (int speed = 0; speed < wind.length; speed++) {
      power[speed <= 15 ? 20 * speed : 0] += wind[speed];
    }
    double[] sun = normal(1000, 32, 2000);
    double[] unusedDemand = new double[2000];
    Arrays.setAll(unusedDemand, unused -> sun[1999 - unused]);
    double[] gainPlus1999 = sum(sum(power, sun), unusedDemand);

    double[][] loads = {{0}, {0}, {1}};
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      for (int fuel = 0; fuel <= 2; fuel++) {
        double[] next = sum(loads[fuel], gainPlus1999);
        loads[fuel] = Arrays.copyOfRange(next, 1999, next.length);
        for (int i = 0; i < 1999 && fuel > 0; i++) {
          loads[fuel - 1][i - 1999 + 2000] += next[i];
        }
      }
    }
    return Arrays.stream(loads).mapToDouble(load -> Arrays.stream(load).sum()).toArray();
  }

  /** Integrates the density around each of 0..size-1 by Simpson's rule. */
  private static double[] normal(double mean, double deviation, int size) {
    int steps = 200;
    double[] weights = new double[size];
    for (int k = 0; k < size; k++) {
      for (int i = 0; i <= steps; i++) {
        double z = (k - 0.5 + (double) i / steps - mean) / deviation;
        weights[k] += (i == 0 || i == steps ? 1 : 2 + 2 * (i % 2)) * Math.exp(-z * z / 2);
      }
    }
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  /** The law of the sum of two independent numbers. */
  private static double[] sum(double[] a, double[] b) {
    double[] law = new double[a.length + b.length - 1];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length && a[i] > 1e-30; j++) {
        law[i + j] += a[i] * b[j];
      }
    }
    return law;
  }
}
