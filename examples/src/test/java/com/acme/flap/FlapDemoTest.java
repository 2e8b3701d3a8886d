package com.acme.flap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import org.junit.jupiter.api.AfterAll;

class FlapDemoTest {
  @ReliabilityTest(minReliability = 0.55, minConfidence = 1)
  @UsageProfile("weak-wind.up")
  @UsageProfile("strong-wind.up")
  void reachesItsGoal(@Domain(min = 0, max = 30) int goal, @Domain(min = -15, max = 15) int wind) {
    new Flap().moveTo(goal, 10, wind);
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertEquals(Fraction.of(184, 279), results.get("reachesItsGoal", "weak-wind").success());
    assertEquals(Fraction.of(173, 310), results.get("reachesItsGoal", "strong-wind").success());
  }
}
