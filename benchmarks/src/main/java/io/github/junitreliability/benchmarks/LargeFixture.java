package io.github.junitreliability.benchmarks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;

/** Three tests that share a large table. */
final class LargeFixture {
  private static final Map<Integer, String> TABLE = new HashMap<>();

  @BeforeAll
  static void load() {
    for (int i = 0; i < 100_000; i++) {
      TABLE.put(i, "row" + i);
    }
  }

  @ReliabilityTest(minReliability = 0.5, minConfidence = 1)
  void low(@Domain(min = 0, max = 999_999) int x) {
    assertTrue(x < 500_000 && TABLE.containsKey(7));
  }

  @ReliabilityTest(minReliability = 0.5, minConfidence = 1)
  void high(@Domain(min = 0, max = 999_999) int x) {
    assertTrue(x >= 500_000 && TABLE.containsKey(7));
  }

  @ReliabilityTest(minReliability = 0.5, minConfidence = 1)
  void even(@Domain(min = 0, max = 999_999) int x) {
    assertTrue(x % 2 == 0 && TABLE.containsKey(7));
  }
}
