package io.github.junitreliability.junit;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestWatcher;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * What the other extensions of a test may do behind the interpreter's back.
 *
 * <p>The interpreter runs the fixture and the test, but no callback. A callback can change any
 * state that the test reads, and can fail a test or swallow its exception. Comparing some real runs
 * would not rule that out, so the interpreter is used only if every extension is known to leave a
 * run alone, apart from the parameters and annotated fields that it injects.
 */
final class OtherExtensions {
  private static final List<String> KNOWN =
      List.of(
          ReliabilityExtension.class.getName(),
          "io.qameta.allure",
          "org.mockito.junit.jupiter.MockitoExtension");

  /** Extension points that have no part in a run, beyond parameters, which stop the interpreter. */
  private static final Set<Class<?>> PASSIVE =
      Set.of(
          Extension.class,
          ExecutionCondition.class,
          ParameterResolver.class,
          TestWatcher.class,
          AfterAllCallback.class);

  private static final List<String> INERT_ANNOTATIONS =
      List.of("java.lang", "kotlin", "org.jspecify", "io.github.junitreliability.Domain");

  private OtherExtensions() {}

  /** Returns the fields of the test's classes that an extension may inject: the annotated ones. */
  static Set<Field> injectedFields(ExtensionContext test) {
    return TestClasses.of(test).stream()
        .flatMap(type -> TestClasses.fields(type).stream())
        .filter(
            field ->
                Arrays.stream(field.getAnnotations())
                    .anyMatch(mark -> !isListed(mark.annotationType(), INERT_ANNOTATIONS)))
        .collect(Collectors.toUnmodifiableSet());
  }

  /** Returns the names of the extensions whose callbacks may change a run's outcome. */
  static List<String> untrusted(ExtensionContext test, List<String> trusted) {
    Stream<String> template =
        test.getUniqueId().contains("[class-template-invocation:")
            ? Stream.of("a class template")
            : Stream.empty();
    Stream<String> extensions =
        registered(test).stream()
            .filter(
                type -> !isListed(type, KNOWN) && !isListed(type, trusted) && hasCallbacks(type))
            .map(Class::getName);
    return Stream.concat(extensions, template).toList();
  }

  private static boolean isListed(Class<?> type, List<String> namesOrPackages) {
    String name = type.getName();
    return namesOrPackages.stream().anyMatch(it -> name.equals(it) || name.startsWith(it + "."));
  }

  /**
   * An extension point that is new to us, or a type that hides its points, counts as a callback.
   */
  private static boolean hasCallbacks(Class<?> type) {
    if (type.isInterface() && type.getPackage() == Extension.class.getPackage()) {
      return Extension.class.isAssignableFrom(type) && !PASSIVE.contains(type);
    }
    return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .anyMatch(OtherExtensions::hasCallbacks);
  }

  private static Set<Class<?>> registered(ExtensionContext test) {
    Set<Class<?>> extensions = new LinkedHashSet<>();
    if (test.getConfigurationParameter("junit.jupiter.extensions.autodetection.enabled")
        .map(value -> Boolean.parseBoolean(value.strip()))
        .orElse(false)) {
      ServiceLoader.load(Extension.class).stream().forEach(found -> extensions.add(found.type()));
    }
    List<Executable> executables = new ArrayList<>(List.of(test.getRequiredTestMethod()));
    List<AnnotatedElement> elements = new ArrayList<>(executables);
    for (Object instance : test.getRequiredTestInstances().getAllInstances()) {
      Class<?> type = instance.getClass();
      elements.add(type);
      executables.addAll(List.of(type.getDeclaredConstructors()));
      for (Class<? extends Annotation> phase :
          List.of(BeforeAll.class, BeforeEach.class, AfterEach.class, AfterAll.class)) {
        executables.addAll(TestClasses.before(type, phase));
      }
      for (Field field : TestClasses.fields(type)) {
        elements.add(field);
        if (AnnotationSupport.isAnnotated(field, RegisterExtension.class)) {
          ReflectionSupport.tryToReadFieldValue(field, instance)
              .toOptional()
              .ifPresent(extension -> extensions.add(extension.getClass()));
        }
      }
    }
    executables.forEach(executable -> elements.addAll(List.of(executable.getParameters())));
    for (AnnotatedElement element : elements) {
      for (ExtendWith with :
          AnnotationSupport.findRepeatableAnnotations(element, ExtendWith.class)) {
        extensions.addAll(List.of(with.value()));
      }
    }
    return extensions;
  }
}
