package io.github.junitreliability.count;

/**
 * The work that one count may do. It is measured in steps, each about the cost of a hash table
 * operation (some 50 ns), so that a result does not depend on the machine. Not thread-safe.
 */
public final class Budget {
  private final Budget root;
  private final long end;
  private long spent;

  /** A budget of the given number of steps. */
  public Budget(long steps) {
    root = this;
    end = steps;
  }

  private Budget(Budget root, long end) {
    this.root = root;
    this.end = end;
  }

  /** Takes steps from the budget; false once it is used up or the thread is interrupted. */
  public boolean spend(long steps) {
    long left = remaining();
    root.spent += Math.min(steps, left);
    return steps <= left && !Thread.currentThread().isInterrupted();
  }

  /** The steps that are left. */
  public long remaining() {
    return Math.max(0, end - root.spent);
  }

  /** A part of this budget, of at most the given size: what it spends is spent here too. */
  public Budget atMost(long steps) {
    return new Budget(root, root.spent + Math.min(steps, remaining()));
  }
}
