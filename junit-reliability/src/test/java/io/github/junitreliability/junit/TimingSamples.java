package io.github.junitreliability.junit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.ReliabilityTest;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Tests whose threads the real JVM could time, wake or pool in ways that are not explored. */
class TimingSamples {
  static boolean stop;
  volatile int result;
  final Object left = new Object();
  final Object right = new Object();

  private static void pause(long millis) {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Thread started(Runnable work) {
    Thread thread = new Thread(work);
    thread.start();
    return thread;
  }

  private synchronized void send() {
    pause(5);
  }

  private static void lockBoth(Object first, Object second) {
    pause(20);
    synchronized (first) {
      pause(5);
      synchronized (second) {
        pause(5);
      }
    }
  }

  @Expect("0/1 1/1 0/1")
  @ReliabilityTest
  void briefSleepInPlaceOfJoin() {
    started(() -> result = 1);
    pause(1);
    assertEquals(1, result);
  }

  @Expect(
      value = "1/1 0/1 0/1",
      assumes = {"timing"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void longSleepInPlaceOfJoin() {
    started(() -> result = 1);
    pause(100);
    assertEquals(1, result);
  }

  @Expect("0/1 1/1 0/1")
  @ReliabilityTest(maxDelay = "100ms")
  void longSleepWithinMaxDelay() {
    started(() -> result = 1);
    pause(100);
    assertEquals(1, result);
  }

  @Expect("0/1 1/1 0/1")
  @ReliabilityTest(maxDelay = "50ms")
  void timeoutWithinMaxDelay() throws Exception {
    CountDownLatch done = new CountDownLatch(1);
    started(done::countDown);
    assertTrue(done.await(50, TimeUnit.MILLISECONDS));
  }

  @Expect("1/1 0/1 0/1")
  @ReliabilityTest
  void briefPollingEnds() throws Exception {
    BlockingQueue<Integer> queue = new LinkedBlockingQueue<>();
    Thread worker = started(() -> queue.add(1));
    while (queue.poll(1, TimeUnit.MILLISECONDS) == null) {
      pause(1);
    }
    worker.join();
  }

  @Expect(
      value = "1/1 0/1 0/1",
      assumes = {"memory model"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void flagIsNotVolatile() throws Exception {
    Thread worker =
        started(
            () -> {
              while (!stop) {
                Thread.onSpinWait();
              }
            });
    stop = true;
    worker.join();
  }

  @Expect(value = "1/1 0/1 0/1", assumes = "timing", strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void unjoinedThreadsSleepUnderAMonitor() {
    started(this::send);
    started(this::send);
  }

  @Expect(value = "0/1 1/1 0/1", assumes = "timing")
  @ReliabilityTest
  void deadlockAfterTheTestsEnd() {
    started(() -> lockBoth(left, right));
    started(() -> lockBoth(right, left));
  }

  @Expect(
      value = "1/1 0/1 0/1",
      assumes = {"timing"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void threadThatNeverStopsCounting() {
    started(
        () -> {
          while (true) {
            pause(10);
            result++;
          }
        });
  }

  @Expect(
      value = "1/1 0/1 0/1",
      assumes = {"scheduling"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void waitOutsideALoop() throws Exception {
    Thread worker =
        started(
            () -> {
              synchronized (left) {
                result = 1;
                left.notifyAll();
              }
            });
    synchronized (left) {
      if (result == 0) {
        left.wait();
      }
      assertEquals(1, result);
    }
    worker.join();
  }

  @Expect("1/1 0/1 0/1")
  @ReliabilityTest
  void waitInALoopStatesNothing() throws Exception {
    Thread worker =
        started(
            () -> {
              synchronized (left) {
                result = 1;
                left.notifyAll();
              }
            });
    synchronized (left) {
      while (result == 0) {
        left.wait();
      }
    }
    worker.join();
  }

  @Expect(
      value = "1/1 0/1 0/1",
      assumes = {"scheduling"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void tasksWaitForEachOtherInTheCommonPool() throws Exception {
    CountDownLatch arrived = new CountDownLatch(2);
    Semaphore go = new Semaphore(0);
    for (int i = 0; i < 2; i++) {
      ForkJoinPool.commonPool()
          .execute(
              () -> {
                arrived.countDown();
                go.acquireUninterruptibly();
              });
    }
    arrived.await();
    go.release(2);
  }

  @Expect("1/1 0/1 0/1")
  @ReliabilityTest
  void poolStatesNothing() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    Future<Integer> one = pool.submit(() -> 1);
    assertEquals(3, one.get() + CompletableFuture.supplyAsync(() -> 2).join());
    pool.shutdown();
  }

  @Expect(
      value = "1/1 0/1 0/1",
      assumes = {"scheduling"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void monitoringCall() throws Exception {
    ThreadPoolExecutor pool = (ThreadPoolExecutor) Executors.newFixedThreadPool(1);
    pool.execute(() -> {});
    assertTrue(pool.getActiveCount() <= 1);
    pool.shutdown();
  }

  @Expect(
      value = "1/1 0/1 0/1",
      assumes = {"scheduling"},
      strictly = "0/1 0/1 1/1")
  @ReliabilityTest
  void parallelStreamWithSharedState() {
    AtomicInteger sum = new AtomicInteger();
    IntStream.of(1, 2).parallel().forEach(each -> result = sum.addAndGet(each));
    assertEquals(3, sum.get());
  }

  @Expect("0/1 1/1 0/1")
  @ReliabilityTest
  void dequeHandsOutOneElementAtBothEnds() throws Exception {
    Deque<Integer> deque = new ConcurrentLinkedDeque<>(List.of(1));
    Thread taker = started(() -> result = deque.pollFirst());
    deque.addFirst(2);
    Integer last = deque.peekLast();
    taker.join();
    assertFalse(result == 1 && Integer.valueOf(1).equals(last));
  }
}
