package io.github.junitreliability.input;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What generic types say about the objects that they describe. */
final class Types {
  private Types() {}

  static Class<?> erasure(Type type) {
    if (type instanceof ParameterizedType parameterized) {
      return erasure(parameterized.getRawType());
    } else if (type instanceof GenericArrayType array) {
      return erasure(array.getGenericComponentType()).arrayType();
    } else if (type instanceof WildcardType wildcard) {
      return erasure(wildcard.getUpperBounds()[0]);
    } else if (type instanceof TypeVariable<?> variable) {
      return erasure(variable.getBounds()[0]);
    }
    return (Class<?>) type;
  }

  /** The element type of an array, or of a collection type that an {@code ArrayList} has. */
  static Optional<Type> element(Type type) {
    if (type instanceof GenericArrayType array) {
      return Optional.of(array.getGenericComponentType());
    } else if (type instanceof ParameterizedType list
        && erasure(list).isAssignableFrom(ArrayList.class)) {
      return Optional.of(list.getActualTypeArguments()[0]);
    }
    return Optional.ofNullable(erasure(type).getComponentType());
  }

  /** Adds what a type such as {@code Node<Integer>} and its superclasses say of type variables. */
  static void bind(Type type, Map<Type, Type> bindings) {
    if (type instanceof ParameterizedType parameterized) {
      Type[] variables = erasure(type).getTypeParameters();
      for (int i = 0; i < variables.length; i++) {
        Type argument = resolve(parameterized.getActualTypeArguments()[i], bindings);
        if (!(argument instanceof TypeVariable)) {
          bindings.putIfAbsent(variables[i], argument);
        }
      }
    }
    Type parent = erasure(type).getGenericSuperclass();
    if (parent != null) {
      bind(parent, bindings);
    }
  }

  static Type resolve(Type type, Map<Type, Type> bindings) {
    return bindings.getOrDefault(type, type);
  }

  /** The methods of this name that a class declares or inherits, the most derived first. */
  static List<Method> methods(Class<?> type, String name) {
    List<Method> found = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      List<Method> declared = named(owner.getDeclaredMethods(), name);
      declared.sort(Comparator.comparing(Method::toString));
      found.addAll(declared);
    }
    found.addAll(named(type.getMethods(), name));
    return found;
  }

  private static List<Method> named(Method[] methods, String name) {
    List<Method> found = new ArrayList<>();
    for (Method method : methods) {
      if (method.getName().equals(name) && !method.isSynthetic()) {
        found.add(method);
      }
    }
    return found;
  }
}
