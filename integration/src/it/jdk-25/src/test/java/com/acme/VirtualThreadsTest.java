package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;

class VirtualThreadsTest {
  private int count;

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void builtThreadsRace(boolean overlap) throws InterruptedException {
    Thread first = Thread.ofVirtual().name("first").start(() -> count++);
    if (!overlap) {
      first.join();
    }
    Thread second = Thread.ofPlatform().daemon().start(() -> count++);
    assertTrue(second.join(Duration.ofSeconds(1)) && first.isVirtual() && !second.isVirtual());
    first.join();
    assertEquals(2, count);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void anExecutorWaitsAsItCloses(boolean atomic) {
    AtomicInteger hits = new AtomicInteger();
    try (ExecutorService executor = Executors.newVirtualThreadPerTaskExecutor()) {
      for (int i = 0; i < 3; i++) {
        executor.execute(atomic ? hits::incrementAndGet : () -> hits.set(hits.get() + 1));
      }
    }
    assertEquals(3, hits.get());
  }

  @AfterAll
  static void halfFail(ReliabilityResults results) {
    assertEquals(
        List.of(Fraction.of(1, 2), Fraction.of(1, 2)),
        results.all().stream().map(result -> result.failure()).toList());
  }
}
