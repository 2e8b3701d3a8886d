package io.github.junitreliability.logging;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calls into classes that are known only by name. */
final class Reflection {
  private Reflection() {}

  /** The result of a public method without parameters, which never returns null. */
  static Object ask(Object receiver, String getter) throws ReflectiveOperationException {
    return Objects.requireNonNull(receiver.getClass().getMethod(getter).invoke(receiver));
  }

  /** The value of an instance field; null if there is no such field. */
  static @Nullable Object field(Object holder, String name) throws IllegalAccessException {
    for (Class<?> type = holder.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name) && !Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          return field.get(holder);
        }
      }
    }
    return null;
  }
}
