package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.result.SourceLine;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a run counts as hung. Runs are looked at now and then, and the looks are counted, so
 * a pause of the whole JVM is not.
 */
public final class HangTimeout {
  static final long LOOK_MILLIS = 10;

  private final long limit;
  private final long margin;
  private final boolean hasty;
  private long longest;
  private boolean sawEnd;
  private boolean sawHang;

  private HangTimeout(long limitMillis, long marginMillis, boolean hasty) {
    this.limit = limitMillis / LOOK_MILLIS;
    this.margin = marginMillis / LOOK_MILLIS;
    this.hasty = hasty;
  }

  /**
   * A run may take a tenth of the budget. One hung input is seldom alone, so later ones get less.
   */
  public static HangTimeout ofBudget(Duration timeBudget) {
    return new HangTimeout(Math.max(1000, timeBudget.toMillis() / 10), 200, false);
  }

  /** For runs that are only worth making if they are about as quick as those before them. */
  public static HangTimeout hasty() {
    return new HangTimeout(500, 50, true);
  }

  /** For runs among millions, which have been seen to take microseconds. */
  public static HangTimeout amongMany() {
    return new HangTimeout(400, 50, false);
  }

  /** Hears of a run that ended after so many looks. */
  void ended(long looks) {
    longest = Math.max(longest, looks);
    sawEnd = true;
  }

  /** Whether to give up a run that so many looks have found in the test's own methods. */
  boolean isHung(long looks) {
    boolean hung =
        looks >= (sawHang || (hasty && sawEnd) ? Math.min(limit, margin + 10 * longest) : limit);
    sawHang |= hung;
    return hung;
  }

  /** Whether a run was given up for not returning. */
  public boolean sawHang() {
    return sawHang;
  }

  static Ending.Unknown hung(@Nullable SourceLine at) {
    return new Ending.Unknown(
        Ending.Cause.HUNG,
        "does not return on the real JVM",
        at,
        "If it is only slow, raise timeBudget: one run may take a tenth of it.");
  }

  static Ending.Unknown outOfTime() {
    return new Ending.Unknown(
        Ending.Cause.OUT_OF_TIME, "was still running when time ran out", null, "Raise timeBudget.");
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
