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

  /** Models the native method under {@link Array#newInstance(Class, int...)}. */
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

  /** Models {@link ServiceLoader#load}; the real JVM has found the providers. */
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
