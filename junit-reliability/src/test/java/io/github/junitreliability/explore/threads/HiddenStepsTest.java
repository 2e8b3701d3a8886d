package io.github.junitreliability.explore.threads;

import static io.github.junitreliability.explore.threads.ThreadsTest.Fixtures.both;
import static io.github.junitreliability.explore.threads.ThreadsTest.Fixtures.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.explore.threads.ThreadsTest.Work;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the JVM or the JDK does in several steps, between which another thread can come. Each
 * fixture fails under just such a schedule, or succeeds only if the steps are the real ones.
 */
class HiddenStepsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sizeLagsBehindTheEntry",
        "workerIsBusyAfterItsFuture",
        "serviceLagsBehindTheFuture",
        "dependantLagsBehindTheFuture",
        "arraycopyWritesOneByOne",
        "arrayIsClonedOneByOne",
        "objectIsClonedOneByOne",
        "updatesAnArrayByReflection",
        "updatesBytesThroughAView",
        "referenceIsClearedBetweenReads",
        "setsTheHandlerTooLate",
        "setsTheNameTooLate",
        "eitherThreadStartsIt",
        "daemonFailsAsTheTestEnds"
      })
  void someScheduleFails(String fixture) {
    assertThat(Explored.of(Fixtures.class, fixture).masses()).isEqualTo("0 1 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "shiftsAnArrayUnderALock",
        "waitsOnAThread",
        "joinsUnderTheThreadsMonitor",
        "keepsTheMonitorIfInterrupted",
        "hidesTheNameOfAThread",
        "inheritsPriorityAndGroup"
      })
  void noScheduleFails(String fixture) {
    assertThat(Explored.of(Fixtures.class, fixture).masses()).isEqualTo("1 0 0");
  }

  @Test
  void aThreadGroupIsGrey() {
    assertThat(Explored.of(Fixtures.class, "namesItsGroup").masses()).isEqualTo("0 0 1");
  }

  static class Pair implements Cloneable {
    int first;
    int second;

    Pair copy() throws CloneNotSupportedException {
      return (Pair) clone();
    }
  }

  static class Service extends Thread {
    final String name = "mine";
    boolean stopped;

    Service() {
      super("service");
    }

    synchronized boolean isStopped() {
      return stopped;
    }

    synchronized void halt() throws InterruptedException {
      stopped = true;
      join();
    }

    @Override
    public void run() {
      while (!isStopped()) {
        Thread.yield();
      }
    }
  }

  static class Fixtures {
    volatile boolean flag;

    void sizeLagsBehindTheEntry() throws Exception {
      Map<Integer, Integer> map = new ConcurrentHashMap<>();
      both(() -> map.put(1, 1), () -> assertTrue(!map.containsKey(1) || map.size() == 1));
    }

    void workerIsBusyAfterItsFuture() throws Exception {
      ExecutorService pool =
          new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new SynchronousQueue<>());
      pool.submit(() -> 1).get();
      pool.submit(() -> 2).get();
    }

    void serviceLagsBehindTheFuture() throws Exception {
      CompletionService<Integer> service =
          new ExecutorCompletionService<>(Executors.newSingleThreadExecutor());
      service.submit(() -> 1).get();
      assert service.poll() != null;
    }

    void dependantLagsBehindTheFuture() throws Exception {
      CompletableFuture<Integer> future = new CompletableFuture<>();
      CompletableFuture<Void> all = CompletableFuture.allOf(future);
      both(() -> future.complete(1), () -> assertTrue(!future.isDone() || all.isDone()));
    }

    void arraycopyWritesOneByOne() throws Exception {
      int[] cells = new int[2];
      both(
          () -> System.arraycopy(new int[] {1, 1}, 0, cells, 0, 2),
          () -> assertTrue(cells[0] <= cells[1]));
    }

    void arrayIsClonedOneByOne() throws Exception {
      int[] cells = new int[2];
      start(() -> Arrays.fill(cells, 1));
      int[] copy = cells.clone();
      assert copy[0] >= copy[1];
    }

    void objectIsClonedOneByOne() throws Exception {
      Pair pair = new Pair();
      start(() -> pair.second = ++pair.first);
      Pair copy = pair.copy();
      assert copy.first >= copy.second;
    }

    void shiftsAnArrayUnderALock(int x) throws Exception {
      List<Integer> list = Collections.synchronizedList(new ArrayList<>(List.of(x, 2, 3)));
      both(() -> list.add(1, 1), () -> list.remove((Integer) 3));
      assert x == 3 || list.equals(List.of(x, 1, 2));
    }

    void updatesAnArrayByReflection() throws Exception {
      int[] cells = {0};
      Work increment = () -> Array.setInt(cells, 0, Array.getInt(cells, 0) + 1);
      both(increment, increment);
      assert cells[0] == 2;
    }

    void updatesBytesThroughAView() throws Exception {
      VarHandle ints = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
      byte[] bytes = new byte[4];
      Work increment = () -> ints.set(bytes, 0, (int) ints.get(bytes, 0) + 1);
      both(increment, increment);
      assert bytes[3] == 2;
    }

    void referenceIsClearedBetweenReads() throws Exception {
      WeakReference<Object> reference = new WeakReference<>(this);
      both(reference::clear, () -> assertSame(reference.get(), reference.get()));
    }

    void setsTheHandlerTooLate() {
      start(() -> fail("at once")).setUncaughtExceptionHandler((thread, thrown) -> flag = true);
    }

    void setsTheNameTooLate() {
      start(() -> assertEquals("worker", Thread.currentThread().getName())).setName("worker");
    }

    void eitherThreadStartsIt() {
      Thread idle = new Thread();
      start(
          () -> {
            flag = true;
            idle.start();
          });
      try {
        if (flag) {
          idle.start();
        }
      } catch (IllegalThreadStateException second) {
        flag = false;
      }
    }

    void daemonFailsAsTheTestEnds() {
      Thread daemon = new Thread(() -> assertFalse(flag));
      daemon.setDaemon(true);
      daemon.start();
      flag = true;
    }

    void waitsOnAThread() throws Exception {
      Thread thread = new Thread(() -> flag = true);
      synchronized (thread) {
        thread.start();
        thread.wait();
      }
      assert flag && !thread.isAlive();
    }

    void joinsUnderTheThreadsMonitor() throws Exception {
      Service service = new Service();
      service.start();
      service.halt();
    }

    synchronized void raise() {
      flag = true;
    }

    synchronized void keepsTheMonitorIfInterrupted() {
      start(this::raise);
      Thread.currentThread().interrupt();
      assertThrows(InterruptedException.class, this::wait);
      assert !flag;
    }

    void hidesTheNameOfAThread() {
      Service service = new Service();
      assertEquals("service", service.getName());
    }

    void inheritsPriorityAndGroup() {
      Thread.currentThread().setPriority(3);
      Thread child = new Thread();
      assert child.getPriority() == 3
          && child.getThreadGroup() == Thread.currentThread().getThreadGroup();
    }

    void namesItsGroup() {
      assertEquals("main", Thread.currentThread().getThreadGroup().getName());
    }
  }
}
