package io.github.junitreliability.vm.compile;

import io.github.junitreliability.vm.Concretely;
import io.github.junitreliability.vm.NotConcrete;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.MaybeCached;
import io.github.junitreliability.vm.heap.Obj;
import io.github.junitreliability.vm.value.Handle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The instructions on objects, as compiled code calls them. Each throws {@link NotConcrete} where
 * the interpreter would meet a symbolic value or raise an exception.
 */
@SuppressWarnings("unused") // Generated code calls them.
final class CompiledInstructions {
  private CompiledInstructions() {}

  private static Obj nonNull(@Nullable Obj object) {
    if (object == null) {
      throw NotConcrete.INSTANCE;
    }
    return object;
  }

  private static @Nullable Obj plain(@Nullable Object value) {
    Concretely.require(value == null || value instanceof Obj);
    return (Obj) value;
  }

  static void requireDivisor(long value) {
    Concretely.require(value != 0);
  }

  static Obj instanceToRead(Heap heap, @Nullable Obj object) {
    return Concretely.read(heap, nonNull(object));
  }

  static Obj instanceToWrite(Heap heap, @Nullable Obj object) {
    return Concretely.write(heap, nonNull(object));
  }

  static Obj staticsToRead(Heap heap, Obj statics) {
    return heap.peek(statics);
  }

  static Obj staticsToWrite(Heap heap, Obj statics) {
    return heap.write(statics);
  }

  static long getNumber(Obj contents, int slot) {
    Concretely.require(contents.refs[slot] == null);
    return contents.bits[slot];
  }

  static @Nullable Obj getObject(Obj contents, int slot) {
    return plain(contents.refs[slot]);
  }

  static void putNumber(Obj contents, long value, int slot) {
    contents.bits[slot] = value;
    if (contents.refs[slot] != null) {
      contents.refs[slot] = null;
    }
  }

  static void putObject(Obj contents, @Nullable Obj value, int slot) {
    contents.refs[slot] = value;
  }

  static long length(Heap heap, @Nullable Obj array) {
    Obj contents = Concretely.read(heap, nonNull(array));
    Concretely.require(contents.extra == null);
    return contents.size();
  }

  static long loadNumber(Heap heap, @Nullable Obj array, int index) {
    Obj contents = Concretely.read(heap, nonNull(array));
    long[] bits = contents.bits;
    Concretely.require(
        index >= 0 && index < bits.length && (!contents.hasRefs() || contents.refs[index] == null));
    return bits[index];
  }

  static @Nullable Obj loadObject(Heap heap, @Nullable Obj array, int index) {
    @Nullable Object[] refs = Concretely.read(heap, nonNull(array)).refs;
    Concretely.require(index >= 0 && index < refs.length);
    return plain(refs[index]);
  }

  static void storeNumber(Heap heap, @Nullable Obj array, int index, long value) {
    Concretely.require(index >= 0 && index < Concretely.read(heap, nonNull(array)).bits.length);
    Obj contents = Concretely.write(heap, nonNull(array));
    contents.bits[index] = value;
    if (contents.hasRefs()) {
      contents.refs[index] = null;
    }
  }

  static void storeObject(Heap heap, @Nullable Obj array, int index, @Nullable Obj value) {
    Obj present = Concretely.read(heap, nonNull(array));
    Concretely.require(
        present.extra == null
            && index >= 0
            && index < present.refs.length
            && (value == null
                || value.type.isSubtypeOf(Objects.requireNonNull(present.type.component))));
    Concretely.write(heap, nonNull(array)).refs[index] = value;
  }

  static Obj allocate(Heap heap, VmClass type, int numbers, int slots) {
    return heap.extendsBase()
        ? heap.allocate(type)
        : Obj.ofPath(type, numbers, slots, heap.owner());
  }

  static Obj allocateArray(Heap heap, int length, VmClass type) {

    return Concretely.array(heap, type, length);
  }

  /**
   * @param type null if nothing but null has been tested here
   */
  static boolean isInstance(@Nullable Obj object, @Nullable VmClass type) {
    Concretely.require(object == null || type != null);
    return object != null && type != null && object.type.isSubtypeOf(type);
  }

  static @Nullable Obj cast(@Nullable Obj object, @Nullable VmClass type) {
    Concretely.require(object == null || isInstance(object, type));
    return object;
  }

  static boolean same(@Nullable Obj a, @Nullable Obj b) {
    if (a == b || a == null || b == null) {
      return a == b;
    }
    Concretely.require(!(a.extra instanceof MaybeCached || b.extra instanceof MaybeCached));
    return false;
  }

  /** The class that selects a method for a receiver which is neither a handle nor a mock. */
  static VmClass classOf(Heap heap, @Nullable Obj receiver) {
    Obj object = nonNull(receiver);
    Concretely.require(
        Concretely.read(heap, object).extra == null
            || !(object.extra instanceof Handle || object.type.hasMocks));
    return object.type;
  }
}
