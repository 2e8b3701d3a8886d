package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;

/**
 * An account should stay on its shard when one more shard is added, under jump consistent hashing.
 */
final class Shards {
  private static final int ACCOUNTS = 400_000;
  private static final int OLD_ACCOUNTS = 10_000;
  private static final int MOST_SHARDS = 32;
  private static final int FEW_SHARDS = 4;

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(
      scenarios = {
        "account <= 10000 && shards <= 4 : 0.5",
        "account > 10000 && shards <= 4 : 0.3",
        "else : 0.2"
      })
  void test(
      @Domain(min = 1, max = ACCOUNTS) int account,
      @Domain(min = 1, max = MOST_SHARDS) int shards) {
    assertTrue(stays(account, shards));
  }

  static Tally loop() {
    return Tally.NONE
        .plus(Fraction.of(5, 10), scenario(1, OLD_ACCOUNTS, 1, FEW_SHARDS))
        .plus(Fraction.of(3, 10), scenario(OLD_ACCOUNTS + 1, ACCOUNTS, 1, FEW_SHARDS))
        .plus(Fraction.of(2, 10), scenario(1, ACCOUNTS, FEW_SHARDS + 1, MOST_SHARDS));
  }

  private static Tally scenario(int firstAccount, int lastAccount, int fewest, int most) {
    long successes = 0;
    for (int account = firstAccount; account <= lastAccount; account++) {
      for (int shards = fewest; shards <= most; shards++) {
        successes += stays(account, shards) ? 1 : 0;
      }
    }
    return Tally.uniform((lastAccount - firstAccount + 1L) * (most - fewest + 1), successes);
  }

  private static boolean stays(int account, int shards) {
    return shard(account, shards) == shard(account, shards + 1);
  }

  private static long shard(long key, int shards) {
    long shard = 0;
    for (long next = 0; next < shards; ) {
      shard = next;
      key = key * 2862933555777941757L + 1;
      next = (long) ((shard + 1) * (0x1p31 / ((key >>> 33) + 1)));
    }
    return shard;
  }
}
