package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;

/** The school formula should find the root of x² + bx − c to twelve digits. */
final class Roots {
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(
      @Domain(from = 0.01, to = 80, step = 0.01) double b,
      @Domain(from = 0.001, to = 5, step = 0.001) double c) {
    assertTrue(isAccurate(b, c));
  }

  static Tally loop() {
    long successes = 0;
    for (int b = 1; b <= 8000; b++) {
      for (int c = 1; c <= 5000; c++) {
        successes += isAccurate(b / 100.0, c / 1000.0) ? 1 : 0;
      }
    }
    return Tally.uniform(8000 * 5000, successes);
  }

  private static boolean isAccurate(double b, double c) {
    double root = (Math.sqrt(b * b + 4 * c) - b) / 2;
    return Math.abs(root * (root + b) - c) <= 1e-12 * c;
  }
}
