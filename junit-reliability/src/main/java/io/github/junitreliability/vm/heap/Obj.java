package io.github.junitreliability.vm.heap;

import io.github.junitreliability.vm.classes.VmClass;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * An object or array of the interpreted program: both its identity, and its contents as they were
 * last written in place. Always read and write through {@link Heap}, which knows the later ones.
 */
public final class Obj extends Slots {
  private static final AtomicLong SERIALS = new AtomicLong();

  public final VmClass type;

  /** Not zero for an object of the base heap, which it identifies. */
  public final long serial;

  public @Nullable Extra extra;

  /** The identity hash; zero until it is asked for. */
  public int identity;

  /** For a hash table, whether an identity hash code has a part in its order. */
  public boolean unordered;

  /** Whether any heap has a copy of this. */
  boolean shadowed;

  private Obj(VmClass type, long[] bits, @Nullable Object[] refs, Owner owner, long serial) {
    super(bits, refs, owner);
    this.type = type;
    this.serial = serial;
  }

  static Obj blank(VmClass type, int bits, int refs, Owner owner) {
    return new Obj(
        type,
        bits == 0 ? NO_BITS : new long[bits],
        refs == 0 ? NO_REFS : new Object[refs],
        owner,
        owner.base ? SERIALS.incrementAndGet() : 0);
  }

  /** A blank object for a heap that does not extend the base heap. */
  public static Obj ofPath(VmClass type, int bits, int refs, Owner owner) {
    return new Obj(
        type,
        bits == 0 ? NO_BITS : new long[bits],
        refs == 0 ? NO_REFS : new Object[refs],
        owner,
        0);
  }

  /** An object that all paths of all tests start with. */
  public static Obj permanent(VmClass type, int slots, int identity) {
    Obj made = blank(type, slots, slots, Owner.PERMANENT);
    made.identity = identity;
    return made;
  }

  /** The same, for an array. */
  public static Obj permanentArray(VmClass type, int length, int identity) {
    Obj made = Heap.forBase().allocateArray(type, length);
    made.identity = identity;
    return made;
  }

  public boolean isShadowed() {
    return shadowed;
  }

  /** The object that is attached to this one, if any. */
  public @Nullable Obj attachment() {
    return extra instanceof Extra.Attachment attached ? attached.object() : null;
  }

  public void attach(@Nullable Obj object) {
    extra = object == null ? null : new Extra.Attachment(object);
  }

  Obj copy(Owner writer) {
    Obj copy = new Obj(type, bits.clone(), hasRefs() ? refs.clone() : NO_REFS, writer, serial);
    copy.extra = extra;
    copy.identity = identity;
    copy.unordered = unordered;
    return copy;
  }
}
