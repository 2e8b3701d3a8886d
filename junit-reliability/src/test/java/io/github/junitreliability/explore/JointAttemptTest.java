package io.github.junitreliability.explore;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import java.util.List;
import org.junit.jupiter.api.AfterAll;

/** Separate paths decide a part of these inputs first, and none of it may be counted twice. */
class JointAttemptTest {
  @ReliabilityTest(minReliability = 0, minConfidence = 1, timeBudget = "60s")
  void sumOfThePositives(@Domain(length = 41) int[] values) {
    long sum = 0;
    int count = 0;
    for (int value : values) {
      if (value >= 0) {
        sum += value;
        count++;
      }
    }
    assertTrue(sum >= values[7]);
    assertTrue(count > 20);
  }

  @AfterAll
  static void halfFail(ReliabilityResults results) {
    assertEquals(
        List.of(Fraction.of(1, 2)),
        results.all().stream().map(result -> result.failure()).toList());
  }
}
