package io.github.junitreliability.analysis.schedule;

import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Decider;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.path.ExplorationControl;
import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.LineCounts;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.result.SourceLine;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * The explorer, at work in the background from the start. Its turns are the times in which nobody
 * else takes the cores from it, so it finds the same paths in the same order however the turns
 * fall.
 */
public final class Exploration implements Decider {
  /**
   * The instructions after which it waits, until the first real runs have shown that it is needed.
   */
  private static final long FIRST_QUOTA = 20_000_000;

  private static final long LOOK_MILLIS = 20;

  /** How many times slower than its processor time it is allowed to be. */
  private static final double BUSIEST = 10;

  private final ExplorationControl control;
  private final FutureTask<Explorer.Ending> task;
  private final Thread thread;
  private final LineCounts looks = new LineCounts(true);
  private final long start = System.nanoTime();
  private long throttledNanos;
  private boolean stopped;

  public Exploration(Task test, Explorer explorer, PathSink sink, long deadline) {
    control = new ExplorationControl(test.traced());
    control.limitWork(FIRST_QUOTA);
    ExplorationLimits limits =
        new ExplorationLimits(test.maxDepth(), deadline, test.workers(), control);
    task = new FutureTask<>(() -> explorer.explore(test.subject(), limits, sink));
    thread = new Thread(task, "reliability-exploration");
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  @Override
  public String name() {
    return "explore";
  }

  @Override
  public boolean hasWork() {
    return !task.isDone();
  }

  /** Whether it has done its first quota, and waits. */
  boolean isWaiting() {
    return control.isWaiting();
  }

  /** Lets it go on beyond its first quota. */
  void release() {
    control.limitWork(Long.MAX_VALUE);
  }

  /**
   * Waits for it, and looks now and then at which line it is. Returns early if it ends or waits.
   */
  @Override
  public void work(long until) {
    while (hasWork() && !isWaiting() && !Deadlines.isOver(until)) {
      try {
        task.get(
            Math.min(LOOK_MILLIS * 1_000_000, until - System.nanoTime()), TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        control.threads().stream()
            .map(control::lineOf)
            .filter(Objects::nonNull)
            .forEach(line -> looks.add(1, () -> line));
      } catch (ExecutionException e) {
        return;
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Does other work while the explorer leaves the cores to it. */
  void whileThrottled(Runnable other) {
    long before = System.nanoTime();
    control.throttled.set(true);
    try {
      other.run();
    } finally {
      control.throttled.set(false);
      throttledNanos += System.nanoTime() - before;
    }
  }

  /** The time in which it has had the cores. */
  double seconds() {
    return Deadlines.secondsSince(start + throttledNanos);
  }

  /**
   * Whether it has not yet had some processor time. On a busy machine that takes longer by the
   * clock, which must not cost a small test its paths.
   */
  boolean isOwed(double processorSeconds) {
    return hasWork()
        && !isWaiting()
        && seconds() < BUSIEST * processorSeconds
        && control.directorSeconds() < processorSeconds;
  }

  /** Ends it if it is still at work, and returns why it ended; or throws what it threw. */
  Explorer.Ending stop() {
    boolean interrupted = Thread.interrupted();
    if (hasWork()) {
      stopped = true;
      thread.interrupt();
    }
    try {
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Whether it was ended from outside. */
  boolean wasStopped() {
    return stopped;
  }

  public ExplorationControl control() {
    return control;
  }

  /** The lines at which it was found, with the milliseconds that this stands for. */
  public List<Map.Entry<SourceLine, Long>> millisByLine() {
    return looks.busiest().stream()
        .map(entry -> Map.entry(entry.getKey(), entry.getValue() * LOOK_MILLIS))
        .toList();
  }
}
