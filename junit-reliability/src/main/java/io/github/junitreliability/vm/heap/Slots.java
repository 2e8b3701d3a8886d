package io.github.junitreliability.vm.heap;

import io.github.junitreliability.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * The registers of a frame, the fields of an object or the elements of an array.
 *
 * <p>A slot's value is in {@link #refs} if it is an {@link Obj}, a {@link Term} or a lazy value,
 * and otherwise in {@link #bits}, where null is zero and a float is its IEEE bits. Either array may
 * be empty. Off the fast path a value travels as one object, with a {@link Long} for bits, and null
 * for both null and zero.
 */
public abstract class Slots {
  protected static final long[] NO_BITS = {};
  protected static final @Nullable Object[] NO_REFS = {};

  public long[] bits;
  public @Nullable Object[] refs;

  /** The one who may write here. */
  public Owner owner;

  protected Slots(long[] bits, @Nullable Object[] refs, Owner owner) {
    this.bits = bits;
    this.refs = refs;
    this.owner = owner;
  }

  /** False for an array of primitives that has never held a term. */
  public final boolean hasRefs() {
    return refs != NO_REFS;
  }

  public final int size() {
    return Math.max(bits.length, refs.length);
  }

  public final @Nullable Object get(int slot) {
    Object ref = slot < refs.length ? refs[slot] : null;
    return ref != null || slot >= bits.length || bits[slot] == 0 ? ref : Long.valueOf(bits[slot]);
  }

  /** The slot's object, for a slot that is known not to be lazy. */
  public final @Nullable Obj ref(int slot) {
    return (Obj) refs[slot];
  }

  public final void set(int slot, @Nullable Object value) {
    long number = 0;
    Object ref = value;
    if (value instanceof Long boxed) {
      number = boxed;
      ref = null;
    } else if (value instanceof Term term && term.isConstant()) {
      number = term.constant().longValue();
      ref = null;
    }
    if (slot < bits.length) {
      bits[slot] = number;
    }
    if (ref != null && refs.length == 0) {
      refs = new Object[bits.length];
    }
    if (slot < refs.length) {
      refs[slot] = ref;
    }
  }

  /** A numeric slot's value as a term. */
  public static Term term(@Nullable Object value) {
    return value == null ? Term.ZERO : value instanceof Term term ? term : Term.of((Long) value);
  }
}
