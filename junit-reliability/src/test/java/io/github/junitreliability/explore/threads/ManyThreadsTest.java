package io.github.junitreliability.explore.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Concurrency;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManyThreadsTest {
  interface Task {
    void run(int index) throws Exception;
  }

  static void inThreads(int count, Task task) throws InterruptedException {
    Thread[] threads = new Thread[count];
    for (int i = 0; i < count; i++) {
      int index = i;
      threads[i] =
          new Thread(
              () -> {
                try {
                  task.run(index);
                } catch (Exception e) {
                  throw new IllegalStateException(e);
                }
              });
      threads[i].start();
    }
    for (Thread each : threads) {
      each.join();
    }
  }

  static class Sound {
    record Node(int value, Node next) {}

    int count;
    volatile boolean done;

    void separateCells() throws Exception {
      int[] cells = new int[20];
      inThreads(20, i -> cells[i]++);
      assertEquals(20, IntStream.of(cells).sum());
    }

    void underAMonitor() throws Exception {
      inThreads(
          8,
          i -> {
            synchronized (this) {
              count++;
            }
          });
      assertEquals(8, count);
    }

    void underALock() throws Exception {
      Lock lock = new ReentrantLock();
      inThreads(
          8,
          i -> {
            lock.lock();
            try {
              count++;
            } finally {
              lock.unlock();
            }
          });
      assertEquals(8, count);
    }

    void alikeBehindALatch() throws Exception {
      AtomicInteger hits = new AtomicInteger();
      CountDownLatch end = new CountDownLatch(16);
      for (int i = 0; i < 16; i++) {
        new Thread(
                () -> {
                  hits.incrementAndGet();
                  end.countDown();
                })
            .start();
      }
      end.await();
      assertEquals(16, hits.get());
    }

    void poolOfFour() throws Exception {
      ExecutorService pool = Executors.newFixedThreadPool(4);
      AtomicInteger hits = new AtomicInteger();
      List<Future<?>> futures = new ArrayList<>();
      for (int i = 0; i < 10; i++) {
        futures.add(pool.submit(hits::incrementAndGet));
      }
      for (Future<?> each : futures) {
        each.get();
      }
      pool.shutdown();
      assertEquals(10, hits.get());
    }

    void lockFreeStack() throws Exception {
      AtomicReference<Node> top = new AtomicReference<>();
      AtomicInteger sum = new AtomicInteger();
      inThreads(
          3,
          i -> {
            int popped = 0;
            for (int j = 0; j < 2; j++) {
              Node old;
              do {
                old = top.get();
              } while (!top.compareAndSet(old, new Node(2 * i + j, old)));
              do {
                old = top.get();
              } while (!top.compareAndSet(old, old.next));
              popped += old.value;
            }
            sum.addAndGet(popped);
          });
      assertEquals(15, sum.get());
    }

    void countsUntilStopped() throws Exception {
      Thread worker =
          new Thread(
              () -> {
                long rounds = 0;
                while (!done) {
                  rounds++;
                }
                count = rounds >= 0 ? 1 : 0;
              });
      worker.start();
      Thread.sleep(10);
      done = true;
      worker.join();
      assertEquals(1, count);
    }

    void timerFiresThrice() throws Exception {
      Timer timer = new Timer();
      CountDownLatch fired = new CountDownLatch(3);
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              fired.countDown();
            }
          },
          10,
          20);
      assertTrue(fired.await(1, TimeUnit.SECONDS));
      timer.cancel();
    }

    void meetsItsDeadline() {
      long deadline = System.nanoTime() + 1_000_000_000L;
      sleeper().start();
      while (!done && System.nanoTime() < deadline) {
        Thread.onSpinWait();
      }
      assertTrue(done);
    }

    void awaitilitySeesIt() {
      sleeper().start();
      Awaitility.await().atMost(Duration.ofSeconds(1)).until(() -> done);
    }

    void leavesNoThread() throws Exception {
      int before = Thread.activeCount();
      inThreads(2, i -> {});
      assertEquals(before, Thread.activeCount());
    }

    private Thread sleeper() {
      return new Thread(
          () -> {
            LockSupport.parkNanos(300_000_000);
            done = true;
          });
    }
  }

  static class Faulty {
    int count;
    volatile String host;
    volatile int port;

    void halfAnAddress() throws Exception {
      inThreads(
          11,
          i -> {
            if (i < 10) {
              host = "a";
              port = 1;
            } else if (host != null) {
              assertEquals(1, port);
            }
          });
    }

    void lostAmongTwoHundred() throws Exception {
      inThreads(200, i -> count++);
      assertEquals(200, count);
    }

    void philosophers() throws Exception {
      Object[] forks = Stream.generate(Object::new).limit(5).toArray();
      inThreads(
          5,
          i -> {
            synchronized (forks[i]) {
              synchronized (forks[(i + 1) % 5]) {
                count++;
              }
            }
          });
    }

    void poolStarves() throws Exception {
      ExecutorService pool = Executors.newFixedThreadPool(4);
      CountDownLatch all = new CountDownLatch(5);
      pool.invokeAll(
          Collections.nCopies(
              5,
              () -> {
                all.countDown();
                all.await();
                return null;
              }));
    }

    void missesItsDeadline() {
      Sound other = new Sound();
      long deadline = System.currentTimeMillis() + 100;
      other.sleeper().start();
      while (!other.done && System.currentTimeMillis() < deadline) {
        Thread.onSpinWait();
      }
      assertTrue(other.done);
    }

    void awaitilityGivesUp() {
      Sound other = new Sound();
      other.sleeper().start();
      Awaitility.await().atMost(Duration.ofMillis(200)).until(() -> other.done);
    }
  }

  static class Unknowable {
    volatile boolean done;
    long rounds;

    void boundsTheRounds() throws Exception {
      Thread worker =
          new Thread(
              () -> {
                while (!done) {
                  rounds++;
                }
              });
      worker.start();
      Thread.sleep(10);
      done = true;
      worker.join();
      assertTrue(rounds < 1_000);
    }

    void countsAllThreads() throws Exception {
      inThreads(1, i -> {});
      assertTrue(Thread.activeCount() < 3);
    }

    void timesItself() throws Exception {
      long start = System.nanoTime();
      inThreads(1, i -> {});
      assertTrue(System.nanoTime() > start);
    }
  }

  private static Outcome outcome(Explored explored) {
    assertThat(explored.paths).hasSize(1);
    return Explored.outcome(explored.paths.get(0));
  }

  private static Explored explored(Class<?> fixtures, String name) {
    return Explored.of(fixtures, name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "separateCells",
        "underAMonitor",
        "underALock",
        "alikeBehindALatch",
        "poolOfFour",
        "lockFreeStack",
        "countsUntilStopped",
        "timerFiresThrice",
        "meetsItsDeadline",
        "awaitilitySeesIt",
        "leavesNoThread"
      })
  void proves(String name) {
    assertThat(outcome(explored(Sound.class, name))).isEqualTo(Outcome.SUCCESS);
  }

  @ParameterizedTest
  @CsvSource({
    "halfAnAddress, EXCEPTION",
    "lostAmongTwoHundred, EXCEPTION",
    "philosophers, DEADLOCK",
    "poolStarves, DEADLOCK",
    "missesItsDeadline, EXCEPTION",
    "awaitilityGivesUp, EXCEPTION"
  })
  void findsAndReplays(String name, Outcome.Failure.Kind kind) {
    Explored explored = explored(Faulty.class, name);

    assertThat(List.of(outcome(explored), explored.replay(explored.example(explored.paths.get(0)))))
        .allMatch(it -> it instanceof Outcome.Failure failure && failure.kind() == kind);
  }

  @ParameterizedTest
  @CsvSource({
    "boundsTheRounds, how many rounds",
    "countsAllThreads, Thread.activeCount",
    "timesItself, reads the clock"
  })
  void saysWhatItCannotKnow(String name, String reason) {
    assertThat(outcome(explored(Unknowable.class, name)))
        .isInstanceOfSatisfying(
            Outcome.Grey.class, grey -> assertThat(grey.detail()).contains(reason));
  }

  @Test
  void aLongScheduleIsShortenedAndFolded() {
    Outcome.Failure lost = (Outcome.Failure) outcome(explored(Faulty.class, "lostAmongTwoHundred"));

    assertThat(lost.interleaving().stream().map(Concurrency.Step::action))
        .hasSizeLessThan(25)
        .contains("reads count", "writes count")
        .anyMatch(action -> action.matches("takes? \\d+ other steps"));
  }

  @Test
  void locksOfOneClassAreToldApart() {
    Outcome.Failure stuck = (Outcome.Failure) outcome(explored(Faulty.class, "philosophers"));

    assertThat(stuck.detail())
        .contains("thread 5 holds forks[4] and waits for forks[0], which thread 1 holds");
    assertThat(stuck.interleaving().stream().map(Concurrency.Step::action))
        .contains("locks forks[0]", "locks forks[3]");
  }
}
