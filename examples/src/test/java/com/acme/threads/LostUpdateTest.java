package com.acme.threads;

import static com.acme.Exact.assertReliability;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Scheduling;
import org.junit.jupiter.api.AfterAll;

/** Two threads add to one total without a lock, judged by each of the four measures. */
class LostUpdateTest {
  private int total;

  private void addInParallel(int a, int b) throws InterruptedException {
    Thread first = new Thread(() -> total += a);
    Thread second = new Thread(() -> total += b);
    first.start();
    second.start();
    first.join();
    second.join();
    assertEquals(a + b, total);
  }

  @ReliabilityTest(minReliability = 0.01)
  void every(@Domain(min = 0, max = 9) int a, @Domain(min = 0, max = 9) int b)
      throws InterruptedException {
    addInParallel(a, b);
  }

  @ReliabilityTest(minReliability = 0.1, scheduling = Scheduling.WORST)
  void worst(@Domain(min = 0, max = 9) int a, @Domain(min = 0, max = 9) int b)
      throws InterruptedException {
    addInParallel(a, b);
  }

  @ReliabilityTest(scheduling = Scheduling.BEST)
  void best(@Domain(min = 0, max = 9) int a, @Domain(min = 0, max = 9) int b)
      throws InterruptedException {
    addInParallel(a, b);
  }

  @ReliabilityTest(scheduling = Scheduling.SOME)
  void some(@Domain(min = 0, max = 9) int a, @Domain(min = 0, max = 9) int b)
      throws InterruptedException {
    addInParallel(a, b);
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertReliability("1/100", results.get("every"));
    assertReliability("1/10", results.get("worst"));
    assertReliability("1", results.get("best"));
    assertReliability("1", results.get("some"));
  }
}
