package io.github.junitreliability.junit;

import io.github.junitreliability.concrete.sandbox.ReachableCode;
import io.github.junitreliability.path.Snapshot;
import io.github.junitreliability.path.Subject;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * The beans of a test for which Spring does nothing but start a context and inject. They are copied
 * into the interpreter, as far as they are plain objects.
 *
 * @param instances the test's instances, outermost first: whole if a constructor takes beans, and
 *     otherwise with just their injected fields
 * @param presetFields the static fields that the start of the context may have changed
 */
record SpringFixture(List<Snapshot.Instance> instances, Set<String> presetFields) {
  static final String EXTENSION = "org.springframework.test.context.junit.jupiter.SpringExtension";

  /** Any other annotation of Spring's, such as {@code @Transactional}, may act on each run. */
  private static final Set<String> PASSIVE =
      Set.of(
          "SpringBootTest",
          "SpringJUnitConfig",
          "ContextConfiguration",
          "ActiveProfiles",
          "TestPropertySource",
          "Import",
          "EnableConfigurationProperties",
          "TestConstructor",
          "Autowired",
          "Qualifier",
          "Value");

  /** Empty for a test without Spring, or for which Spring does more. */
  static Optional<SpringFixture> of(ExtensionContext test, Set<Field> injected) {
    if (!OtherExtensions.untrusted(test, List.of()).equals(List.of(EXTENSION))
        || !OtherExtensions.elements(test).stream()
            .flatMap(SpringFixture::withInherited)
            .allMatch(it -> isPassive(it, new HashSet<>()))) {
      return Optional.empty();
    }
    ReachableCode code =
        new ReachableCode(test.getRequiredTestClass()).add(test.getRequiredTestMethod());
    Snapshots snapshots = new Snapshots(type -> code.isUsers(type.getName()));
    List<Snapshot.Instance> instances = new ArrayList<>();
    for (Object instance : test.getRequiredTestInstances().getAllInstances()) {
      boolean whole =
          instance.getClass().getDeclaredConstructors()[0].getParameterCount()
              > Math.min(1, instances.size());
      instances.add(
          snapshots.of(
              instance,
              Snapshots.fieldsOf(instance.getClass()).stream()
                  .filter(field -> whole || injected.contains(field))
                  .toList()));
    }
    snapshots.classes.forEach(bean -> code.addInstanceOf(bean.getName()));
    ClassLoader loader = test.getRequiredTestClass().getClassLoader();
    Set<String> own = TestClasses.of(test).stream().map(Class::getName).collect(Collectors.toSet());
    Set<String> preset =
        code.staticFields().stream()
            .filter(
                name ->
                    !own.contains(name.substring(0, name.lastIndexOf('.')))
                        && mayChange(name, loader))
            .collect(Collectors.toSet());
    return Optional.of(new SpringFixture(instances, preset));
  }

  /** Whether real runs can just call the methods of the instances that Spring has injected into. */
  static boolean needsNoCallbacks(Subject subject, ExtensionContext test) {
    // With a web context, the callbacks give each run a request that proxies may need.
    boolean web =
        test.getRequiredTestClass()
                .getClassLoader()
                .getResource("org/springframework/web/context/request/RequestContextHolder.class")
            != null;
    return !subject.injected().isEmpty()
        && subject.inputs().parameters().stream().noneMatch(it -> it.isForeign())
        && Stream.of(subject.beforeEach(), subject.afterEach())
            .flatMap(List::stream)
            .allMatch(it -> it.method().getParameterCount() == 0)
        && (!web || subject.injected().stream().allMatch(Snapshot::isComplete));
  }

  private static Stream<AnnotatedElement> withInherited(AnnotatedElement element) {
    return element instanceof Class<?> type
        ? Stream.concat(
            Stream.of(element),
            Stream.<Class<?>>concat(
                    Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .flatMap(SpringFixture::withInherited))
        : Stream.of(element);
  }

  private static boolean isPassive(AnnotatedElement element, Set<Class<?>> seen) {
    return Stream.of(element.getAnnotations())
        .map(Annotation::annotationType)
        .filter(seen::add)
        .allMatch(
            type ->
                type.getName().startsWith("org.springframework.")
                    ? PASSIVE.contains(type.getSimpleName())
                    : !type.getName().matches("org\\.mockito\\..*|.*\\.Transactional")
                        && isPassive(type, seen));
  }

  private static boolean mayChange(String name, ClassLoader loader) {
    try {
      int dot = name.lastIndexOf('.');
      Field field =
          Class.forName(name.substring(0, dot), false, loader)
              .getDeclaredField(name.substring(dot + 1));
      return !field.isSynthetic()
          && !(Modifier.isFinal(field.getModifiers())
              && Snapshots.isValue(ReflectionSupport.tryToReadFieldValue(field, null).get()));
    } catch (Exception | LinkageError e) {
      return true;
    }
  }
}
