package io.github.junitreliability.explore.threads;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Usage;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Concurrency;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreadsTest {
  private static Explored explored(String fixture) {
    return Explored.of(Fixtures.class, fixture);
  }

  @ParameterizedTest
  @CsvSource({
    "lostUpdate, 1/9 8/9 0",
    "underALock, 1 0 0",
    "spinsOnAVolatile, 1 0 0",
    "pollsUnderALock, 1 0 0",
    "spinsInVain, 1/2 1/2 0",
    "pollsWithSleep, 1 0 0",
    "sleepsInOrder, 1/2 1/2 0",
    "waitsWithOrWithoutALoop, 1/2 1/2 0",
    "notifiesOneOfTwo, 1/2 1/2 0",
    "interruptsASleeper, 1 0 0",
    "throwsInAnotherThread, 2/3 1/3 0",
    "leavesADaemon, 1 0 0",
    "checksThenActsOnAnAtomic, 1/2 1/2 0",
    "signalsACondition, 1 0 0",
    "countsDown, 1/2 1/2 0",
    "sharesPermits, 1/2 1/2 0",
    "passesThroughAQueue, 1 0 0",
    "meetsAtABarrier, 1 0 0",
    "mergesInAMap, 1/2 1/2 0",
    "racesOnAList, 0 1 0",
    "submitsToAPool, 1/2 1/2 0",
    "timesOut, 1/2 1/2 0",
    "chainsFutures, 2/3 1/3 0",
    "changesTheLocale, 0 0 1",
    "drawsInThreads, 1/4 3/4 0",
    "drawsByTheSchedule, 0 0 1"
  })
  void everyScheduleCounts(String fixture, String masses) {
    Explored explored = explored(fixture);
    assertThat(explored.masses()).as("%s", explored.outcomes(Outcome.Grey.class)).isEqualTo(masses);
  }

  @Test
  void aDeadlockSaysWhoHoldsAndWhoWaits() {
    Explored explored = explored("locksInTwoOrders");
    assertThat(explored.masses()).isEqualTo("1/2 1/2 0");
    assertThat(explored.outcomes(Outcome.Failure.class).get(0).detail())
        .contains("thread 1 holds this and waits for other, which thread 2 holds, at ")
        .contains("thread 2 holds other and waits for this, which thread 1 holds, at ");
  }

  @Test
  void racesAreListedWithBothLines() {
    assertThat(races("underALock")).isEmpty();
    assertThat(races("spinsOnAVolatile")).isEmpty();
    assertThat(races("lostUpdate"))
        .isNotEmpty()
        .allMatch(
            race ->
                race.variable().equals("Fixtures.total")
                    && race.first().at() != null
                    && race.second().at() != null);
  }

  private static List<Concurrency.Race> races(String fixture) {
    return explored(fixture).paths.stream()
        .flatMap(path -> ((Outcome.Scheduled) path.outcome()).races().stream())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"lostUpdate", "locksInTwoOrders", "notifiesOneOfTwo", "submitsToAPool"})
  void theFailingScheduleReplays(String fixture) {
    Explored explored = explored(fixture);
    assertThat(
            explored.paths.stream()
                .filter(path -> Explored.outcome(path) instanceof Outcome.Failure))
        .isNotEmpty()
        .allSatisfy(
            path ->
                assertThat(explored.replay(explored.example(path)))
                    .isEqualTo(Explored.outcome(path)));
  }

  interface Work {
    void run() throws Exception;
  }

  static class Fixtures {
    final Object other = new Object();
    int total;
    boolean ready;
    volatile boolean flag;

    static Thread start(Work work) {
      Thread thread =
          new Thread(
              () -> {
                try {
                  work.run();
                } catch (Exception e) {
                  throw new IllegalStateException(e);
                }
              });
      thread.start();
      return thread;
    }

    static void both(Work first, Work second) throws InterruptedException {
      Thread one = start(first);
      Thread two = start(second);
      one.join();
      two.join();
    }

    synchronized void add(int amount) {
      total += amount;
    }

    synchronized int read() {
      return total;
    }

    void lostUpdate(@Domain(min = 0, max = 2) int a, @Domain(min = 0, max = 2) int b)
        throws Exception {
      both(() -> total += a, () -> total += b);
      assert total == a + b;
    }

    void underALock(int a, int b) throws Exception {
      both(() -> add(a), () -> add(b));
      assert total == a + b;
    }

    void spinsOnAVolatile(int x) {
      start(
          () -> {
            total = x;
            flag = true;
          });
      while (!flag) {
        Thread.onSpinWait();
      }
      assert total == x;
    }

    void pollsUnderALock() {
      start(() -> add(1));
      while (read() == 0) {
        Thread.onSpinWait();
      }
    }

    void spinsInVain(boolean set) {
      start(() -> flag = set);
      while (!flag) {
        Thread.onSpinWait();
      }
    }

    void pollsWithSleep() throws Exception {
      start(
          () -> {
            Thread.sleep(1000);
            flag = true;
          });
      start(
              () -> {
                while (!flag) {
                  Thread.onSpinWait();
                }
              })
          .join();
    }

    void sleepsInOrder(boolean longer) throws Exception {
      start(
          () -> {
            Thread.sleep(100);
            flag = true;
          });
      Thread.sleep(longer ? 200 : 100);
      assert flag;
    }

    void waitsWithOrWithoutALoop(boolean checks) throws Exception {
      both(
          () -> {
            synchronized (this) {
              if (!checks || !ready) {
                wait();
              }
            }
          },
          () -> {
            synchronized (this) {
              ready = true;
              notify();
            }
          });
    }

    void notifiesOneOfTwo(boolean all) throws Exception {
      Work waiter =
          () -> {
            synchronized (this) {
              while (!ready) {
                wait();
              }
            }
          };
      Thread first = start(waiter);
      Thread second = start(waiter);
      synchronized (this) {
        ready = true;
        if (all) {
          notifyAll();
        } else {
          notify();
        }
      }
      first.join();
      second.join();
    }

    void interruptsASleeper() throws Exception {
      Thread sleeper =
          start(
              () -> {
                try {
                  Thread.sleep(60_000);
                } catch (InterruptedException e) {
                  ready = !Thread.currentThread().isInterrupted();
                }
              });
      sleeper.interrupt();
      sleeper.join();
      assert ready && !sleeper.isAlive();
    }

    void throwsInAnotherThread(@Domain(min = 0, max = 2) int x) {
      start(() -> total = 6 / x);
    }

    void leavesADaemon() {
      Thread daemon =
          new Thread(
              () -> {
                while (!flag) {
                  Thread.yield();
                }
              });
      daemon.setDaemon(true);
      daemon.start();
    }

    void checksThenActsOnAnAtomic(boolean atomically) throws Exception {
      AtomicInteger count = new AtomicInteger();
      Work increment = atomically ? count::incrementAndGet : () -> count.set(count.get() + 1);
      both(increment, increment);
      assert count.get() == 2;
    }

    void signalsACondition() throws Exception {
      ReentrantLock lock = new ReentrantLock();
      Condition changed = lock.newCondition();
      both(
          () -> {
            lock.lock();
            while (!ready) {
              changed.await();
            }
            lock.unlock();
          },
          () -> {
            lock.lock();
            ready = true;
            changed.signal();
            lock.unlock();
          });
    }

    void countsDown(@Domain(min = 1, max = 2) int count) throws Exception {
      CountDownLatch latch = new CountDownLatch(count);
      for (int i = 0; i < 2; i++) {
        start(
            () -> {
              add(1);
              latch.countDown();
            });
      }
      latch.await();
      assert read() == 2;
    }

    void sharesPermits(@Domain(min = 1, max = 2) int permits) throws Exception {
      Semaphore semaphore = new Semaphore(permits);
      Work increment =
          () -> {
            semaphore.acquire();
            total++;
            semaphore.release();
          };
      both(increment, increment);
      assert total == 2;
    }

    void passesThroughAQueue(int x) throws Exception {
      BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(1);
      start(
          () -> {
            queue.put(x);
            queue.put(1);
          });
      assert queue.take() == x && queue.take() == 1;
    }

    void meetsAtABarrier() throws Exception {
      CyclicBarrier barrier = new CyclicBarrier(2, () -> total++);
      both(barrier::await, barrier::await);
      assert total == 1;
    }

    void mergesInAMap(boolean atomically) throws Exception {
      Map<String, Integer> map = new ConcurrentHashMap<>();
      Work count =
          atomically
              ? () -> map.merge("k", 1, Integer::sum)
              : () -> map.put("k", map.getOrDefault("k", 0) + 1);
      both(count, count);
      assert map.get("k") == 2;
    }

    void racesOnAList() throws Exception {
      List<Integer> list = new ArrayList<>();
      both(() -> list.add(1), () -> list.add(2));
      assert list.size() == 2;
    }

    void submitsToAPool(@Domain(min = 1, max = 2) int threads) throws Exception {
      ExecutorService pool = Executors.newFixedThreadPool(threads);
      Future<?> first = pool.submit(() -> total++);
      Future<?> second = pool.submit(() -> total++);
      first.get();
      second.get(1, TimeUnit.SECONDS);
      pool.shutdown();
      assert pool.awaitTermination(1, TimeUnit.MINUTES) && total == 2;
    }

    void timesOut(boolean slow) throws InterruptedException, ExecutionException, TimeoutException {
      Callable<Integer> task =
          () -> {
            Thread.sleep(slow ? 2000 : 10);
            return 1;
          };
      assert Executors.newSingleThreadExecutor().submit(task).get(1, TimeUnit.SECONDS) == 1;
    }

    void chainsFutures(@Domain(min = 0, max = 2) int x) {
      assert CompletableFuture.supplyAsync(() -> 6 / x)
              .thenCombine(CompletableFuture.supplyAsync(() -> x), (a, b) -> a * b)
              .join()
          == 6;
    }

    void changesTheLocale() throws Exception {
      both(
          () -> Locale.setDefault(Locale.ITALY), () -> ready = Locale.getDefault() == Locale.ITALY);
      assert ready;
    }

    void drawsInThreads() throws Exception {
      both(() -> total += Usage.between(0, 1), () -> total += Usage.between(0, 1));
      assert total == 0;
    }

    void drawsByTheSchedule() throws Exception {
      both(() -> flag = true, () -> total = Usage.between(0, flag ? 1 : 2));
    }

    void locksInTwoOrders(boolean crossed) throws Exception {
      both(
          () -> lockBoth(this, other),
          () -> lockBoth(crossed ? other : this, crossed ? this : other));
    }

    private void lockBoth(Object first, Object second) {
      synchronized (first) {
        synchronized (second) {
          total++;
        }
      }
    }
  }
}
