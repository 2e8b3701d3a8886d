package io.github.junitreliability.junit;

import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.analysis.task.Requirements;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.Harness;
import io.github.junitreliability.concrete.OuterExecution;
import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.result.TestId;
import io.github.junitreliability.result.Thresholds;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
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
                      case "getConfigurationParameter", "getParent" -> Optional.empty();
                      default -> throw new UnsupportedOperationException(method.getName());
                    }));
  }

  private static UniqueId idOf(Class<?> type) {
    return type.isAnnotationPresent(Nested.class)
        ? idOf(type.getEnclosingClass()).append("nested-class", type.getSimpleName())
        : UniqueId.forEngine("junit-jupiter").append("class", type.getName());
  }

  /** The task of a fixture's method, with the budget and the confidence level given. */
  public static Task task(
      Class<?> fixture, String name, Duration timeBudget, double level, int workers) {
    Method test =
        Arrays.stream(fixture.getDeclaredMethods())
            .filter(it -> it.getName().equals(name))
            .findFirst()
            .orElseThrow();
    ReliabilityTest annotation = test.getAnnotation(ReliabilityTest.class);
    List<Class<?>> classes =
        fixture.isAnnotationPresent(Nested.class)
            ? List.of(fixture.getEnclosingClass(), fixture)
            : List.of(fixture);
    Subject subject =
        new Subject(
            classes,
            test,
            callbacks(classes, BeforeAll.class),
            callbacks(classes, BeforeEach.class),
            callbacks(classes, AfterEach.class),
            Set.of(),
            List.of(),
            null,
            Set.of(),
            InputSpace.of(fixture, test),
            List.of(annotation.allowed()),
            annotation.scheduling(),
            false,
            Duration.ofMillis(1),
            false,
            new HashMap<>());
    Thresholds thresholds =
        new Thresholds(
            Requirements.decimal(annotation.minReliability()),
            Requirements.decimal(annotation.minConfidence()));
    return new Task(
        new TestId(fixture.getName(), name, "", null),
        subject,
        test.getAnnotationsByType(UsageProfile.class).length > 0,
        new Requirements(thresholds, Map.of(), null),
        null,
        annotation.maxDepth(),
        timeBudget,
        workers,
        level,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        true,
        false);
  }

  private static List<Subject.Callback> callbacks(
      List<Class<?>> classes, Class<? extends Annotation> phase) {
    List<Subject.Callback> callbacks = new ArrayList<>();
    for (int i = 0; i < classes.size(); i++) {
      for (Method method : TestClasses.before(classes.get(i), phase)) {
        callbacks.add(
            phase == AfterEach.class ? 0 : callbacks.size(), new Subject.Callback(method, i));
      }
    }
    return callbacks;
  }

  /**
   * How a task is run for real: directly if that is wanted and it has no extensions, or else
   * through Jupiter.
   */
  public static RealTest realTest(Task task, boolean direct) {
    Subject subject = task.subject();
    Class<?> fixture = subject.classes().get(subject.classes().size() - 1);
    boolean plain =
        fixture.getAnnotationsByType(ExtendWith.class).length == 0
            && TestClasses.fields(fixture).stream()
                .allMatch(field -> field.getAnnotations().length == 0)
            && subject.inputs().parameters().stream()
                .noneMatch(it -> it.type() instanceof OpaqueType.Foreign);
    return new RealTest(
        subject,
        of(fixture, subject.test()),
        direct && plain,
        fixture.isAnnotationPresent(TestInstance.class) ? subject.classes().size() : 0,
        false,
        new OuterExecution(List.of(), null, false, true, List.of()));
  }
}
