package io.github.junitreliability.vm.guest;

import java.lang.reflect.Array;
import java.nio.Buffer;
import java.nio.LongBuffer;

/**
 * Bulk transfers to and from a view of a byte buffer, which the JDK does as raw memory. The
 * arguments have been checked.
 */
public final class Views {
  private Views() {}

  static Buffer getArray(Buffer source, int index, Object array, int offset, int length) {
    for (int i = 0; i < length; i++) {
      Array.set(array, offset + i, get(source, index + i));
    }
    return source;
  }

  static Buffer putArray(Buffer target, int index, Object array, int offset, int length) {
    for (int i = 0; i < length; i++) {
      put(target, index + i, Array.get(array, offset + i));
    }
    return target;
  }

  /** All is read before anything is written, since the two may overlap. */
  static void putBuffer(Buffer target, int index, Buffer source, int start, int length) {
    Object[] values = new Object[length];
    for (int i = 0; i < length; i++) {
      values[i] = get(source, start + i);
    }
    for (int i = 0; i < length; i++) {
      put(target, index + i, values[i]);
    }
  }

  private static Object get(Buffer buffer, int index) {
    Class<?> kind = kind(buffer);
    return Vm.call(kind, "get(I)" + element(kind), buffer, index);
  }

  private static void put(Buffer buffer, int index, Object value) {
    Class<?> kind = kind(buffer);
    Vm.call(kind, "put(I" + element(kind) + ")" + kind.descriptorString(), buffer, index, value);
  }

  /** The public class, such as IntBuffer. */
  private static Class<?> kind(Buffer buffer) {
    Class<?> kind = buffer.getClass();
    while (kind.getSuperclass() != Buffer.class) {
      kind = kind.getSuperclass();
    }
    return kind;
  }

  /** The descriptor of its elements. */
  private static char element(Class<?> kind) {
    return kind == LongBuffer.class ? 'J' : kind.getSimpleName().charAt(0);
  }
}
