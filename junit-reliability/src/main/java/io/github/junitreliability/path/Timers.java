package io.github.junitreliability.path;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/**
 * Does brief work after a delay. Starting a thread for each would be much of a small test's time.
 */
public final class Timers {
  private static final long IDLE_SECONDS = 2;
  private static final ScheduledThreadPoolExecutor TIMER =
      new ScheduledThreadPoolExecutor(1, new Daemons());

  static {
    TIMER.setRemoveOnCancelPolicy(true);
    TIMER.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
    TIMER.allowCoreThreadTimeOut(true);
  }

  private static final class Daemons implements ThreadFactory {
    @Override
    public Thread newThread(Runnable work) {
      Thread thread = new Thread(null, work, "reliability-timer", 0, false);
      thread.setDaemon(true);
      return thread;
    }
  }

  private Timers() {}

  /** Cancelling the result does not wait for work that has begun. */
  public static Future<?> after(long nanos, Runnable work) {
    return TIMER.schedule(work, nanos, TimeUnit.NANOSECONDS);
  }
}
