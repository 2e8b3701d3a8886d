package io.github.junitreliability.input.domain;

import io.github.junitreliability.input.syntax.ConfigurationException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The type arguments of a structure's classes. A class has one domain, so each type variable can
 * have only one binding.
 */
final class TypeBindings {
  private final Map<Type, Type> arguments = new HashMap<>();
  private final Map<TypeVariable<?>, Type> rivals = new LinkedHashMap<>();
  private final Set<Type> consulted = new HashSet<>();

  /** The type that a variable or a wildcard stands for, if that is known; else the type itself. */
  Type resolve(Type type) {
    if (type instanceof WildcardType wildcard && wildcard.getUpperBounds()[0] != Object.class) {
      return resolve(wildcard.getUpperBounds()[0]);
    }
    consulted.add(type);
    return arguments.getOrDefault(type, type);
  }

  /** Adds the bindings of a type such as {@code Node<Integer>}, and of its superclasses. */
  void bind(Type type) {
    bindArguments(type);
    Type parent = GenericTypes.erasure(type).getGenericSuperclass();
    if (parent != null) {
      bind(parent);
    }
  }

  /**
   * Passes the arguments of a type down to a subtype, as from {@code Tree<T>} to {@code Leaf<T>}.
   */
  void inherit(Class<?> subtype, Class<?> type) {
    List<Type> parents = new ArrayList<>(List.of(subtype.getGenericInterfaces()));
    parents.add(subtype.getGenericSuperclass());
    for (Type parent : parents) {
      if (parent != null && type.isAssignableFrom(GenericTypes.erasure(parent))) {
        inherit(GenericTypes.erasure(parent), type);
        if (parent instanceof ParameterizedType parameterized) {
          Type[] variables = GenericTypes.erasure(parent).getTypeParameters();
          for (int i = 0; i < variables.length; i++) {
            if (parameterized.getActualTypeArguments()[i] instanceof TypeVariable<?> own) {
              put(own, resolve(variables[i]));
            }
            consulted.add(variables[i]);
          }
          bindArguments(parent);
        }
      }
    }
  }

  private void bindArguments(Type type) {
    if (type instanceof ParameterizedType parameterized) {
      TypeVariable<?>[] variables = GenericTypes.erasure(type).getTypeParameters();
      for (int i = 0; i < variables.length; i++) {
        put(variables[i], resolve(parameterized.getActualTypeArguments()[i]));
      }
      if (parameterized.getOwnerType() != null) {
        bindArguments(parameterized.getOwnerType());
      }
    }
  }

  private void put(TypeVariable<?> variable, Type argument) {
    if (argument instanceof TypeVariable || argument instanceof WildcardType) {
      return;
    }
    Type earlier = arguments.putIfAbsent(variable, argument);
    if (earlier != null && !agree(earlier, argument)) {
      rivals.putIfAbsent(variable, argument);
    }
  }

  /**
   * Whether two bindings agree. Type arguments are compared here only for lists, since those of the
   * user's classes are compared when they are bound.
   */
  private boolean agree(Type one, Type other) {
    Type element = GenericTypes.element(one).map(this::resolve).orElse(null);
    Type rival = GenericTypes.element(other).map(this::resolve).orElse(null);
    return GenericTypes.erasure(one) == GenericTypes.erasure(other)
        && (element == null
            || rival == null
            || GenericTypes.erasure(element) == GenericTypes.erasure(rival));
  }

  /** Checks that no variable that matters stands for two types. */
  void requireConsistent() {
    rivals.forEach(
        (variable, rival) -> {
          if (consulted.contains(variable)) {
            throw new ConfigurationException(
                ("%s of %s stands for both %s and %s, but a class has one domain in a structure."
                        + " Narrow one use to null with fields, or give it a class of its own.")
                    .formatted(
                        variable,
                        ((Class<?>) variable.getGenericDeclaration()).getSimpleName(),
                        GenericTypes.erasure(resolve(variable)).getSimpleName(),
                        GenericTypes.erasure(rival).getSimpleName()));
          }
        });
  }
}
