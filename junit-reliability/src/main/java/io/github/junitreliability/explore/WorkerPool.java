package io.github.junitreliability.explore;

import io.github.junitreliability.count.core.ThrottledThread;
import io.github.junitreliability.path.ExplorationControl;
import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.Timers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one exploration: a director and its helpers, all with stacks deep enough for deep
 * terms. The test's own thread only keeps the time.
 */
final class WorkerPool implements AutoCloseable {
  private static final long STACK_BYTES = 512L << 20;
  private static final long ALONE_NANOS = 15_000_000;
  private static final long NUDGE_MILLIS = 20;
  private static final int MOST_NUDGES = 12;

  private final ExplorationLimits limits;
  private final ExecutorService pool;
  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private volatile Explorer.@Nullable Ending ending;
  private volatile boolean windingUp;
  private final long created = System.nanoTime();
  private volatile int lent;

  WorkerPool(ExplorationLimits limits) {
    this.limits = limits;
    this.pool =
        Executors.newFixedThreadPool(
            limits.workers(),
            work -> {
              Thread thread = newThread(work);
              threads.add(thread);
              return thread;
            });
  }

  /** A thread with a deep stack, which leaves its core to others when the workers do. */
  Thread newThread(Runnable work) {
    Thread thread =
        new ThrottledThread(work, "reliability-explorer", STACK_BYTES, limits.control().throttled);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Runs the director, and interrupts all work when the time is up or the caller is interrupted. A
   * director that is stuck in a call of the real JVM is left behind.
   */
  <T> T direct(Callable<T> director, Function<Explorer.Ending, T> ifStuck) {
    Future<T> result = pool.submit(director);
    boolean interrupted = false;
    try {
      for (int nudges = 0; nudges <= MOST_NUDGES; nudges++) {
        try {
          long wait =
              ending == null
                  ? limits.deadline() - System.nanoTime()
                  : TimeUnit.MILLISECONDS.toNanos(NUDGE_MILLIS);
          return result.get(wait, TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
          end(Explorer.Ending.TIME);
        } catch (InterruptedException e) {
          interrupted = true;
          end(Explorer.Ending.INTERRUPTED);
        }
      }
      return ifStuck.apply(Objects.requireNonNull(ending));
    } catch (ExecutionException e) {
      throw rethrown(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static RuntimeException rethrown(ExecutionException wrapper) {
    if (wrapper.getCause() instanceof Error error) {
      throw error;
    }
    return wrapper.getCause() instanceof RuntimeException cause
        ? cause
        : new IllegalStateException(wrapper);
  }

  synchronized void end(Explorer.Ending why) {
    ending = ending == null ? why : ending;
    if (!windingUp) {
      threads.forEach(Thread::interrupt);
    }
  }

  /** Does work on a thread of its own, for which one worker leaves its core. */
  <T> T inPlaceOfWorker(Supplier<T> work) {
    lent = 1;
    try {
      return work.get();
    } finally {
      lent = 0;
    }
  }

  ExplorationControl control() {
    return limits.control();
  }

  /** Why the exploration must stop, or null while it may go on. */
  Explorer.@Nullable Ending ending() {
    return ending;
  }

  /** Lets the director hand over what it has without being interrupted again. */
  synchronized void windUp() {
    windingUp = true;
    Thread.interrupted();
  }

  /** Runs all the jobs, the director taking its share. */
  void runAll(List<? extends Runnable> jobs) {
    runAll(jobs, () -> {});
  }

  /**
   * The same. The director takes the first job, and does something more as soon as that is done.
   */
  void runAll(List<? extends Runnable> jobs, Runnable afterFirst) {
    if (jobs.isEmpty()) {
      return;
    }
    AtomicInteger next = new AtomicInteger(1);
    Runnable share =
        () -> {
          for (int job = next.getAndIncrement(); job < jobs.size(); job = next.getAndIncrement()) {
            jobs.get(job).run();
          }
        };
    List<Future<?>> helpers = new ArrayList<>();
    Runnable enlist =
        () -> {
          synchronized (helpers) {
            for (int i = 1;
                i < Math.min(limits.workers() - lent, jobs.size()) && next.get() < jobs.size();
                i++) {
              helpers.add(pool.submit(share));
            }
          }
        };
    // A small test is over sooner than a thread has started.
    long alone = created + ALONE_NANOS - System.nanoTime();
    Future<?> later = alone > 0 && jobs.size() > 1 ? Timers.after(alone, enlist) : null;
    if (later == null) {
      enlist.run();
    }
    try {
      jobs.get(0).run();
      afterFirst.run();
      share.run();
    } finally {
      if (later != null) {
        later.cancel(false);
      }
    }
    List<Future<?>> enlisted;
    synchronized (helpers) {
      enlisted = new ArrayList<>(helpers);
    }
    await(enlisted);
  }

  private void await(List<Future<?>> helpers) {
    while (!helpers.isEmpty()) {
      try {
        helpers.get(helpers.size() - 1).get();
        helpers.remove(helpers.size() - 1);
      } catch (InterruptedException e) {
        end(Explorer.Ending.INTERRUPTED);
        Thread.interrupted();
      } catch (ExecutionException e) {
        throw rethrown(e);
      }
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
