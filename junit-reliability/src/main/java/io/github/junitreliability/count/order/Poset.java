package io.github.junitreliability.count.order;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the order of up to 64 numbered values: which are at most which, and which
 * differ. Immutable, consistent, and closed under transitivity. Sets of values are bit masks.
 */
public final class Poset {
  public static final int MAX_SIZE = Long.SIZE;

  /** The outcomes of comparing two values; a relation is a set of them. */
  public static final int LESS = 1;

  public static final int EQUAL = 2;
  public static final int GREATER = 4;
  static final int ANY = LESS | EQUAL | GREATER;

  public static final Poset SINGLE = unrelated(1);

  private final long[] below;
  private final long[] distinct;

  private Poset(long[] below, long[] distinct) {
    this.below = below;
    this.distinct = distinct;
  }

  static Poset unrelated(int size) {
    long[] below = new long[size];
    for (int i = 0; i < size; i++) {
      below[i] = 1L << i;
    }
    return new Poset(below, new long[size]);
  }

  static int first(long set) {
    return Long.numberOfTrailingZeros(set);
  }

  public int size() {
    return below.length;
  }

  /** The values known to be at most this one, itself included. */
  public long below(int value) {
    return below[value];
  }

  /** The values known to be at least this one, itself included. */
  public long above(int value) {
    long above = 0;
    for (int i = 0; i < below.length; i++) {
      above |= (below[i] >>> value & 1) << i;
    }
    return above;
  }

  /** The values known to differ from this one. */
  long distinct(int value) {
    return distinct[value];
  }

  /** The outcomes of comparing a with b that are not known to be impossible. */
  public int relation(int a, int b) {
    return ((below[a] >>> b & 1) == 0 ? LESS : 0)
        | ((distinct[a] >>> b & 1) == 0 ? EQUAL : 0)
        | ((below[b] >>> a & 1) == 0 ? GREATER : 0);
  }

  /** This order and another, whose values are numbered after these. */
  public Poset beside(Poset other) {
    int size = size() + other.size();
    Poset both = new Poset(Arrays.copyOf(below, size), Arrays.copyOf(distinct, size));
    for (int i = 0; i < other.size(); i++) {
      both.below[size() + i] = other.below[i] << size();
      both.distinct[size() + i] = other.distinct[i] << size();
    }
    return both;
  }

  /** This order with a related to b; null if that contradicts it. */
  public @Nullable Poset with(int a, int relation, int b) {
    Poset next = new Poset(below.clone(), distinct.clone());
    if ((relation & GREATER) == 0) {
      next.order(a, b);
    }
    if ((relation & LESS) == 0) {
      next.order(b, a);
    }
    if ((relation & EQUAL) == 0) {
      next.distinct[a] |= 1L << b;
      next.distinct[b] |= 1L << a;
    }
    return next.closeStrictly() ? next : null;
  }

  private void order(int low, int high) {
    for (int i = 0; i < below.length; i++) {
      if ((below[i] >>> high & 1) != 0) {
        below[i] |= below[low];
      }
    }
  }

  /** Marks the ends of every chain with a strict step as distinct; false if a chain is a cycle. */
  private boolean closeStrictly() {
    long[] underStep = new long[below.length];
    for (int i = 0; i < below.length; i++) {
      for (long rest = below[i] & distinct[i]; rest != 0; rest &= ~underStep[i]) {
        underStep[i] |= below[first(rest)];
      }
    }
    for (int i = 0; i < below.length; i++) {
      long less = 0;
      for (long rest = below[i]; rest != 0; rest &= rest - 1) {
        less |= underStep[first(rest)];
      }
      if ((less >>> i & 1) != 0) {
        return false;
      }
      for (long rest = less & ~distinct[i]; rest != 0; rest &= rest - 1) {
        distinct[first(rest)] |= 1L << i;
      }
      distinct[i] |= less;
    }
    return true;
  }
}
