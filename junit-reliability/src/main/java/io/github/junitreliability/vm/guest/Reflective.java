package io.github.junitreliability.vm.guest;

import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The parts of reflection that are easier to say in plain Java. */
public final class Reflective {
  private Reflective() {}

  /** Calls a method or a constructor whose arguments have been checked; a receiver comes first. */
  static @Nullable Object invoke(Executable member, Object[] arguments)
      throws InvocationTargetException {
    try {
      return Vm.invoke(member, arguments);
    } catch (Throwable thrown) {
      throw new InvocationTargetException(thrown);
    }
  }

  /** Stands in for {@link Array#get}. */
  static @Nullable Object get(Object array, int index) {
    if (index < 0 || index >= Array.getLength(array)) {
      throw Vm.unmodelled("reads outside an array by reflection");
    }
    if (array instanceof Object[] objects) {
      return objects[index];
    } else if (array instanceof int[] ints) {
      return ints[index];
    } else if (array instanceof long[] longs) {
      return longs[index];
    } else if (array instanceof double[] doubles) {
      return doubles[index];
    } else if (array instanceof float[] floats) {
      return floats[index];
    } else if (array instanceof char[] chars) {
      return chars[index];
    } else if (array instanceof short[] shorts) {
      return shorts[index];
    } else if (array instanceof byte[] bytes) {
      return bytes[index];
    }
    return ((boolean[]) array)[index];
  }

  /** Stands in for {@link Array#set}. */
  static void set(Object array, int index, @Nullable Object value) {
    if (index < 0 || index >= Array.getLength(array)) {
      throw Vm.unmodelled("writes outside an array by reflection");
    }
    if (array instanceof Object[] objects
        && (value == null || array.getClass().getComponentType().isInstance(value))) {
      objects[index] = value;
    } else if (array instanceof int[] ints && value instanceof Integer element) {
      ints[index] = element;
    } else if (array instanceof long[] longs && value instanceof Long element) {
      longs[index] = element;
    } else if (array instanceof double[] doubles && value instanceof Double element) {
      doubles[index] = element;
    } else if (array instanceof float[] floats && value instanceof Float element) {
      floats[index] = element;
    } else if (array instanceof char[] chars && value instanceof Character element) {
      chars[index] = element;
    } else if (array instanceof short[] shorts && value instanceof Short element) {
      shorts[index] = element;
    } else if (array instanceof byte[] bytes && value instanceof Byte element) {
      bytes[index] = element;
    } else if (array instanceof boolean[] booleans && value instanceof Boolean element) {
      booleans[index] = element;
    } else {
      throw Vm.unmodelled("converts an array's element by reflection");
    }
  }

  /** Stands in for the native method under {@link Array#newInstance(Class, int...)}. */
  static Object multiNewArray(Class<?> element, int[] lengths) {
    for (int length : lengths) {
      if (length < 0) {
        throw new NegativeArraySizeException(Integer.toString(length));
      }
    }
    if (lengths.length < 2) {
      if (lengths.length == 0) {
        throw Vm.unmodelled("makes an array of no dimensions");
      }
      return Array.newInstance(element, lengths[0]);
    }
    int[] inner = Arrays.copyOfRange(lengths, 1, lengths.length);
    Object[] rows =
        (Object[])
            Array.newInstance(multiNewArray(element, new int[inner.length]).getClass(), lengths[0]);
    for (int i = 0; i < rows.length; i++) {
      rows[i] = multiNewArray(element, inner);
    }
    return rows;
  }

  /** Stands in for {@link ServiceLoader#load}; the real JVM has found the providers. */
  static Object services(Class<?> service, @Nullable ClassLoader loader) {
    Object services = Vm.allocate(ServiceLoader.class);
    Vm.attach(services, new Providers(Host.providers(service, loader)));
    return services;
  }

  static Iterator<Object> iterator(ServiceLoader<?> services) {
    return Objects.requireNonNull(Vm.<Providers>attachment(services)).iterator();
  }

  /** The providers of a service, each made when it is first met. */
  private static final class Providers extends AbstractList<Object> {
    private final Class<?>[] types;
    private final Object[] made;

    Providers(Class<?>[] types) {
      this.types = types;
      this.made = new Object[types.length];
    }

    @Override
    public int size() {
      return types.length;
    }

    @Override
    public Object get(int index) {
      if (made[index] == null) {
        try {
          made[index] = Vm.call(types[index], "<init>()V");
        } catch (Throwable thrown) {
          throw Vm.unmodelled("loads a service provider that fails");
        }
      }
      return made[index];
    }
  }
}
