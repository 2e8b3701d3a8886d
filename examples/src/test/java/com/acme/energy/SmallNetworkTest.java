package com.acme.energy;

import static com.acme.Exact.assertReliability;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import org.junit.jupiter.api.AfterAll;

/** The introductory example of the QuAC paper: one turbine, one consumer, one cycle. */
class SmallNetworkTest {
  @ReliabilityTest(minReliability = 0.8)
  void meetsTheDemand(@Domain(min = 5, max = 9) int wind, @Domain(min = 0, max = 4) int demand) {
    int load = wind < 9 ? wind * 3 / 4 : 0;
    assertTrue(demand <= load);
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertReliability("4/5", results.get("meetsTheDemand"));
  }
}
