package io.github.junitreliability.vm.model.shortcut;

import io.github.junitreliability.vm.Concretely;
import io.github.junitreliability.vm.NotConcrete;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.model.concurrent.UnsafeIntrinsics;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Copies, classes, atomic updates and decimals on concrete values. */
public final class ObjectShortcuts {
  private static final VmClass DECIMAL = VmClass.of(BigDecimal.class);
  private static final int DIGITS = DECIMAL.field("intCompact").slot();
  private static final int SCALE = DECIMAL.field("scale").slot();

  private ObjectShortcuts() {}

  public static long bits(long bits) {
    return bits;
  }

  public static Obj mirrorOf(Obj object) {
    return object.type.mirror();
  }

  private static VmClass typeOf(@Nullable Obj mirror) {
    if (mirror == null || !(mirror.extra instanceof VmClass type) || type.isSynthetic()) {
      throw NotConcrete.INSTANCE;
    }
    return type;
  }

  public static @Nullable Obj getComponentType(Obj mirror) {
    VmClass component = typeOf(mirror).component;
    return component == null ? null : component.mirror();
  }

  public static boolean isInstance(Obj mirror, @Nullable Obj object) {
    return object != null && object.type.isSubtypeOf(typeOf(mirror));
  }

  public static Obj newArray(Heap heap, @Nullable Obj mirror, int length) {
    Concretely.require(
        typeOf(mirror).host != void.class && length >= 0 && length <= Heap.MAX_ARRAY);
    return heap.allocateArray(typeOf(mirror).arrayType(), length);
  }

  public static Obj duplicate(Heap heap, Obj array) {
    Concretely.require(array.type.component != null);
    return heap.duplicate(array);
  }

  public static void arraycopy(
      Heap heap,
      @Nullable Obj source,
      int start,
      @Nullable Obj destination,
      int target,
      int length) {
    if (source == null || destination == null) {
      throw NotConcrete.INSTANCE;
    }
    VmClass element = source.type.component;
    VmClass wanted = destination.type.component;
    Obj from = Concretely.read(heap, source);
    Obj present = Concretely.read(heap, destination);
    Concretely.require(
        element != null
            && wanted != null
            && element.isSubtypeOf(wanted)
            && from.extra == null
            && present.extra == null
            && (start | target | length) >= 0
            && length <= from.size() - start
            && length <= present.size() - target
            && (from.bits.length == 0 || !(from.hasRefs() || present.hasRefs())));
    if (length > 0) {
      Obj to = Concretely.write(heap, destination);
      if (from.bits.length > 0) {
        System.arraycopy(from.bits, start, to.bits, target, length);
      } else {
        System.arraycopy(from.refs, start, to.refs, target, length);
      }
    }
  }

  /** Leaves elements that are smaller than a word to the caller's own loop. */
  public static int mismatch(
      Obj unusedLeft, long unusedFrom, Obj unusedRight, long unusedTo, int length, int logOfSize) {
    Concretely.require(1 << logOfSize < Long.BYTES);
    return ~length;
  }

  private static int slotOf(Heap heap, @Nullable Obj holder, long offset) {
    int slot = UnsafeIntrinsics.slotOfField(offset);
    Concretely.require(
        holder != null
            && holder.type.component == null
            && Concretely.read(heap, holder).refs[slot] == null);
    return slot;
  }

  public static boolean compareAndSet(
      Heap heap, Obj unusedUnsafe, Obj holder, long offset, long expected, long value) {
    int slot = slotOf(heap, holder, offset);
    boolean same = Concretely.read(heap, holder).bits[slot] == expected;
    if (same) {
      Concretely.write(heap, holder).bits[slot] = value;
    }
    return same;
  }

  public static long getAndAddInt(Heap heap, Obj unsafe, Obj holder, long offset, long amount) {
    long old = getAndAddLong(heap, unsafe, holder, offset, amount);
    Concretely.write(heap, holder).bits[UnsafeIntrinsics.slotOfField(offset)] =
        (int) (old + amount);
    return old;
  }

  public static long getAndAddLong(
      Heap heap, Obj unusedUnsafe, Obj holder, long offset, long amount) {
    int slot = slotOf(heap, holder, offset);
    long[] bits = Concretely.write(heap, holder).bits;
    bits[slot] += amount;
    return bits[slot] - amount;
  }

  public static void requireDecimal(Heap heap, @Nullable Obj number) {
    if (number != null && number.type == DECIMAL) {
      @Nullable Object[] refs = Concretely.read(heap, number).refs;
      Concretely.require(refs[DIGITS] == null && refs[SCALE] == null);
    }
  }

  public static void requireDecimals(Heap heap, Obj number, @Nullable Obj other) {
    requireDecimal(heap, number);
    requireDecimal(heap, other);
  }
}
