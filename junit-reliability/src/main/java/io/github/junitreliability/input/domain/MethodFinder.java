package io.github.junitreliability.input.domain;

import io.github.junitreliability.Structures;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the method that an invariant or a scenario names. */
public final class MethodFinder {
  private MethodFinder() {}

  /**
   * The first method that accepts the arguments. It looks in the first argument's type, the test
   * class and its enclosing classes, and {@link Structures}.
   *
   * @param hasTestInstance whether instance methods of the test class can be called
   */
  public static Optional<Method> find(
      Class<?> testClass, boolean hasTestInstance, String name, List<Class<?>> arguments) {
    if (!arguments.isEmpty()) {
      for (Method method : GenericTypes.methods(arguments.get(0), name)) {
        if (takes(method, arguments.subList(isStatic(method) ? 0 : 1, arguments.size()))) {
          return Optional.of(method);
        }
      }
    }
    List<Class<?>> owners = new ArrayList<>();
    for (Class<?> owner = testClass; owner != null; owner = owner.getEnclosingClass()) {
      owners.add(owner);
    }
    owners.add(Structures.class);
    for (Class<?> owner : owners) {
      for (Method method : GenericTypes.methods(owner, name)) {
        boolean callable = isStatic(method) || (hasTestInstance && owner == testClass);
        boolean visible = owner != Structures.class || Modifier.isPublic(method.getModifiers());
        if (callable && visible && takes(method, arguments)) {
          return Optional.of(method);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isStatic(Method method) {
    return Modifier.isStatic(method.getModifiers());
  }

  private static boolean takes(Method method, List<Class<?>> arguments) {
    Class<?>[] types = method.getParameterTypes();
    return types.length == arguments.size()
        && IntStream.range(0, types.length)
            .allMatch(i -> types[i].isAssignableFrom(arguments.get(i)));
  }
}
