package io.github.junitreliability.benchmarks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;

/** Takes the place of the earlier tests of a suite, which have loaded the library's classes. */
final class EarlierTest {
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(@Domain(min = 1, max = 2_000_000) int number) {
    int sum = 0;
    for (int rest = number; rest > 0; rest /= 3) {
      sum = 31 * sum + rest % 7 * rest;
    }
    assertTrue(sum % 1000 != 7);
  }
}
