package io.github.junitreliability.concrete;

import java.time.Duration;

/** Decides when a run counts as hung. */
final class HangTimeout {
  /** How often a run is looked at. Looks are counted, so a pause of the whole JVM is not. */
  static final long LOOK_MILLIS = 20;

  private static final long LEAST_LOOKS = 1000 / LOOK_MILLIS;
  private static final long LEAST_LOOKS_AFTER_HANG = 200 / LOOK_MILLIS;

  private final long limit;
  private long longest;
  private long looks;
  private boolean sawHang;

  /** A run may take a tenth of the budget. */
  HangTimeout(Duration timeBudget) {
    limit = Math.max(LEAST_LOOKS, timeBudget.toMillis() / 10 / LOOK_MILLIS);
  }

  void startRun() {
    longest = Math.max(longest, looks);
    looks = 0;
  }

  /** Counts a look that found the run in the test's own methods, and tells whether to give up. */
  boolean isHung(StackTraceElement[] stack) {
    if (isStartingUp(stack)) {
      return false;
    }
    // One hung input is seldom alone, so later ones are measured against the runs that ended.
    long allowed = sawHang ? Math.min(limit, LEAST_LOOKS_AFTER_HANG + 10 * longest) : limit;
    if (++looks < allowed) {
      return false;
    }
    looks = 0;
    sawHang = true;
    return true;
  }

  boolean sawHang() {
    return sawHang;
  }

  /** Loading and generating classes takes seconds in a framework's first use, and is no hang. */
  static boolean isStartingUp(StackTraceElement[] stack) {
    for (StackTraceElement frame : stack) {
      if (frame.getMethodName().equals("<clinit>")
          || frame.getMethodName().equals("loadClass")
          || frame.getClassName().startsWith("net.bytebuddy.")) {
        return true;
      }
    }
    return false;
  }
}
