package io.github.junitreliability.explore.threads;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * For each place, the threads that read it and those that change it in any run from a state. A
 * thread is a bit.
 */
final class Futures {
  static final Futures NONE = new Futures();

  private static final int READERS = 1;
  private static final int CHANGERS = 2;
  private static final int ENTRY = 3;

  /** Each place with its two sets of threads, in the order of the places. */
  private final long[] entries;

  private Futures(long... entries) {
    this.entries = entries;
  }

  static Futures of(Footprint turn, long thread) {
    long[] entries = new long[ENTRY * (turn.reads().length + turn.changes().length)];
    int at = 0;
    for (long place : turn.reads()) {
      entries[at] = place;
      entries[at + READERS] = thread;
      at += ENTRY;
    }
    for (long place : turn.changes()) {
      entries[at] = place;
      entries[at + CHANGERS] = thread;
      at += ENTRY;
    }
    return new Futures(entries).renamed(place -> place, threads -> threads);
  }

  /** These, as an earlier state calls their places and sets of threads. */
  Futures renamed(LongUnaryOperator places, LongUnaryOperator threads) {
    long[] sorted = new long[entries.length];
    int size = 0;
    for (int i = 0; i < entries.length; i += ENTRY) {
      long place = places.applyAsLong(entries[i]);
      if (place != Footprint.NOWHERE) {
        // They are nearly in order already.
        int at = size;
        while (at > 0 && sorted[at - ENTRY] > place) {
          at -= ENTRY;
        }
        System.arraycopy(sorted, at, sorted, at + ENTRY, size - at);
        sorted[at] = place;
        sorted[at + READERS] = threads.applyAsLong(entries[i + READERS]);
        sorted[at + CHANGERS] = threads.applyAsLong(entries[i + CHANGERS]);
        size += ENTRY;
      }
    }
    return new Futures(Arrays.copyOf(sorted, size));
  }

  Futures plus(Futures other) {
    long[] both = new long[entries.length + other.entries.length];
    int size = 0;
    for (int i = 0, j = 0; i < entries.length || j < other.entries.length; ) {
      boolean own =
          j == other.entries.length || (i < entries.length && entries[i] <= other.entries[j]);
      long[] from = own ? entries : other.entries;
      int at = own ? i : j;
      size += size > 0 && both[size - ENTRY] == from[at] ? 0 : ENTRY;
      both[size - ENTRY] = from[at];
      both[size - ENTRY + READERS] |= from[at + READERS];
      both[size - ENTRY + CHANGERS] |= from[at + CHANGERS];
      i += own ? ENTRY : 0;
      j += own ? 0 : ENTRY;
    }
    return new Futures(Arrays.copyOf(both, size));
  }

  private long threads(long place, int kind) {
    int low = 0;
    int high = entries.length / ENTRY;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (entries[ENTRY * middle] < place) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return ENTRY * low < entries.length && entries[ENTRY * low] == place
        ? entries[ENTRY * low + kind]
        : 0;
  }

  /** The threads that change one of some places. */
  long changing(long... places) {
    long threads = 0;
    for (long place : places) {
      threads |= threads(place, CHANGERS);
    }
    return threads;
  }

  /** The threads that do something whose order with a turn matters. */
  long dependingOn(Footprint turn) {
    long threads = changing(turn.reads()) | changing(turn.changes());
    for (long place : turn.changes()) {
      threads |= threads(place, READERS);
    }
    return threads;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Futures that && Arrays.equals(entries, that.entries);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(entries);
  }
}
