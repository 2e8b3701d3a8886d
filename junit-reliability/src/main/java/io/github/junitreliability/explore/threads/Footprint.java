package io.github.junitreliability.explore.threads;

import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.heap.Touches;
import java.util.stream.LongStream;

/**
 * The places that a turn reads and those that it changes. A place is a slot of an object, numbered
 * as the state's fingerprint numbers them, so that it means the same in equal states.
 */
record Footprint(long[] reads, long[] changes) {
  private static final int SLOT_BITS = 26;

  /** The object is not in the state. */
  static final long NOWHERE = -1;

  static long place(StateFingerprint state, Obj object, int slot) {
    return moved(slot - Touches.LOWEST_SLOT, object, state);
  }

  private static long moved(long place, Obj object, StateFingerprint state) {
    Integer number = object.serial == 0 ? state.numberOf(object) : null;
    if (object.serial == 0 && number == null) {
      return NOWHERE;
    }
    return (number == null ? 2 * object.serial + 1 : 2L * number) << SLOT_BITS
        | (place & ((1L << SLOT_BITS) - 1));
  }

  /** A place of a later state, as an earlier one of the same run numbers it. */
  static long renumbered(long place, StateFingerprint later, StateFingerprint earlier) {
    long object = place >> SLOT_BITS;
    return object % 2 == 1 ? place : moved(place, later.objects().get((int) (object / 2)), earlier);
  }

  boolean changesAnyOf(long[] places) {
    return LongStream.of(changes)
        .anyMatch(changed -> LongStream.of(places).anyMatch(place -> place == changed));
  }
}
