package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;

/** A client's pauses between retries, with their jitter, should add up to less than 4 seconds. */
final class Backoff {
  private static final int CLIENTS = 10_000;
  private static final int MOST_RETRIES = 20;

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(
      distributions = {"retries ~ binomial(20, 0.25)", "pause ~ table(1..20: 7, 21..100: 3)"})
  void test(
      @Domain(min = 1, max = CLIENTS) int client,
      @Domain(min = 0, max = MOST_RETRIES) int retries,
      @Domain(min = 1, max = 100) int pause) {
    assertTrue(isInTime(client, retries, pause));
  }

  static Tally loop() {
    Tally tally = Tally.NONE;
    // The binomial law gives k retries C(20, k) * 3^(20 - k) chances out of 4^20.
    long chances = 3_486_784_401L;
    for (int retries = 0; retries <= MOST_RETRIES; retries++) {
      Tally given =
          Tally.NONE
              .plus(Fraction.of(7, 10), pauses(retries, 1, 20))
              .plus(Fraction.of(3, 10), pauses(retries, 21, 100));
      tally = tally.plus(Fraction.of(chances, 1L << 40), given);
      chances = chances * (MOST_RETRIES - retries) / (3L * (retries + 1));
    }
    return tally;
  }

  private static Tally pauses(int retries, int shortest, int longest) {
    long successes = 0;
    for (int pause = shortest; pause <= longest; pause++) {
      for (int client = 1; client <= CLIENTS; client++) {
        successes += isInTime(client, retries, pause) ? 1 : 0;
      }
    }
    return Tally.uniform((longest - shortest + 1L) * CLIENTS, successes);
  }

  private static boolean isInTime(int client, int retries, int pause) {
    int noise = client;
    int millis = 0;
    for (int retry = 0; retry < retries; retry++) {
      noise = noise * 1_664_525 + 1_013_904_223;
      millis += (noise >>> 16) * Math.min(pause << retry, 2000) >>> 16;
    }
    return millis < 4000;
  }
}
