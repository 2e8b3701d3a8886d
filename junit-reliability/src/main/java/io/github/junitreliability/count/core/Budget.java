package io.github.junitreliability.count.core;

import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The work that one count may do. It is measured in steps, each about the cost of a hash table
 * operation (some 50 ns), so that a result does not depend on the machine. Not thread-safe.
 */
public final class Budget {
  private static final AtomicLong SERIALS = new AtomicLong();

  private final Budget root;
  private final long end;
  private final long serial;
  private final boolean alone;
  private long spent;
  private boolean borrowed;

  /** A budget of the given number of steps. */
  public Budget(long steps) {
    this(steps, false);
  }

  private Budget(long steps, boolean alone) {
    root = this;
    end = steps;
    serial = SERIALS.incrementAndGet();
    this.alone = alone;
  }

  private Budget(Budget root, long end) {
    this.root = root;
    this.end = end;
    serial = root.serial;
    alone = root.alone;
  }

  /** A budget whose count finds nothing in the caches but what it put there itself. */
  public static Budget alone(long steps) {
    return new Budget(steps, true);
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

  /** Tells its count from every other; above zero. */
  long serial() {
    return serial;
  }

  /** The key under which its count keeps a result. */
  Digest scope(Digest key) {
    return alone ? new Hasher('b').add(key).add(serial).digest() : key;
  }

  /** Notes that its count used a result that another paid for. */
  void borrow() {
    root.borrowed = true;
  }

  public boolean hasBorrowed() {
    return root.borrowed;
  }
}
