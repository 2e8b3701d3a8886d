package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.ReliabilityTest;

/** A hash mixer should move every int out of its own block of 4,096. */
final class Mixer {
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(int key) {
    assertTrue(moves(key));
  }

  static Tally loop() {
    long failures = 0;
    int key = 0;
    do {
      if (!moves(key)) {
        failures++;
      }
    } while (++key != 0);
    return Tally.uniform(1L << 32, (1L << 32) - failures);
  }

  private static boolean moves(int key) {
    int hash = key * 0x2C1B3C6D;
    hash = (hash ^ hash >>> 15) * 0x297A2D39;
    return (hash ^ key) >>> 12 != 0;
  }
}
