package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;

/** A ticket's code should have nine digits. The issuer counts its calls in a static field. */
final class Tickets {
  private static final int SEATS = 50_000_000;

  private static long issued;

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(@Domain(min = 1, max = SEATS) int seat) {
    assertTrue(issuesFullCode(seat));
  }

  static Tally loop() {
    long successes = 0;
    for (int seat = 1; seat <= SEATS; seat++) {
      successes += issuesFullCode(seat) ? 1 : 0;
    }
    return Tally.uniform(SEATS, successes);
  }

  private static boolean issuesFullCode(int seat) {
    long before = issued;
    return issue(seat) >= 100_000_000 && issued == before + 1;
  }

  private static long issue(long seat) {
    issued++;
    return (seat * seat % 999_999_937 * seat + 12_345) % 999_999_937;
  }
}
