package io.github.junitreliability.concrete.sandbox;

import org.jspecify.annotations.Nullable;

/**
 * What a test method calls before its assertions. A stack trace costs a thousand times a short run,
 * so once an assertion has failed for real, its later failures are only counted. Each method says
 * whether that has been done, upon which the test method returns.
 */
public final class AssertionProbes {
  private AssertionProbes() {}

  /** A condition is about to be asserted to have a value. */
  public static boolean isCounted(boolean condition, boolean wanted, int site) {
    if (condition == wanted || !(Thread.currentThread() instanceof RunnerThread runner)) {
      return false;
    }
    short[] known = runner.knownOutcomes;
    if (site < known.length && known[site] != 0) {
      runner.outcome = known[site];
      return true;
    }
    runner.failedSite = site;
    return false;
  }

  /** Two numbers are about to be asserted to be equal, or not. */
  public static boolean isCounted(int one, int other, boolean equal, int site) {
    return isCounted(one == other, equal, site);
  }

  /** Likewise. */
  public static boolean isCounted(long one, long other, boolean equal, int site) {
    return isCounted(one == other, equal, site);
  }

  /** Likewise for objects, if comparing them runs no code of the user's. */
  public static boolean isCounted(
      @Nullable Object one, @Nullable Object other, boolean equal, int site) {
    boolean plain =
        one instanceof String
            || one instanceof Enum
            || one instanceof Boolean
            || one instanceof Integer
            || one instanceof Long;
    return one != null && plain && isCounted(one.equals(other), equal, site);
  }
}
