package com.acme.flap;

import static com.acme.Exact.assertReliability;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import org.junit.jupiter.api.AfterAll;

/** The flap controller of Filieri, Păsăreanu and Visser (ICSE 2013), with one actuator. */
class FlapTest {
  private final Flap flap = new Flap();

  @ReliabilityTest(minReliability = 0.5)
  @BothWinds
  void smallStep(@Domain(min = 0, max = 30) int goal, @Domain(min = -15, max = 15) int wind) {
    flap.move(goal, 1, wind);
  }

  @ReliabilityTest(minReliability = 0.5)
  @BothWinds
  void largeStep(@Domain(min = 0, max = 30) int goal, @Domain(min = -15, max = 15) int wind) {
    flap.move(goal, 10, wind);
  }

  /** A headwind as strong as the actuator holds the flap still for ever. */
  @ReliabilityTest(minReliability = 0.97, allowed = OverrunException.class)
  @BothWinds
  void comesToRest(@Domain(min = 0, max = 30) int goal, @Domain(min = -15, max = 15) int wind) {
    flap.moveTo(goal, 10, wind);
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertReliability("3359/5580", results.get("smallStep", "weak-wind"));
    assertReliability("193/372", results.get("smallStep", "strong-wind"));
    assertReliability("737/930", results.get("largeStep", "weak-wind"));
    assertReliability("971/1860", results.get("largeStep", "strong-wind"));
    assertReliability("92/93", results.get("comesToRest", "weak-wind"));
    assertReliability("91/93", results.get("comesToRest", "strong-wind"));
  }
}
