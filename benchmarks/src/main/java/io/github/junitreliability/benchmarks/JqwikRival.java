package io.github.junitreliability.benchmarks;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;

/**
 * A contest as a jqwik property. It draws uniformly, as the contest's profile does, and counts
 * failures instead of stopping at the first.
 */
final class JqwikRival {
  static final int TRIES = 100_000;

  private static Contest contest;
  private static long failures;

  record Outcome(double seconds, long failures) {}

  static Outcome run(Contest next) {
    contest = next;
    failures = 0;
    try {
      return new Outcome(
          Child.time("jqwik", JqwikRival.class.getName() + "#sample") / 1e9, failures);
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  @Property(tries = TRIES, seed = "0", edgeCases = EdgeCasesMode.NONE)
  void sample(@ForAll("inputs") int[] input) {
    failures += contest.fails().test(input) ? 1 : 0;
  }

  @Provide
  Arbitrary<int[]> inputs() {
    return Arbitraries.integers()
        .between(contest.min(), contest.max())
        .withDistribution(RandomDistribution.uniform())
        .array(int[].class)
        .ofSize(contest.inputs());
  }
}
