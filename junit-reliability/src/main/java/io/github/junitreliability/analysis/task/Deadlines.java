package io.github.junitreliability.analysis.task;

import java.time.Duration;

/**
 * How a test's time budget is divided. Each is a value of {@link System#nanoTime}.
 *
 * @param exploring leaves a fifth of the budget to real runs
 * @param deciding the end of the budget
 * @param concluding leaves a little more for examples and the self-check
 */
public record Deadlines(long start, long exploring, long deciding, long concluding) {
  private static final long GRACE_NANOS = 200_000_000;

  public static Deadlines from(long start, Duration budget) {
    long nanos = budget.toNanos();
    return new Deadlines(
        start, start + nanos - nanos / 5, start + nanos, start + nanos + nanos / 20 + GRACE_NANOS);
  }

  /** The seconds from now until a time; negative if it is past. */
  public static double secondsUntil(long time) {
    return (time - System.nanoTime()) / 1e9;
  }

  public static double secondsSince(long time) {
    return -secondsUntil(time);
  }

  /** Whether a time has come, or the thread has been interrupted. */
  public static boolean isOver(long time) {
    return System.nanoTime() - time >= 0 || Thread.currentThread().isInterrupted();
  }

  /** So many seconds from now, or a given time if that is earlier. */
  public static long within(double seconds, long latest) {
    return System.nanoTime() + (long) (Math.min(seconds, secondsUntil(latest)) * 1e9);
  }
}
