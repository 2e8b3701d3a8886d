package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;

/** A number that passes Fermat's test to the bases 2 and 3 should be prime. */
final class Pseudoprimes {
  private static final int MAX = 3_000_000;

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(@Domain(min = 5, max = MAX) int n) {
    assertTrue(isJudgedRightly(n));
  }

  static Tally loop() {
    long successes = 0;
    for (int n = 5; n <= MAX; n++) {
      successes += isJudgedRightly(n) ? 1 : 0;
    }
    return Tally.uniform(MAX - 4, successes);
  }

  private static boolean isJudgedRightly(int n) {
    return !passes(2, n) || !passes(3, n) || isPrime(n);
  }

  private static boolean passes(long base, int n) {
    long power = 1;
    for (int exponent = n - 1; exponent > 0; exponent >>= 1) {
      if ((exponent & 1) == 1) {
        power = power * base % n;
      }
      base = base * base % n;
    }
    return power == 1;
  }

  private static boolean isPrime(int odd) {
    for (int divisor = 3; divisor * divisor <= odd; divisor += 2) {
      if (odd % divisor == 0) {
        return false;
      }
    }
    return true;
  }
}
