package io.github.junitreliability.concrete.bulk;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Builds arrays, lists and strings from codes. The slots of the elements follow that of the length.
 */
final class Sequences {
  private Sequences() {}

  /** A plain loop for the commonest sequences of whole numbers or characters; null for others. */
  static ArgumentHandles.@Nullable Maker ofIntegers(Class<?> type, Class<?> element, int length) {
    if (type == String.class) {
      return codes -> new String(characters(codes, length));
    }
    if (type == char[].class) {
      return codes -> characters(codes, length);
    }
    if (type == long[].class) {
      return codes -> Arrays.copyOfRange(codes, length + 1, length + 1 + (int) codes[length]);
    }
    if (type == int[].class) {
      return codes -> ints(codes, length);
    }
    if (type == byte[].class) {
      return codes -> bytes(codes, length);
    }
    if (type == boolean[].class) {
      return codes -> booleans(codes, length);
    }
    return !type.isArray() && element == Integer.class ? codes -> integers(codes, length) : null;
  }

  private static char[] characters(long[] codes, int length) {
    char[] array = new char[(int) codes[length]];
    for (int i = 0; i < array.length; i++) {
      array[i] = (char) codes[length + 1 + i];
    }
    return array;
  }

  private static int[] ints(long[] codes, int length) {
    int[] array = new int[(int) codes[length]];
    for (int i = 0; i < array.length; i++) {
      array[i] = (int) codes[length + 1 + i];
    }
    return array;
  }

  private static byte[] bytes(long[] codes, int length) {
    byte[] array = new byte[(int) codes[length]];
    for (int i = 0; i < array.length; i++) {
      array[i] = (byte) codes[length + 1 + i];
    }
    return array;
  }

  private static boolean[] booleans(long[] codes, int length) {
    boolean[] array = new boolean[(int) codes[length]];
    for (int i = 0; i < array.length; i++) {
      array[i] = codes[length + 1 + i] != 0;
    }
    return array;
  }

  private static List<Integer> integers(long[] codes, int length) {
    List<Integer> list = new ArrayList<>((int) codes[length]);
    for (int i = 1; i <= codes[length]; i++) {
      list.add((int) codes[length + i]);
    }
    return list;
  }

  /** Any sequence, from a handle for each element. */
  static ArgumentHandles.Maker of(Class<?> type, MethodHandle[] elements, int length) {
    if (!type.isArray()) {
      return codes -> {
        List<Object> list = new ArrayList<>((int) codes[length]);
        for (int i = 0; i < codes[length]; i++) {
          list.add((Object) elements[i].invokeExact(codes));
        }
        return type == String.class
            ? list.stream().map(String::valueOf).collect(Collectors.joining())
            : list;
      };
    }
    MethodHandle store =
        MethodHandles.arrayElementSetter(type)
            .asType(MethodType.methodType(void.class, Object.class, int.class, Object.class));
    return codes -> {
      Object array = Array.newInstance(type.getComponentType(), (int) codes[length]);
      for (int i = 0; i < codes[length]; i++) {
        store.invokeExact(array, i, (Object) elements[i].invokeExact(codes));
      }
      return array;
    };
  }
}
