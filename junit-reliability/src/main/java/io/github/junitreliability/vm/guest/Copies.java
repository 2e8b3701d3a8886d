package io.github.junitreliability.vm.guest;

import java.lang.reflect.Array;

/** Copies of arrays that another thread can reach, with scheduling points at each element. */
public final class Copies {
  private Copies() {}

  /** Models {@link System#arraycopy}, whose arguments have been checked. */
  static void copy(Object source, int start, Object destination, int target, int length) {
    boolean backwards = source == destination && target > start;
    for (int done = 0; done < length; done++) {
      int i = backwards ? length - 1 - done : done;
      try {
        Array.set(destination, target + i, Array.get(source, start + i));
      } catch (IllegalArgumentException e) {
        ArrayStoreException thrown = new ArrayStoreException();
        Vm.forgetMessage(thrown);
        throw thrown;
      }
    }
  }

  static Object cloned(Object array) {
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    copy(array, 0, copy, 0, length);
    return copy;
  }
}
