package com.acme.threads;

import static com.acme.Exact.assertReliability;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;

/** Three classic ways to wait for ever, each of which only some inputs can reach. */
class DeadlockTest {
  private interface Work {
    void run() throws InterruptedException;
  }

  @ReliabilityTest(minReliability = 0.9, minConfidence = 1)
  void transfers(
      @Domain(length = 2, min = 0, max = 2) int[] from,
      @Domain(length = 2, min = 0, max = 2) int[] to)
      throws InterruptedException {
    List<Account> accounts = List.of(new Account(), new Account(), new Account());
    inParallel(
        () -> accounts.get(from[0]).transferTo(accounts.get(to[0]), 10),
        () -> accounts.get(from[1]).transferTo(accounts.get(to[1]), 20));
    assertEquals(0, accounts.stream().mapToInt(Account::balance).sum());
  }

  @ReliabilityTest(minReliability = 0.75, minConfidence = 1)
  void philosophers(@Domain(length = 3) boolean[] leftHanded) throws InterruptedException {
    Object[] forks = {new Object(), new Object(), new Object()};
    Philosopher kant = new Philosopher(forks[0], forks[1], leftHanded[0]);
    Philosopher hume = new Philosopher(forks[1], forks[2], leftHanded[1]);
    Philosopher mill = new Philosopher(forks[2], forks[0], leftHanded[2]);
    inParallel(kant::dine, hume::dine, mill::dine);
    assertEquals(3, kant.meals() + hume.meals() + mill.meals());
  }

  @ReliabilityTest(minReliability = 0.8, minConfidence = 1)
  void lostWakeUp(@Domain(min = 1, max = 3) int capacity, @Domain(min = 1, max = 2) int items)
      throws InterruptedException {
    BoundedBuffer buffer = new BoundedBuffer(capacity);
    Work[] workers = new Work[items + 1];
    Arrays.fill(workers, (Work) buffer::take);
    workers[items] =
        () -> {
          for (int item = 0; item < items; item++) {
            buffer.put(item);
          }
        };
    inParallel(workers);
  }

  private static void inParallel(Work... works) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (Work work : works) {
      threads.add(new Thread(() -> runToTheEnd(work)));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static void runToTheEnd(Work work) {
    try {
      work.run();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    // Six inputs transfer in opposite directions between two accounts.
    assertReliability("75/81", results.get("transfers"));
    // All three must reach for the same side.
    assertReliability("3/4", results.get("philosophers"));
    // Two takers wait for two items, and the buffer never fills, which would wake them both.
    assertReliability("5/6", results.get("lostWakeUp"));
  }
}
