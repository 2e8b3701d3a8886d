package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;

/** A Collatz sequence should reach 1 within 200 steps. */
final class Collatz {
  private static final int MAX = 60_000;

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(@Domain(min = 1, max = MAX) int start) {
    assertTrue(isShort(start));
  }

  static Tally loop() {
    long successes = 0;
    for (int start = 1; start <= MAX; start++) {
      successes += isShort(start) ? 1 : 0;
    }
    return Tally.uniform(MAX, successes);
  }

  private static boolean isShort(int start) {
    int steps = 0;
    for (long n = start; n != 1; n = n % 2 == 0 ? n / 2 : 3 * n + 1) {
      steps++;
    }
    return steps <= 200;
  }
}
