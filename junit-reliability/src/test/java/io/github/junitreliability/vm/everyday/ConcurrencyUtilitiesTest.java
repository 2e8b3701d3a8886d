package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Locks, futures, atomics and thread-locals, as application code uses them. */
class ConcurrencyUtilitiesTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  static class Fixtures {
    void repliesAreCombined(@Domain(min = 0, max = 3) int x) {
      CompletableFuture<Integer> late = new CompletableFuture<>();
      CompletableFuture<Integer> both =
          late.thenCombine(CompletableFuture.completedFuture(2), Math::floorMod);
      if (x > 0) {
        late.complete(x);
      } else {
        late.completeExceptionally(new IOException());
      }
      assertEquals(1, both.join());
    }

    void tenantIsScoped(@Domain(min = 0, max = 2) int tenant) {
      ThreadLocal<Deque<Integer>> scope = new InheritableThreadLocal<>();
      if (tenant > 0) {
        scope.set(new ArrayDeque<>(List.of(tenant)));
      }
      try {
        assertEquals(
            2, Objects.requireNonNullElseGet(scope.get(), ArrayDeque<Integer>::new).peekLast());
      } finally {
        scope.remove();
      }
    }

    void queueIsDrainedInBatches(@Domain(min = 0, max = 4) int waiting) {
      var queue = new LinkedBlockingQueue<>(Collections.nCopies(waiting, "job"));
      List<String> batch = new Vector<>();
      queue.drainTo(batch, 2);
      assertThat(batch).hasSameSizeAs(queue);
    }

    void totalsAreComputedInParallel(@Domain(min = 0, max = 3) int x) {
      assertEquals(5, List.of(1, x, 2).parallelStream().mapToInt(Integer::intValue).sum());
    }

    void latchIsReleased(@Domain(min = 0, max = 3) int done) throws InterruptedException {
      var latch = new java.util.concurrent.CountDownLatch(2);
      for (int i = 0; i < done; i++) {
        latch.countDown();
      }
      assertTrue(latch.await(1, TimeUnit.MILLISECONDS));
    }

    void stampedLockValidates(boolean written) {
      var lock = new java.util.concurrent.locks.StampedLock();
      long stamp = lock.tryOptimisticRead();
      if (written) {
        lock.unlockWrite(lock.writeLock());
      }
      assertTrue(lock.validate(stamp));
    }

    void lockGuardsTheLedger(@Domain(min = -2, max = 2) int amount) {
      var lock = new java.util.concurrent.locks.ReentrantReadWriteLock();
      Deque<Integer> ledger = new ArrayDeque<>();
      lock.writeLock().lock();
      try {
        if (amount > 0) {
          ledger.push(amount);
        }
      } finally {
        lock.writeLock().unlock();
      }
      assertThat(ledger).singleElement().isEqualTo(2);
    }

    void workersShareATotal(@Domain(min = 0, max = 3) int x) throws Exception {
      var pool = java.util.concurrent.Executors.newSingleThreadExecutor();
      try {
        assertEquals(3, pool.submit(() -> 6 / x).get());
      } finally {
        pool.shutdown();
      }
    }

    void paymentCompletes(@Domain(min = -2, max = 3) int amount) {
      CompletableFuture<Integer> payment =
          CompletableFuture.completedFuture(amount).thenApply(x -> 6 / x).exceptionally(e -> -1);
      assertThat(payment).isCompletedWithValue(3);
    }

    void stockIsReserved(@Domain(min = 0, max = 4) int wanted) {
      Map<String, LongAdder> stock = new ConcurrentHashMap<>();
      stock.computeIfAbsent("a", key -> new LongAdder()).add(wanted);
      java.util.concurrent.BlockingQueue<Long> queue = new ArrayBlockingQueue<>(2);
      for (long i = 0; i < stock.get("a").sum(); i++) {
        queue.add(i);
      }
      assertFalse(queue.isEmpty());
    }
  }
}
