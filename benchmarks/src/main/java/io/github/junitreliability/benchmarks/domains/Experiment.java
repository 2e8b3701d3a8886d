package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;

/** A hash puts each user in one of two groups, and the test fails for all of one group. */
final class Experiment {
  private static final int USERS = 1_000_000;
  private static final int TRIALS = 60;

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(@Domain(min = 1, max = USERS) long user, @Domain(min = 1, max = TRIALS) int trial) {
    assertTrue(isControl(user, trial));
  }

  static Tally loop() {
    long successes = 0;
    for (long user = 1; user <= USERS; user++) {
      for (int trial = 1; trial <= TRIALS; trial++) {
        successes += isControl(user, trial) ? 1 : 0;
      }
    }
    return Tally.uniform((long) USERS * TRIALS, successes);
  }

  private static boolean isControl(long user, int trial) {
    long hash = user * 0x9E3779B97F4A7C15L + trial;
    hash = (hash ^ hash >>> 30) * 0xBF58476D1CE4E5B9L;
    hash = (hash ^ hash >>> 27) * 0x94D049BB133111EBL;
    return (hash >>> 1) % 100 < 50;
  }
}
