package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.util.HashMap;
import java.util.Map;

/**
 * Summing the squares of digits again and again should not lead to 1. A static map keeps what is
 * known.
 */
final class HappyNumbers {
  private static final int MAX = 10_000_000;
  private static final Map<Integer, Boolean> HAPPY = new HashMap<>();

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(@Domain(min = 1, max = MAX) int number) {
    assertTrue(isUnhappy(number));
  }

  static Tally loop() {
    long successes = 0;
    for (int number = 1; number <= MAX; number++) {
      successes += isUnhappy(number) ? 1 : 0;
    }
    return Tally.uniform(MAX, successes);
  }

  private static boolean isUnhappy(int number) {
    return !isHappy(next(number));
  }

  private static boolean isHappy(int number) {
    Boolean happy = HAPPY.get(number);
    if (happy == null) {
      // Every sequence that misses 1 passes through 4.
      happy = number == 1 || number != 4 && isHappy(next(number));
      HAPPY.put(number, happy);
    }
    return happy;
  }

  private static int next(int number) {
    int sum = 0;
    for (int rest = number; rest > 0; rest /= 10) {
      sum += (rest % 10) * (rest % 10);
    }
    return sum;
  }
}
