package io.github.junitreliability.explore.threads;

import static io.github.junitreliability.explore.threads.ThreadsTest.Fixtures.both;
import static io.github.junitreliability.explore.threads.ThreadsTest.Fixtures.start;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.explore.threads.ThreadsTest.Work;
import io.github.junitreliability.path.Outcome;
import java.lang.reflect.Method;
import java.net.URI;
import java.text.DecimalFormat;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Single calls into the JDK that another thread can come between, or see half done. */
class HalfDoneCallsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "stringIsTorn",
        "decodedBytesAreTorn",
        "formatIsTorn",
        "builderIsTorn",
        "stringWritesOneByOne",
        "atomicArrayIsTorn",
        "mapChangesWhileItIsCopied",
        "tasksChangeWhileTheyAreInvoked",
        "queueCountsAnElementTwice",
        "transferQueueCopiesAnElementTwice",
        "dequeMissesWhatItAlwaysHas",
        "submapCountsAnEntryTwice",
        "iteratorMissesEveryEntry",
        "busyPoolSeemsIdle",
        "poolTerminatesAfterItIsShutDown",
        "interruptLagsBehindTheCancel",
        "waiterRunsADependant",
        "dependantsCompleteOneByOne",
        "threadIsNotAsleepYet",
        "threadIsNotAwakeYet"
      })
  void someScheduleFailsAndAnotherSucceeds(String fixture) {
    Method method = Explored.method(Fixtures.class, fixture);
    assertThat(Explored.of(method).paths)
        .singleElement()
        .extracting(path -> (Outcome.Scheduled) path.outcome())
        .satisfies(
            outcome -> assertThat(outcome.every()).isInstanceOf(Outcome.Failure.class),
            outcome -> assertThat(outcome.some()).isEqualTo(Outcome.SUCCESS));
    assertThat(Explored.reduced(method, Scheduling.EVERY).masses()).isEqualTo("0 1 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "threadsDecodeTheSameBytes",
        "threadsFillTheCachesOfTheJdk",
        "iteratorSeesWhatStays",
        "pollsUntilAThreadWaits",
        "stateIsTrueAfterAWhile",
        "notifiedThreadIsBlocked"
      })
  void noScheduleFailsOrRaces(String fixture) {
    Explored explored = Explored.of(Fixtures.class, fixture);
    assertThat(explored.masses()).isEqualTo("1 0 0");
    assertThat(((Outcome.Scheduled) explored.paths.get(0).outcome()).races()).isEmpty();
  }

  @Test
  void theStateOfOneOfTwoWaitersIsGreyAfterANotify() {
    assertThat(Explored.of(Fixtures.class, "notifiesOneOfTwo").masses()).isEqualTo("0 0 1");
  }

  static class Fixtures {
    volatile boolean flag;

    private static char[] changingLetters() {
      char[] letters = {'a', 'a'};
      start(() -> letters[1] = letters[0] = 'b');
      return letters;
    }

    private static void turnOver(Queue<Integer> queue) {
      start(() -> queue.add(queue.remove()));
    }

    private synchronized void awaitFlag() throws InterruptedException {
      while (!flag) {
        wait();
      }
    }

    synchronized void notifiesOneOfTwo() throws Exception {
      Thread first = start(this::awaitFlag);
      start(this::awaitFlag);
      wait(100);
      notify();
      assert first.getState() != Thread.State.NEW;
    }

    void stringIsTorn() {
      assert !String.valueOf(changingLetters()).equals("ab");
    }

    void decodedBytesAreTorn() {
      byte[] bytes = {97, 97};
      start(() -> bytes[1] = bytes[0] = 98);
      assert !new String(bytes, UTF_8).equals("ab");
    }

    void formatIsTorn() {
      Object[] words = {"a", "a"};
      start(() -> words[1] = words[0] = "b");
      assert !String.format("%s%s", words).equals("ab");
    }

    void builderIsTorn() {
      StringBuilder text = new StringBuilder("aa");
      start(
          () -> {
            text.setCharAt(0, 'b');
            text.setCharAt(1, 'b');
          });
      assert !text.toString().equals("ab");
    }

    void stringWritesOneByOne() {
      char[] letters = new char[2];
      start(() -> "bb".getChars(0, 2, letters, 0));
      assert letters[0] <= letters[1];
    }

    void atomicArrayIsTorn() {
      AtomicIntegerArray cells = new AtomicIntegerArray(2);
      start(() -> cells.set(1, cells.incrementAndGet(0)));
      assert !cells.toString().equals("[0, 1]");
    }

    void mapChangesWhileItIsCopied() {
      Map<Integer, Integer> map = new HashMap<>(Map.of(1, 1, 2, 2));
      start(() -> map.put(3, 3));
      assert new ConcurrentHashMap<>(map).containsKey(1);
    }

    void tasksChangeWhileTheyAreInvoked() throws Exception {
      List<Callable<Integer>> tasks = new ArrayList<>(List.of(() -> 1));
      start(() -> tasks.add(() -> 1));
      assert Executors.newSingleThreadExecutor().invokeAny(tasks) == 1;
    }

    void queueCountsAnElementTwice() {
      Queue<Integer> queue = new ConcurrentLinkedQueue<>(List.of(1, 2));
      turnOver(queue);
      assert queue.size() <= 2;
    }

    void transferQueueCopiesAnElementTwice() {
      Queue<Integer> queue = new LinkedTransferQueue<>(List.of(1, 2));
      turnOver(queue);
      assert queue.toArray().length <= 2;
    }

    void dequeMissesWhatItAlwaysHas() {
      Deque<Integer> deque = new ConcurrentLinkedDeque<>(List.of(2, 1));
      start(
          () -> {
            deque.addFirst(1);
            deque.removeLast();
          });
      assert deque.contains(1);
    }

    void submapCountsAnEntryTwice() {
      ConcurrentSkipListMap<Integer, Integer> map = new ConcurrentSkipListMap<>(Map.of(1, 1, 2, 2));
      start(() -> map.put(3, map.remove(1)));
      assert map.headMap(9).size() <= 2;
    }

    void iteratorMissesEveryEntry() {
      Map<Integer, Integer> map = new ConcurrentHashMap<>(Map.of(3, 3));
      start(
          () -> {
            map.put(0, 0);
            map.remove(3);
          });
      assert map.keySet().iterator().hasNext();
    }

    void busyPoolSeemsIdle() throws Exception {
      ThreadPoolExecutor pool = (ThreadPoolExecutor) Executors.newFixedThreadPool(1);
      pool.prestartCoreThread();
      Thread.sleep(1);
      pool.execute(() -> flag = true);
      assert !pool.getQueue().isEmpty() || pool.getActiveCount() > 0 || flag;
    }

    void poolTerminatesAfterItIsShutDown() {
      ExecutorService pool = Executors.newSingleThreadExecutor();
      start(pool::shutdown);
      assert !pool.isShutdown() || pool.isTerminated();
    }

    void interruptLagsBehindTheCancel() {
      FutureTask<Integer> task =
          new FutureTask<>(
              () -> {
                flag = true;
                while (flag) {
                  Thread.yield();
                }
                return 1;
              });
      Thread runner = start(task::run);
      while (!flag) {
        Thread.yield();
      }
      start(() -> task.cancel(true));
      assert !task.isCancelled() || runner.isInterrupted();
      flag = false;
    }

    void waiterRunsADependant() throws Exception {
      CompletableFuture<Integer> future = new CompletableFuture<>();
      CompletableFuture<Thread> runner = future.thenApply(one -> Thread.currentThread());
      Thread completer = start(() -> future.complete(1));
      future.get();
      assert runner.get() == completer;
    }

    void dependantsCompleteOneByOne() {
      CompletableFuture<Integer> future = new CompletableFuture<>();
      CompletableFuture<Integer> first = future.copy();
      CompletableFuture<Integer> second = future.copy();
      start(() -> future.complete(1));
      assert !second.isDone() || first.isDone();
    }

    void threadIsNotAsleepYet() throws Exception {
      Thread sleeper =
          start(
              () -> {
                flag = true;
                Thread.sleep(100);
              });
      while (!flag) {
        Thread.yield();
      }
      assert sleeper.getState() == Thread.State.TIMED_WAITING;
    }

    void threadIsNotAwakeYet() {
      CountDownLatch latch = new CountDownLatch(1);
      Thread waiter = start(latch::await);
      latch.countDown();
      assert waiter.getState() != Thread.State.WAITING;
    }

    void threadsDecodeTheSameBytes() {
      byte[] bytes = {97, 97};
      start(() -> new String(bytes, UTF_8).length());
      assert new String(bytes, UTF_8).equals("aa");
    }

    void threadsFillTheCachesOfTheJdk() throws Exception {
      Map<Integer, Integer> map = new HashMap<>(Map.of(1, 1));
      URI uri = URI.create("urn:one");
      Work read = () -> assertEquals("1", new DecimalFormat("0").format(map.values().size()));
      both(read, read);
      both(uri::hashCode, uri::hashCode);
    }

    void iteratorSeesWhatStays() {
      Map<Integer, Integer> map = new ConcurrentSkipListMap<>(Map.of(1, 1, 2, 2));
      start(() -> map.put(3, map.remove(1)));
      assert new ArrayList<>(map.keySet()).contains(2);
    }

    void pollsUntilAThreadWaits() {
      CountDownLatch latch = new CountDownLatch(1);
      Thread waiter = start(latch::await);
      while (waiter.getState() != Thread.State.WAITING) {
        Thread.yield();
      }
      assert waiter.getState() == Thread.State.WAITING;
      latch.countDown();
    }

    void stateIsTrueAfterAWhile() throws Exception {
      synchronized (this) {
        Thread waiter = start(this::awaitFlag);
        Thread.sleep(100);
        assert waiter.getState() == Thread.State.BLOCKED;
        flag = true;
      }
    }

    void notifiedThreadIsBlocked() throws Exception {
      Thread waiter = start(this::awaitFlag);
      Thread.sleep(100);
      synchronized (this) {
        assert waiter.getState() == Thread.State.WAITING;
        flag = true;
        notify();
        assert waiter.getState() == Thread.State.BLOCKED;
      }
    }
  }
}
