package com.acme.flap;

import static com.acme.Exact.assertReliability;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Scheduling;
import org.junit.jupiter.api.AfterAll;

/** A strong and a weak actuator move one flap, each in a thread of its own. */
class TwoActuatorsTest {
  @ReliabilityTest(minReliability = 0.14, minConfidence = 1, timeBudget = "10m")
  @BothWinds
  void underEverySchedule(
      @Domain(min = 0, max = 30) int goal, @Domain(min = -15, max = 15) int wind)
      throws InterruptedException {
    moveTogether(goal, wind);
  }

  @ReliabilityTest(
      minReliability = 0.17,
      minConfidence = 1,
      timeBudget = "10m",
      scheduling = Scheduling.SOME)
  @BothWinds
  void underSomeSchedule(@Domain(min = 0, max = 30) int goal, @Domain(min = -15, max = 15) int wind)
      throws InterruptedException {
    moveTogether(goal, wind);
  }

  private static void moveTogether(int goal, int wind) throws InterruptedException {
    Flap flap = new Flap();
    Thread strong = new Thread(() -> flap.moveTo(goal, 10, wind));
    Thread weak = new Thread(() -> flap.moveTo(goal, 1, wind));
    strong.start();
    weak.start();
    strong.join();
    weak.join();
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertReliability("1231/5580", results.get("underEverySchedule", "weak-wind"));
    assertReliability("67/465", results.get("underEverySchedule", "strong-wind"));
    assertReliability("6863/27900", results.get("underSomeSchedule", "weak-wind"));
    assertReliability("407/2325", results.get("underSomeSchedule", "strong-wind"));
  }
}
