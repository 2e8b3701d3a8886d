package io.github.junitreliability.count.core;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * A thread that can be told to leave its core to others, even in the middle of a count. It then
 * naps most of the time. It is never stopped outright, since it may hold a lock that others need.
 */
public final class ThrottledThread extends Thread {
  private static final long WORK_NANOS = 300_000;
  private static final long NAP_NANOS = 10_000_000;

  private final AtomicBoolean throttled;
  private long wokeAt;

  public ThrottledThread(Runnable work, String name, long stackBytes, AtomicBoolean throttled) {
    super(null, work, name, stackBytes);
    this.throttled = throttled;
  }

  /** Naps if the calling thread is throttled, and has worked for a while. */
  public static void giveWay() {
    if (Thread.currentThread() instanceof ThrottledThread thread && thread.throttled.get()) {
      thread.nap();
    }
  }

  private void nap() {
    if (System.nanoTime() - wokeAt > WORK_NANOS) {
      LockSupport.parkNanos(NAP_NANOS);
      wokeAt = System.nanoTime();
    }
  }

  /** Whether this is the flag that throttles it. */
  public boolean obeys(AtomicBoolean flag) {
    return flag == throttled;
  }
}
