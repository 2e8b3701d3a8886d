package io.github.junitreliability.vm.heap;

import io.github.junitreliability.vm.classes.VmClass;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What one turn of a thread has read and changed of the objects that existed before it. A write
 * that leaves a slot as it was counts as a read, since it too is the same in any order with other
 * reads.
 */
public final class Touches {
  /**
   * The slots below zero: what the interpreter keeps beside the fields, its identity hash included.
   */
  public static final int EXTRA = -1;

  public static final int LOCK = -2;
  public static final int WAITERS = -3;

  /** A thread's permit and interrupt. */
  public static final int SIGNAL = -4;

  public static final int STARTED = -5;
  public static final int ENDED = -6;

  /** Read where the program asks for the identity hash. */
  public static final int IDENTITY = -7;

  public static final int LOWEST_SLOT = IDENTITY;

  /** Stands for the test's own thread, and its extra for the next identity hash. */
  public static final Obj WORLD = Obj.permanent(VmClass.of(Object.class), 0, 1);

  /** Notes nothing. */
  static final Touches NONE = new Touches();

  /** Is told of a slot. */
  public interface Visitor {
    void visit(Obj object, int slot, boolean changed);
  }

  private static final class Entry {
    final BitSet slots = new BitSet();
    final BitSet changed = new BitSet();
    boolean whole;
    @Nullable Obj before;
  }

  private final Map<Obj, Entry> entries = new IdentityHashMap<>();
  private boolean everything;

  Touches copy() {
    if (this == NONE) {
      return this;
    }
    Touches copy = new Touches();
    copy.everything = everything;
    entries.forEach(
        (object, entry) -> {
          Entry own = copy.entry(object);
          own.slots.or(entry.slots);
          own.changed.or(entry.changed);
          own.whole = entry.whole;
          own.before = entry.before;
        });
    return copy;
  }

  private Entry entry(Obj object) {
    return entries.computeIfAbsent(object, unused -> new Entry());
  }

  public void read(Obj object, int slot) {
    touch(object, slot, false);
  }

  public void change(Obj object, int slot) {
    touch(object, slot, true);
  }

  public void touch(Obj object, int slot, boolean changes) {
    if (this != NONE) {
      Entry entry = entry(object);
      (changes ? entry.changed : entry.slots).set(slot - LOWEST_SLOT);
    }
  }

  void readWhole(Obj object) {
    entry(object).whole = true;
  }

  /** Keeps an object's contents from before the turn's first write to it. */
  void keep(Obj object, Obj contents) {
    Entry entry = entry(object);
    entry.before = entry.before == null ? contents : entry.before;
  }

  /** Says that the turn looks at more than slots can tell, such as the state of another thread. */
  public void everything() {
    everything = this != NONE;
  }

  public boolean isEverything() {
    return everything;
  }

  /** Visits the slots that were touched, of the objects that are wanted. */
  public void forEach(Heap heap, Predicate<Obj> wanted, Visitor visitor) {
    entries.forEach(
        (object, entry) -> {
          if (!wanted.test(object)) {
            return;
          }
          Obj now = heap.peek(object);
          BitSet slots = (BitSet) entry.slots.clone();
          slots.or(entry.changed);
          slots.set(
              EXTRA - LOWEST_SLOT, entry.whole ? now.size() - LOWEST_SLOT : EXTRA - LOWEST_SLOT);
          for (int bit = slots.nextSetBit(0); bit >= 0; bit = slots.nextSetBit(bit + 1)) {
            int slot = bit + LOWEST_SLOT;
            visitor.visit(
                object,
                slot,
                entry.changed.get(bit)
                    || (entry.before != null && differs(entry.before, now, slot)));
          }
        });
  }

  private static boolean differs(Obj before, Obj now, int slot) {
    if (slot >= 0) {
      return !Objects.equals(before.get(slot), now.get(slot));
    }
    return slot == EXTRA
        && (!Objects.equals(before.extra, now.extra)
            || before.identity != now.identity
            || before.unordered != now.unordered
            || before.size() != now.size());
  }
}
