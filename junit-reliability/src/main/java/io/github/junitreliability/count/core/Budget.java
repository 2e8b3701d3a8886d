package io.github.junitreliability.count.core;

/**
 * The work that one count may do. It is measured in steps, each about the cost of a hash table
 * operation (some 50 ns), so that a result does not depend on the machine. Not thread-safe.
 */
public sealed class Budget permits CountContext {
  private final Budget root;
  private final long end;
  private long spent;

  /** A budget of the given number of steps. */
  public Budget(long steps) {
    root = this;
    end = steps;
  }

  Budget(Budget whole, long steps) {
    root = whole.root;
    end = root.spent + Math.min(steps, whole.remaining());
  }

  /** Takes steps from the budget; false once it is used up or the count is cancelled. */
  public final boolean spend(long steps) {
    long left = remaining();
    root.spent += Math.min(steps, left);
    return steps <= left && !Cancellation.isRequested();
  }

  /** Like {@link #spend}, but takes nothing if there are too few steps left. */
  public final boolean spendIfAffordable(long steps) {
    return steps <= remaining() && spend(steps);
  }

  /** The steps that are left. */
  public final long remaining() {
    return Math.max(0, end - root.spent);
  }

  /** The steps that the whole count has spent, in all parts of its budget. */
  public final long spent() {
    return root.spent;
  }

  /** A part of this budget, of at most the given size: what it spends is spent here too. */
  public Budget atMost(long steps) {
    return new Budget(this, steps);
  }
}
