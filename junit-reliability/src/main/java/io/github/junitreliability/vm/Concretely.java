package io.github.junitreliability.vm;

import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.heap.Heap;
import io.github.junitreliability.vm.heap.Obj;

/**
 * The guards of compiled code. They stand apart from their exception, whose methods are not
 * inlined.
 */
public final class Concretely {
  private Concretely() {}

  public static void require(boolean condition) {
    if (!condition) {
      throw NotConcrete.INSTANCE;
    }
  }

  /**
   * {@link Heap#peek}. Its test is repeated here so that the real JVM profiles it apart from the
   * interpreter's, and leaves out the slow case unless compiled code meets it.
   */
  public static Obj read(Heap heap, Obj object) {
    return object.isShadowed() ? heap.peek(object) : object;
  }

  /** {@link Heap#write}, likewise. */
  public static Obj write(Heap heap, Obj object) {
    return object.owner == heap.owner() ? object : heap.write(object);
  }

  /** {@link Heap#allocateArray}, likewise. */
  public static Obj array(Heap heap, VmClass type, int length) {
    require(length >= 0 && length <= Heap.MAX_ARRAY);
    if (heap.extendsBase()) {
      return heap.allocateArray(type, length);
    }
    boolean primitive = type.component != null && type.component.host.isPrimitive();
    return Obj.ofPath(type, primitive ? length : 0, primitive ? 0 : length, heap.owner());
  }
}
