package io.github.junitreliability.vm.model.host;

import io.github.junitreliability.vm.classes.VmClass;
import java.util.Map;

/** How the primitive types relate to their boxes and to each other. */
public final class PrimitiveTypes {
  private static final Map<Class<?>, Class<?>> BY_BOX =
      Map.of(
          Boolean.class, boolean.class,
          Character.class, char.class,
          Byte.class, byte.class,
          Short.class, short.class,
          Integer.class, int.class,
          Long.class, long.class,
          Float.class, float.class,
          Double.class, double.class);

  /** The numeric types, each of which widens to those after it. */
  private static final String WIDENING = "BSIJFD";

  private PrimitiveTypes() {}

  /** The primitive type of a box class, and any other class as it is. */
  public static Class<?> unboxed(Class<?> type) {
    return BY_BOX.getOrDefault(type, type);
  }

  public static boolean isBox(VmClass type) {
    return !type.isSynthetic() && BY_BOX.containsKey(type.host);
  }

  /** Whether both are primitive, and the first is the second or widens to it. */
  public static boolean widens(Class<?> from, Class<?> to) {
    if (!from.isPrimitive() || !to.isPrimitive() || from == to) {
      return from.isPrimitive() && from == to;
    }
    int start = WIDENING.indexOf(from == char.class ? "S" : from.descriptorString());
    return start >= 0 && WIDENING.indexOf(to.descriptorString()) > start;
  }
}
