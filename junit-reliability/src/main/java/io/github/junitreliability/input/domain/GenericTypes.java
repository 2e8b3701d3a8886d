package io.github.junitreliability.input.domain;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Reflection on generic types: erasure, element types and inherited methods. */
public final class GenericTypes {
  private GenericTypes() {}

  public static Class<?> erasure(Type type) {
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

  /** The element type of an array, or of a collection type that {@code ArrayList} implements. */
  public static Optional<Type> element(Type type) {
    if (type instanceof GenericArrayType array) {
      return Optional.of(array.getGenericComponentType());
    } else if (type instanceof ParameterizedType list
        && erasure(list).isAssignableFrom(ArrayList.class)) {
      return Optional.of(list.getActualTypeArguments()[0]);
    }
    return Optional.ofNullable(erasure(type).getComponentType());
  }

  /** The methods of this name that a class declares or inherits, the most derived first. */
  public static List<Method> methods(Class<?> type, String name) {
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
