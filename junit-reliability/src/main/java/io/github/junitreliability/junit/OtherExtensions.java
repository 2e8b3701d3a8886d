package io.github.junitreliability.junit;

import io.github.junitreliability.concrete.OuterExecution;
import io.github.junitreliability.concrete.sandbox.ReachableCode;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.result.Assumption;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestWatcher;
import org.junit.jupiter.api.io.TempDir;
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
  private static final String MOCKITO = "org.mockito.junit.jupiter.MockitoExtension";

  /** The interpreter does as Mockito's does, and the others' settings hold during the analysis. */
  private static final List<String> KNOWN =
      List.of(
          ReliabilityExtension.class.getName(),
          "io.qameta.allure",
          MOCKITO,
          "org.junit.jupiter.api.util.DefaultLocaleExtension",
          "org.junit.jupiter.api.util.DefaultTimeZoneExtension");

  /** JUnit's own, and those of JUnit Pioneer from which they come. */
  private static final Set<String> SETTINGS =
      Set.of("DefaultLocaleExtension", "DefaultTimeZoneExtension");

  /** Extensions whose callbacks only report, so that runs can do without them. */
  private static final List<String> BYSTANDERS =
      List.of(ReliabilityExtension.class.getName(), "io.qameta.allure");

  /** With these, a known extension closes a resource after the run, or mocks a whole class. */
  private static final List<String> ACTIVE_UNREAD =
      List.of(
          "org.junit.jupiter.api.AutoClose",
          "org.mockito.MockedStatic",
          "org.mockito.MockedConstruction");

  /** Extension points that have no part in a run, beyond parameters, which stop the interpreter. */
  private static final Set<Class<?>> PASSIVE =
      Set.of(
          Extension.class,
          ExecutionCondition.class,
          ParameterResolver.class,
          TestWatcher.class,
          AfterAllCallback.class);

  private static final List<String> INERT_ANNOTATIONS =
      List.of(
          "java.lang",
          "kotlin",
          "org.jspecify",
          "org.mockito",
          "io.github.junitreliability.Domain");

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

  /** The strictness with which Mockito's extension runs the test, or null if it does not. */
  static @Nullable String mockStrictness(ExtensionContext test) {
    Class<?> extension =
        registered(test, elements(test)).stream()
            .filter(type -> type.getName().equals(MOCKITO))
            .findAny()
            .orElse(null);
    if (extension == null) {
      return null;
    }
    try {
      Class<? extends Annotation> settings =
          Class.forName(
                  "org.mockito.junit.jupiter.MockitoSettings", false, extension.getClassLoader())
              .asSubclass(Annotation.class);
      for (ExtensionContext level = test; level != null; level = level.getParent().orElse(null)) {
        Optional<? extends Annotation> found =
            AnnotationSupport.findAnnotation(level.getElement(), settings);
        if (found.isPresent()) {
          return String.valueOf(settings.getMethod("strictness").invoke(found.get()));
        }
      }
      return "STRICT_STUBS";
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot read @MockitoSettings", e);
    }
  }

  /** Returns the names of the extensions whose callbacks may change a run's outcome. */
  static List<String> untrusted(ExtensionContext test, List<String> trusted) {
    List<AnnotatedElement> elements = elements(test);
    Stream<Class<?>> extensions =
        registered(test, elements).stream()
            .filter(type -> !isListed(type, KNOWN) && hasCallbacks(type));
    Stream<String> active =
        Stream.concat(extensions, elements.stream().flatMap(OtherExtensions::activeUnread))
            .filter(type -> !isListed(type, trusted))
            .map(Class::getName)
            .distinct();
    return test.getUniqueId().contains("[class-template-invocation:")
        ? Stream.concat(active, Stream.of("a class template")).toList()
        : active.toList();
  }

  /** What real runs must know of a test's execution, as far as its extensions and settings tell. */
  static OuterExecution outer(ExtensionContext test) {
    List<AnnotatedElement> elements = elements(test);
    String uncopiable = null;
    List<Assumption> assumes = new ArrayList<>();
    for (Class<?> type : registered(test, elements)) {
      if (isListed(type, KNOWN) || type.getName().startsWith("org.junit.") || !hasCallbacks(type)) {
        continue;
      }
      boolean setsClassUp = BeforeAllCallback.class.isAssignableFrom(type);
      boolean watched = new ReachableCode(test.getRequiredTestClass()).isUsers(type.getName());
      if (setsClassUp && !watched) {
        uncopiable = "is set up by " + type.getSimpleName();
      } else if (setsClassUp || !watched) {
        assumes.add(
            new Assumption(
                Assumption.Kind.OUTSIDE_STATE,
                type.getSimpleName() + " keeps nothing from one run to the next",
                null));
      }
    }
    return new OuterExecution(
        test.getRequiredTestInstances().getAllInstances(),
        uncopiable,
        isOn(test, "junit.jupiter.execution.parallel.enabled"),
        folders(elements).noneMatch(OtherExtensions::outlivesRun),
        uncopiable == null ? assumes : List.of());
  }

  /**
   * The analysis runs inside the test's callbacks, so a locale or time zone that they set holds for
   * its constructors and {@code @BeforeAll} methods too. JUnit had run those before it was set.
   */
  static List<Assumption> lateSettings(ExtensionContext test) {
    List<Class<?>> classes = TestClasses.of(test);
    List<AnnotatedElement> inner = new ArrayList<>(classes.subList(1, classes.size()));
    inner.add(test.getRequiredTestMethod());
    for (Class<?> extension : registered(test, inner)) {
      if (SETTINGS.contains(extension.getSimpleName())
          && classes.stream().anyMatch(OtherExtensions::hasFixture)) {
        return List.of(
            new Assumption(
                Assumption.Kind.OUTSIDE_STATE,
                "the fields and @BeforeAll methods do not depend on the default locale or time zone,"
                    + " which is set only after them",
                null));
      }
    }
    return List.of();
  }

  private static boolean hasFixture(Class<?> type) {
    return TestClasses.fields(type).stream().anyMatch(field -> !field.isSynthetic())
        || !TestClasses.before(type, BeforeAll.class).isEmpty();
  }

  private static boolean outlivesRun(AnnotatedElement folder) {
    return folder instanceof Field field
        ? Modifier.isStatic(field.getModifiers())
        : folder instanceof Parameter parameter
            && AnnotationSupport.isAnnotated(parameter.getDeclaringExecutable(), BeforeAll.class);
  }

  private static Stream<AnnotatedElement> folders(List<AnnotatedElement> elements) {
    return elements.stream()
        .filter(
            element ->
                !(element instanceof Class)
                    && AnnotationSupport.isAnnotated(element, TempDir.class));
  }

  private static boolean isOn(ExtensionContext test, String key) {
    return test.getConfigurationParameter(key)
        .map(value -> Boolean.parseBoolean(value.strip()))
        .orElse(false);
  }

  /** Whether a run is just the test's own constructors and methods, called with its inputs. */
  static boolean takeNoPart(ExtensionContext test, Subject subject) {
    List<AnnotatedElement> elements = elements(test);
    long parameters =
        elements.stream()
            .filter(Parameter.class::isInstance)
            .map(Parameter.class::cast)
            .filter(it -> !isAfterAll(it) && !isOuterInstance(it, subject))
            .count();
    long inputs = subject.inputs().parameters().stream().filter(it -> !it.isForeign()).count();
    return parameters == inputs
        && subject.foreignFields().isEmpty()
        && !test.getUniqueId().contains("[class-template-invocation:")
        && registered(test, elements).stream()
            .allMatch(type -> isListed(type, BYSTANDERS) || !hasCallbacks(type));
  }

  private static boolean isAfterAll(Parameter parameter) {
    return AnnotationSupport.isAnnotated(parameter.getDeclaringExecutable(), AfterAll.class);
  }

  private static boolean isOuterInstance(Parameter parameter, Subject subject) {
    Executable owner = parameter.getDeclaringExecutable();
    return owner instanceof Constructor
        && subject.classes().indexOf(owner.getDeclaringClass()) > 0
        && owner.getParameters()[0].equals(parameter);
  }

  /** Whether each run is given a folder. */
  static boolean touchFiles(ExtensionContext test) {
    return folders(elements(test)).findAny().isPresent();
  }

  /** The type or annotation of a field or parameter that acts on a run which never reads it. */
  private static Stream<Class<?>> activeUnread(AnnotatedElement element) {
    List<Class<?>> types = new ArrayList<>();
    if (element instanceof Parameter parameter) {
      types.add(parameter.getType());
    } else if (element instanceof Field field && field.getAnnotations().length > 0) {
      types.add(field.getType());
      if (!Modifier.isStatic(field.getModifiers())) {
        Stream.of(field.getAnnotations()).forEach(mark -> types.add(mark.annotationType()));
      }
    }
    return types.stream().filter(type -> isListed(type, ACTIVE_UNREAD));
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

  /** Everything that an extension can be declared on. */
  static List<AnnotatedElement> elements(ExtensionContext test) {
    List<Executable> executables = new ArrayList<>(List.of(test.getRequiredTestMethod()));
    List<AnnotatedElement> elements = new ArrayList<>(executables);
    for (Object instance : test.getRequiredTestInstances().getAllInstances()) {
      Class<?> type = instance.getClass();
      elements.add(type);
      elements.addAll(TestClasses.fields(type));
      executables.addAll(List.of(type.getDeclaredConstructors()));
      for (Class<? extends Annotation> phase :
          List.of(BeforeAll.class, BeforeEach.class, AfterEach.class, AfterAll.class)) {
        executables.addAll(TestClasses.before(type, phase));
      }
    }
    executables.forEach(executable -> elements.addAll(List.of(executable.getParameters())));
    return elements;
  }

  private static Set<Class<?>> registered(ExtensionContext test, List<AnnotatedElement> elements) {
    Set<Class<?>> extensions = new LinkedHashSet<>();
    if (isOn(test, "junit.jupiter.extensions.autodetection.enabled")) {
      ServiceLoader.load(Extension.class).stream().forEach(found -> extensions.add(found.type()));
    }
    for (Object instance : test.getRequiredTestInstances().getAllInstances()) {
      for (Field field :
          AnnotationSupport.findAnnotatedFields(instance.getClass(), RegisterExtension.class)) {
        ReflectionSupport.tryToReadFieldValue(field, instance)
            .toOptional()
            .ifPresent(extension -> extensions.add(extension.getClass()));
      }
    }
    for (AnnotatedElement element : elements) {
      for (ExtendWith with :
          AnnotationSupport.findRepeatableAnnotations(element, ExtendWith.class)) {
        extensions.addAll(List.of(with.value()));
      }
    }
    return extensions;
  }
}
