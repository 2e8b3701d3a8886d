package io.github.junitreliability.junit;

import io.github.junitreliability.ReliabilityResults;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.opentest4j.TestAbortedException;

/** Supplies the {@link ReliabilityResults} parameter of an {@code @AfterAll} method. */
public final class ResultsResolver implements ParameterResolver {
  /** Called by JUnit. */
  public ResultsResolver() {}

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
    return parameter.getParameter().getType() == ReliabilityResults.class;
  }

  @Override
  public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
    if (NestedExecution.isActive()) {
      throw new TestAbortedException("Real runs of single inputs have no results");
    }
    return ClassResults.of(context);
  }

  /**
   * Registers this resolver with the classes around a test, if one of them wants the results.
   *
   * <p>An extension on a method has no supported way to reach its class's lifecycle methods, so
   * this goes through Jupiter's registry. Where that is closed, as on the module path, JUnit
   * reports the unresolved parameter and {@code @WithReliabilityResults} is the remedy.
   */
  static void registerAround(ExtensionContext test) {
    if (TestClasses.of(test).stream().anyMatch(ResultsResolver::wantsResults)) {
      synchronized (ResultsResolver.class) {
        register(test);
      }
    }
  }

  private static boolean wantsResults(Class<?> type) {
    return TestClasses.after(type, AfterAll.class).stream()
        .anyMatch(method -> List.of(method.getParameterTypes()).contains(ReliabilityResults.class));
  }

  /**
   * Goes from the outside in and includes the test itself, because in JUnit 5.10 a context holds
   * its parent's registry. A registry ignores a type that it or its parent already has.
   */
  private static void register(ExtensionContext context) {
    if (context.getTestClass().isEmpty()) {
      return;
    }
    context.getParent().ifPresent(ResultsResolver::register);
    try {
      Object registry = JupiterInternals.registryOf(context);
      allowConcurrentReaders(registry);
      registry
          .getClass()
          .getMethod("registerExtension", Class.class)
          .invoke(registry, ResultsResolver.class);
    } catch (ReflectiveOperationException | RuntimeException closed) {
      System.getLogger(ResultsResolver.class.getName())
          .log(
              System.Logger.Level.DEBUG,
              "ReliabilityResults needs @WithReliabilityResults on the class here",
              closed);
    }
  }

  /** In parallel mode, other tests of the class iterate over the registry while it grows. */
  private static void allowConcurrentReaders(Object registry) throws IllegalAccessException {
    for (Field field : registry.getClass().getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        field.setAccessible(true);
        Object value = field.get(registry);
        if (value instanceof List<?> list) {
          field.set(registry, new CopyOnWriteArrayList<>(list));
        } else if (value instanceof Set<?> set) {
          field.set(registry, new CopyOnWriteArraySet<>(set));
        }
      }
    }
  }
}
