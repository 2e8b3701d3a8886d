package io.github.junitreliability.count.core;

/**
 * The one place that decides whether a count must stop early. A count is cancelled by interrupting
 * its thread, which leaves alone the counts of other threads on the same counter.
 */
public final class Cancellation {
  private Cancellation() {}

  /** Whether the calling thread's count must stop. */
  public static boolean isRequested() {
    ThrottledThread.giveWay();
    return Thread.currentThread().isInterrupted();
  }

  /** Whether a weight may be cached: bounds that a cancellation cut short are needlessly wide. */
  public static boolean allowsCaching(Weight weight) {
    return weight.isExact() || !isRequested();
  }
}
