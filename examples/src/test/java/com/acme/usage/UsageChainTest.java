package com.acme.usage;

import static com.acme.Exact.assertReliability;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageModel;
import org.junit.jupiter.api.AfterAll;

/** A five-state usage chain with cycles, so that uses have no longest length. */
class UsageChainTest {
  @ReliabilityTest(minReliability = 0.92, minConfidence = 1)
  void failsOneTimeInTenOnOneArc(
      @UsageModel(
              transitions = {
                "s0 -a01-> s1 : .6",
                "s0 -a02-> s2 : .1",
                "s0 -a03-> s3 : .3",
                "s1 -a12-> s2 : .7",
                "s1 -a14-> s4 : .3",
                "s2 -a22-> s2 : .1",
                "s2 -a23-> s3 : .6",
                "s2 -a24-> s4 : .3",
                "s3 -a31-> s1 : .4",
                "s3 -a32-> s2 : .3",
                "s3 -a34-> s4 : .3"
              })
          Iterable<String> use) {
    for (String stimulus : use) {
      assertFalse(stimulus.equals("a23") && Usage.chance(0.1));
    }
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertReliability("4543/4890", results.get("failsOneTimeInTenOnOneArc"));
  }
}
