package io.github.junitreliability.count.interval;

import io.github.junitreliability.term.Range;

/**
 * Finds where a {@link Quadratic} in y enters and leaves a range, in each lane of a {@link
 * BatchEvaluator}. Its values must fit a long.
 */
final class Parabola {
  /** Room for two crossings of each of two bounds. */
  static final int MAX_CHANGES = 4;

  private final long[] a;
  private final long[] b;
  private final long[] c;
  private final Range range;
  private final long low;
  private final long high;

  /** Where each crossing was last found; it seldom moves far from one line to the next. */
  private final long[] guesses = new long[MAX_CHANGES];

  Parabola(Quadratic form, Range range, BatchEvaluator points) {
    a = points.column(form.a());
    b = points.column(form.b());
    c = points.column(form.c());
    this.range = range;
    low = range.low().longValue();
    high = range.high().longValue();
  }

  /** Whether the vertex, and the values, can be computed in longs. */
  static boolean fits(Quadratic form, Range range) {
    long limit = Long.MAX_VALUE / 4;
    return Longs.fits(range.form())
        && form.a().within(-limit, limit)
        && form.b().within(-limit, limit);
  }

  boolean holds(int lane, long y) {
    long value = at(lane, y);
    return (value >= low && value <= high) == range.inside();
  }

  /** Appends each y in lo + 1..hi where the truth may differ from y - 1; returns the new size. */
  int addChanges(int lane, long lo, long hi, long[] changes, int size) {
    long vertex = a[lane] == 0 ? lo : turningPoint(lane, lo, hi);
    int end = size;
    for (int slot = 0; slot < MAX_CHANGES; slot++) {
      boolean upper = slot % 2 == 0;
      if ((upper ? range.hi() : range.lo()) != null) {
        long from = slot < 2 ? lo : vertex;
        long to = slot < 2 ? vertex : hi;
        long level = upper ? high : low - 1;
        boolean before = at(lane, from) > level;
        if (before != (at(lane, to) > level)) {
          guesses[slot] = crossing(lane, from, to, level, before, guesses[slot]);
          changes[end++] = guesses[slot];
        }
      }
    }
    return end;
  }

  /** The integer nearest the vertex: the values are monotonic up to it, and from it. */
  private long turningPoint(int lane, long lo, long hi) {
    return Math.max(lo, Math.min(hi, Math.floorDiv(a[lane] - b[lane], 2 * a[lane])));
  }

  /** The first y past {@code from} on the other side of the level, by galloping from a guess. */
  private long crossing(int lane, long from, long to, long level, boolean before, long guess) {
    long same = from;
    long other = to;
    long probe = guess;
    for (long stride = 1; other - same > 1; stride = Math.min(2 * stride, to - from)) {
      if (probe <= same || probe >= other) {
        probe = same + (other - same) / 2;
      }
      if ((at(lane, probe) > level) == before) {
        same = probe;
        probe += stride;
      } else {
        other = probe;
        probe -= stride;
      }
    }
    return other;
  }

  private long at(int lane, long y) {
    return (a[lane] * y + b[lane]) * y + c[lane];
  }
}
