package io.github.junitreliability.junit;

import io.github.junitreliability.concrete.Harness;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.UniqueId;

/** Makes nested executions for tests that run no outer one. */
public final class Harnesses {
  private Harnesses() {}

  /** The harness of a reliability test. */
  public static Harness of(Class<?> testClass, Method test) {
    String types =
        Arrays.stream(test.getParameterTypes())
            .map(Class::getName)
            .collect(Collectors.joining(", "));
    UniqueId id = idOf(testClass).append("test-template", test.getName() + "(" + types + ")");
    return new NestedExecution(
        (ExtensionContext)
            Proxy.newProxyInstance(
                Harnesses.class.getClassLoader(),
                new Class<?>[] {ExtensionContext.class},
                (proxy, method, arguments) ->
                    switch (method.getName()) {
                      case "getUniqueId" -> id.toString();
                      case "getRequiredTestClass" -> testClass;
                      case "getConfigurationParameter" -> Optional.empty();
                      default -> throw new UnsupportedOperationException(method.getName());
                    }));
  }

  private static UniqueId idOf(Class<?> type) {
    return type.isAnnotationPresent(Nested.class)
        ? idOf(type.getEnclosingClass()).append("nested-class", type.getSimpleName())
        : UniqueId.forEngine("junit-jupiter").append("class", type.getName());
  }
}
