package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.math.BigInteger;

/**
 * Giving each job to the less busy of two machines should lose less than 3 hours on the best plan.
 */
final class Jobs {
  private static final int JOBS = 8;
  private static final int LONGEST = 8;

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(@Domain(length = JOBS, min = 1, max = LONGEST) int[] hours) {
    assertTrue(greedIsGood(hours));
  }

  static Tally loop() {
    int inputs = BigInteger.valueOf(LONGEST).pow(JOBS).intValueExact();
    int[] hours = new int[JOBS];
    long successes = 0;
    for (int number = 0; number < inputs; number++) {
      for (int i = 0, rest = number; i < JOBS; i++, rest /= LONGEST) {
        hours[i] = 1 + rest % LONGEST;
      }
      successes += greedIsGood(hours) ? 1 : 0;
    }
    return Tally.uniform(inputs, successes);
  }

  private static boolean greedIsGood(int[] hours) {
    int[] loads = new int[2];
    // Bit n is set if some of the jobs take n hours together. Only sums up to 32 are read.
    long sums = 1;
    for (int job : hours) {
      loads[loads[0] <= loads[1] ? 0 : 1] += job;
      sums |= sums << job;
    }
    int total = loads[0] + loads[1];
    int lighter = total / 2;
    while ((sums >>> lighter & 1) == 0) {
      lighter--;
    }
    return Math.max(loads[0], loads[1]) - (total - lighter) < 3;
  }
}
