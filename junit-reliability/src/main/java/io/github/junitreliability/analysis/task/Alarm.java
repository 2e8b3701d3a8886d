package io.github.junitreliability.analysis.task;

import io.github.junitreliability.path.Timers;
import java.util.concurrent.Future;
import java.util.function.Supplier;

/**
 * Interrupts work that runs past its deadline. Counting knows no clock, and gives up only when it
 * is interrupted.
 */
public final class Alarm {
  /** Work that watches the clock itself gets this long to end in its own way. */
  private static final long GRACE_NANOS = 50_000_000;

  private final Thread owner = Thread.currentThread();
  private boolean closed;
  private boolean rang;

  private Alarm() {}

  /** Does the work, and interrupts it shortly after a value of {@link System#nanoTime}. */
  public static <T> T by(long deadline, Supplier<T> work) {
    Alarm alarm = new Alarm();
    Future<?> timer = Timers.after(deadline + GRACE_NANOS - System.nanoTime(), alarm::ring);
    try {
      return work.get();
    } finally {
      timer.cancel(false);
      alarm.close();
    }
  }

  private synchronized void ring() {
    rang = !closed && !owner.isInterrupted();
    if (rang) {
      owner.interrupt();
    }
  }

  /** Takes back its own interruption, but not another's. */
  private synchronized void close() {
    closed = true;
    if (rang) {
      Thread.interrupted();
    }
  }

  /** The same, for work without a result. */
  public static void by(long deadline, Runnable work) {
    by(
        deadline,
        () -> {
          work.run();
          return true;
        });
  }
}
