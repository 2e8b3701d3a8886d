package io.github.junitreliability.vm;

import io.github.junitreliability.mechanism.Mechanism;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The results of pure calls that one machine has made. The program cannot tell them from new ones.
 */
public final class CallResults {
  private static final int MOST_KEPT = 100_000;

  /** More calls than these need not be told apart. */
  private static final long MOST_CALLS = 1L << 40;

  /**
   * @param depth that of the call's frame
   * @param calls how many the real JVM makes for it
   */
  public record Result(long bits, int depth, long calls) {}

  /** A call that has begun, with the count of calls before it. */
  public record Pending(List<Object> call, long callsBefore) {}

  private long calls;
  private boolean sawOverlong;

  private @Nullable Map<List<Object>, Result> results;

  public boolean areKept() {
    return results != null || Mechanism.REMEMBERED_CALLS.isOn();
  }

  /** Null also if the stack is now deeper than it was, and so might overflow. */
  public @Nullable Result of(List<Object> call, int depth) {
    Result known = results == null ? null : results.get(call);
    if (known == null || known.depth < depth) {
      return null;
    }
    calls += known.calls;
    return known;
  }

  /** True just once, so that a machine states what a very long recursion assumes only once. */
  public boolean isFirstOverlong() {
    boolean first = !sawOverlong;
    sawOverlong = true;
    return first;
  }

  public Pending begin(List<Object> call) {
    return new Pending(call, calls++);
  }

  public void remember(Pending pending, long bits, int depth) {
    if (results == null || results.size() == MOST_KEPT) {
      results = new HashMap<>();
    }
    results.put(
        pending.call, new Result(bits, depth, Math.min(MOST_CALLS, calls - pending.callsBefore)));
  }
}
