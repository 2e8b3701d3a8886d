package io.github.junitreliability.vm.guest;

import java.util.ArrayList;
import java.util.LinkedList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a fixed thread pool, to prove that all schedules succeed. Tasks begin in their
 * order and so many at a time, as in the real one, but each on a thread of its own. So it has none
 * of the states that say which worker has done what. Whatever could tell the two apart is grey, and
 * the search then starts again with the real pool.
 */
public final class SimplifiedPool {
  /** A shorter wait may end while the real workers are still on their way out. */
  private static final long LEAST_WAIT_MILLIS = 100;

  private final LinkedList<Runnable> queue = new LinkedList<>();
  private final CountDownLatch drained = new CountDownLatch(1);
  private final LinkedList<Worker> running = new LinkedList<>();
  private int idle;

  private boolean shutDown;
  private boolean awaited;

  private final class Worker implements Runnable {
    final Runnable task;
    final Thread thread = new Thread(null, this, "", 0, false);

    /** Until then, the real pool may still have the task in its queue. */
    volatile boolean begun;

    Worker(Runnable task) {
      this.task = task;
    }

    @Override
    public void run() {
      begun = true;
      if (task.getClass() == FutureTask.class) {
        begin(task);
      } else {
        task.run();
      }
      finish(this);
    }
  }

  /** Runs as a part of its task, so that no state holds the result. */
  public record WithoutResult(Callable<?> work) implements Callable<@Nullable Object> {
    @Override
    public @Nullable Object call() throws Exception {
      work.call();
      return null;
    }

    @Override
    public String toString() {
      return work.toString();
    }
  }

  private SimplifiedPool(ThreadPoolExecutor pool) {
    this.idle = Vm.<Integer>getIn(ThreadPoolExecutor.class, pool, "corePoolSize");
  }

  private static SimplifiedPool of(ThreadPoolExecutor pool) {
    SimplifiedPool model = Vm.attachment(pool);
    if (model == null) {
      model = new SimplifiedPool(pool);
      Vm.attach(pool, model);
    }
    return model;
  }

  private static Error differs() {
    return Vm.unmodelled("uses more of a thread pool than its model has");
  }

  static void execute(ThreadPoolExecutor pool, Runnable task) {
    SimplifiedPool model = of(pool);
    if (model.shutDown || task == null) {
      throw differs();
    }
    model.queue.add(task);
    model.admit();
  }

  static void executeWithoutResult(ThreadPoolExecutor pool, Runnable task) {
    if (task != null && task.getClass() == FutureTask.class) {
      Callable<?> work = Vm.getIn(FutureTask.class, task, "callable");
      if (work != null) {
        Vm.setIn(FutureTask.class, task, "callable", new WithoutResult(work));
      }
    }
    execute(pool, task);
  }

  private void admit() {
    if (idle > 0 && !queue.isEmpty()) {
      idle--;
      Worker worker = new Worker(queue.remove());
      running.add(worker);
      worker.thread.setDaemon(false);
      worker.thread.start();
    } else if (shutDown && running.isEmpty()) {
      drained.countDown();
    }
  }

  /** A future begins within the turn that starts its thread. */
  private static void begin(Runnable future) {
    future.run();
  }

  /** It needs no turn of its own: whatever it lets happen can as well happen later. */
  private void finish(Worker worker) {
    running.remove(worker);
    // A lock that is left locked would belong to the worker's next task.
    if (Vm.isContested(Thread.currentThread())) {
      throw differs();
    }
    idle++;

    admit();
  }

  static void shutdown(ThreadPoolExecutor pool) {
    of(pool).shutDown = true;
    of(pool).admit();
  }

  static List<Runnable> shutdownNow(ThreadPoolExecutor pool) {
    for (Worker worker : of(pool).running) {
      if (!worker.begun || !of(pool).queue.isEmpty()) {
        throw differs();
      }
      worker.thread.interrupt();
    }
    shutdown(pool);
    return new ArrayList<>();
  }

  static boolean isShutdown(ThreadPoolExecutor pool) {
    return of(pool).shutDown;
  }

  static boolean isTerminated(ThreadPoolExecutor pool) {
    if (of(pool).shutDown && !of(pool).awaited) {
      throw differs();
    }
    return of(pool).awaited;
  }

  static boolean awaitTermination(ThreadPoolExecutor pool, long time, TimeUnit unit)
      throws InterruptedException {
    if (unit.toMillis(time) < LEAST_WAIT_MILLIS || Thread.currentThread().isInterrupted()) {
      throw differs();
    }
    boolean ended = of(pool).drained.await(time, unit);
    of(pool).awaited |= ended;
    return ended;
  }
}
