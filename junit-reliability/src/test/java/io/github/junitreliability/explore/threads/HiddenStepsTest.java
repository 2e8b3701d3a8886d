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
import io.github.junitreliability.path.Outcome;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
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
        "writesAfterPublishing",
        "mapIsClearedOneByOne",
        "drainsIntoOneList",
        "readsThroughAMethodReference",
        "initialiserSeesALaterWrite",
        "initialisersRace",
        "initialisersDeadlock",
        "sizeLagsBehindTheEntry",
        "workerIsBusyAfterItsFuture",
        "serviceLagsBehindTheFuture",
        "asynchronousTasksOverlap",
        "tasksOfTheCommonPoolOverlap",
        "tasksAreInvokedOneByOne",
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
        "asynchronousTaskWaitsForAnother",
        "initialiserRunsOnce",
        "initialiserFailsOnce",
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

  @Test
  void theCachesOfANumberAreNoRace() {
    assertThat(Explored.of(Fixtures.class, "sharesANumber").paths)
        .singleElement()
        .satisfies(path -> assertThat(((Outcome.Scheduled) path.outcome()).races()).isEmpty());
  }

  static class Settings {
    static volatile int level;
    static int plugins;
  }

  static class Snapshot {
    static final int LEVEL = Settings.level;
  }

  static class Reader {
    static final int NUMBER = ++Settings.plugins;
  }

  static class Writer {
    static final int NUMBER = ++Settings.plugins;
  }

  static class Broken {
    static final int NUMBER = 1 / Settings.plugins;
  }

  static class Hen {
    static final int AGE = Egg.AGE + 1;
  }

  static class Egg {
    static final int AGE = Math.max(0, Hen.AGE);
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

    void writesAfterPublishing() {
      List<Pair> list = new CopyOnWriteArrayList<>();
      start(() -> assertTrue(list.isEmpty() || list.get(0).first != 1));
      Pair pair = new Pair();
      list.add(pair);
      pair.first++;
      pair.first++;
    }

    void mapIsClearedOneByOne() throws Exception {
      Map<Integer, Integer> map = new ConcurrentHashMap<>(Map.of(1, 1, 2, 2));
      both(map::clear, () -> assertTrue(map.containsKey(1) || !map.containsKey(2)));
    }

    void drainsIntoOneList() throws Exception {
      List<Integer> all = new ArrayList<>();
      Work drain = () -> new LinkedBlockingQueue<>(List.of(1)).drainTo(all);
      both(drain, drain);
      assert all.size() == 2;
    }

    void readsThroughAMethodReference() throws Exception {
      char[] letters = {'a'};
      Function<char[], String> word = String::new;
      both(() -> letters[0] = 'b', () -> assertEquals(word.apply(letters), word.apply(letters)));
    }

    void initialiserSeesALaterWrite() {
      start(() -> Settings.level = flag ? 1 : 0);
      flag = true;
      assert Snapshot.LEVEL == 0;
    }

    void initialisersRace() throws Exception {
      both(() -> flag = Reader.NUMBER > 1, () -> flag = Writer.NUMBER > 1);
      assert Settings.plugins == 2;
    }

    void initialisersDeadlock() throws Exception {
      both(() -> flag = Hen.AGE > 1, () -> flag = Egg.AGE > 1);
    }

    void initialiserRunsOnce() throws Exception {
      Work use = () -> assertEquals(1, Reader.NUMBER);
      both(use, use);
    }

    void initialiserFailsOnce() throws Exception {
      Set<Class<?>> errors = ConcurrentHashMap.newKeySet();
      Work use =
          () -> errors.add(assertThrows(Error.class, () -> flag = Broken.NUMBER > 1).getClass());
      both(use, use);
      assertEquals(Set.of(ExceptionInInitializerError.class, NoClassDefFoundError.class), errors);
    }

    void sharesANumber() throws Exception {
      BigDecimal price = new BigDecimal("12345678901234567890.5");
      both(price::toString, price::toString);
    }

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

    void tasksAreInvokedOneByOne() throws Exception {
      Callable<Thread> worker = Thread::currentThread;
      List<Future<Thread>> workers =
          Executors.newCachedThreadPool().invokeAll(List.of(worker, worker));
      assert workers.get(0).get() != workers.get(1).get();
    }

    void asynchronousTasksOverlap() {
      Pair pair = new Pair();
      CompletableFuture.allOf(
              CompletableFuture.runAsync(() -> pair.first++),
              CompletableFuture.runAsync(() -> pair.first++))
          .join();
      assert pair.first == 2;
    }

    void tasksOfTheCommonPoolOverlap() {
      Pair pair = new Pair();
      Future<?> first = ForkJoinPool.commonPool().submit(() -> pair.first++);
      Future<?> second = ForkJoinPool.commonPool().submit(() -> pair.first++);
      assert !first.isDone() || !second.isDone() || pair.first == 2;
    }

    void asynchronousTaskWaitsForAnother() throws Exception {
      Semaphore ready = new Semaphore(0);
      Future<?> waiter = CompletableFuture.runAsync(ready::acquireUninterruptibly);
      CompletableFuture.runAsync(ready::release);
      waiter.get();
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
