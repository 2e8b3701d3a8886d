package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;

/** Euclid's algorithm should end within twelve divisions. */
final class Euclid {
  private static final int MAX = 4000;

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(@Domain(min = 1, max = MAX) int a, @Domain(min = 1, max = MAX) int b) {
    assertTrue(isQuick(a, b));
  }

  static Tally loop() {
    long successes = 0;
    for (int a = 1; a <= MAX; a++) {
      for (int b = 1; b <= MAX; b++) {
        successes += isQuick(a, b) ? 1 : 0;
      }
    }
    return Tally.uniform((long) MAX * MAX, successes);
  }

  private static boolean isQuick(int a, int b) {
    int divisions = 0;
    for (; b != 0; divisions++) {
      int rest = a % b;
      a = b;
      b = rest;
    }
    return divisions <= 12;
  }
}
