package io.github.junitreliability.junit;

import io.github.junitreliability.Cost;
import io.github.junitreliability.Engine;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.analysis.task.Requirements;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.sandbox.RunnerThread;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.report.AllureReports;
import io.github.junitreliability.report.Baseline;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.TestId;
import io.github.junitreliability.result.Thresholds;
import io.github.junitreliability.result.Tracking;
import io.github.junitreliability.spf.SpfSettings;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;

/** What the annotations of a reliability test say, read and checked once for all its profiles. */
final class Declaration {
  private final ReliabilityTest annotation;
  private final Configuration configuration;
  private final TestId id;
  private final InputSpace inputs;
  private final Requirements requirements;
  private final Duration timeBudget;
  private final Duration maxDelay;
  private final Optional<Baseline> baseline;

  /** Throws {@link ConfigurationException} at the first mistake. */
  Declaration(ExtensionContext template) {
    Method test = template.getRequiredTestMethod();
    annotation = AnnotationSupport.findAnnotation(test, ReliabilityTest.class).orElseThrow();
    checkNoOtherKindOfTest(test);
    configuration = Configuration.of(template);
    id = idOf(template);
    requirements =
        new Requirements(
            new Thresholds(
                share("minReliability", annotation.minReliability()),
                share("minConfidence", annotation.minConfidence())),
            costs(),
            annotation.maxExpectedCost() == Double.POSITIVE_INFINITY
                ? null
                : cost("maxExpectedCost", annotation.maxExpectedCost()));
    timeBudget =
        annotation.timeBudget().isEmpty()
            ? configuration.timeBudget()
            : ConfigurationException.at(
                "timeBudget", () -> Configuration.duration(annotation.timeBudget()));
    maxDelay =
        annotation.maxDelay().isEmpty()
            ? configuration.maxDelay()
            : ConfigurationException.at(
                "maxDelay", () -> Configuration.delay(annotation.maxDelay()));
    checkBounds();
    baseline = configuration.baseline();
    inputs =
        InputSpace.of(
            template.getRequiredTestClass(),
            test,
            parameter -> OtherResolvers.supply(template, parameter));
  }

  /** JUnit would run the method as both, and the other kind's invocations among the real runs. */
  private static void checkNoOtherKindOfTest(Method test) {
    for (Annotation other : test.getAnnotations()) {
      Class<?> type = other.annotationType();
      if (type != ReliabilityTest.class
          && AnnotationSupport.isAnnotated(type, Testable.class)
          && !AnnotationSupport.isAnnotated(type, ReliabilityTest.class)) {
        throw new ConfigurationException(
            "the method also has @" + type.getSimpleName() + ". Keep just one of the two.");
      }
    }
  }

  private static BigFraction share(String attribute, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new ConfigurationException(
          attribute, value + " is not a probability. Use 0 to 1, such as 0.99 for 99%.");
    }
    return Requirements.decimal(value);
  }

  private static BigFraction cost(String attribute, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new ConfigurationException(attribute, value + " is not a cost. Use 0 or more.");
    }
    return Requirements.decimal(value);
  }

  private Map<String, BigFraction> costs() {
    Map<String, BigFraction> costs = new HashMap<>();
    for (Cost cost : annotation.costs()) {
      String type = cost.type().getName();
      if (costs.put(type, cost("costs", cost.value())) != null) {
        throw new ConfigurationException("costs", type + " is listed twice. Keep one.");
      }
    }
    return costs;
  }

  private void checkBounds() {
    if (annotation.maxDepth() < 0) {
      throw new ConfigurationException(
          "maxDepth", annotation.maxDepth() + " is negative. Leave it out for no bound.");
    }
    if (!(annotation.usesPerDay() >= 0 && Double.isFinite(annotation.usesPerDay()))) {
      throw new ConfigurationException(
          "usesPerDay",
          annotation.usesPerDay() + " is not a number of uses. Use one above 0, or leave it out.");
    }
    double level = annotation.statisticalLevel();
    if (!(level >= 0 && level < 1)) {
      throw new ConfigurationException(
          "statisticalLevel",
          level + " is not a confidence level. Use one below 1, such as 0.99, or leave it out.");
    }
  }

  private static TestId idOf(ExtensionContext template) {
    Class<?> type = template.getRequiredTestClass();
    Method test = template.getRequiredTestMethod();
    StringBuilder variant = new StringBuilder();
    if (TestClasses.before(type, ReliabilityTest.class).stream()
        .anyMatch(other -> other.getName().equals(test.getName()) && !other.equals(test))) {
      variant.append(
          Stream.of(test.getParameterTypes())
              .map(parameter -> parameter.getTypeName().replace("java.lang.", ""))
              .collect(Collectors.joining(", ", "(", ")")));
    }
    String[] invocations = template.getUniqueId().split("\\[class-template-invocation:#", -1);
    for (int i = 1; i < invocations.length; i++) {
      variant.append('[').append(invocations[i], 0, invocations[i].indexOf(']') + 1);
    }
    // An inherited @Nested class runs once in each subclass of its outer class.
    List<Class<?>> classes = TestClasses.of(template);
    StringBuilder name = new StringBuilder(classes.get(0).getName());
    classes.stream().skip(1).forEach(nested -> name.append('$').append(nested.getSimpleName()));
    return new TestId(name.toString(), test.getName(), variant.toString(), null);
  }

  /** Adds what only a running invocation knows: its fixture and its other extensions. */
  Task task(ExtensionContext invocation) {
    List<Class<?>> classes = TestClasses.of(invocation);
    List<Subject.Callback> beforeAll = new ArrayList<>();
    List<Subject.Callback> beforeEach = new ArrayList<>();
    List<Subject.Callback> afterEach = new ArrayList<>();
    for (int i = 0; i < classes.size(); i++) {
      beforeAll.addAll(callbacks(TestClasses.before(classes.get(i), BeforeAll.class), i));
      beforeEach.addAll(callbacks(TestClasses.before(classes.get(i), BeforeEach.class), i));
      afterEach.addAll(0, callbacks(TestClasses.after(classes.get(i), AfterEach.class), i));
    }
    Set<Field> injected = OtherExtensions.injectedFields(invocation);
    // Copies of beans rest on trust in Spring, which is an assumption.
    Optional<SpringFixture> spring =
        configuration.strict() ? Optional.empty() : SpringFixture.of(invocation, injected);
    Set<String> preset =
        new HashSet<>(LauncherListeners.presetFields(invocation.getRequiredTestClass()));
    spring.ifPresent(beans -> preset.addAll(beans.presetFields()));
    Subject subject =
        new Subject(
            classes,
            invocation.getRequiredTestMethod(),
            beforeAll,
            beforeEach,
            afterEach,
            injected,
            spring.map(SpringFixture::instances).orElse(List.of()),
            OtherExtensions.mockStrictness(invocation),
            preset,
            inputs,
            List.of(annotation.allowed()),
            annotation.scheduling(),
            annotation.failOnDataRace(),
            maxDelay,
            configuration.strict(),
            TestClasses.store(invocation));
    // Trust is an assumption, so a strict analysis has none.
    List<String> active = OtherExtensions.untrusted(invocation, List.of());
    List<String> untrusted =
        subject.strict() || active.isEmpty()
            ? active
            : spring.isPresent()
                ? List.of()
                : OtherExtensions.untrusted(invocation, configuration.trustedExtensions());
    Task task =
        new Task(
            id,
            subject,
            !AnnotationSupport.findRepeatableAnnotations(subject.test(), UsageProfile.class)
                .isEmpty(),
            requirements,
            spf(),
            annotation.maxDepth(),
            timeBudget,
            configuration.workers(),
            annotation.statisticalLevel() > 0
                ? annotation.statisticalLevel()
                : configuration.statisticalLevel(),
            untrusted,
            active.stream().filter(name -> !untrusted.contains(name)).toList(),
            JavaAgents.ACTIVE,
            OtherExtensions.lateSettings(invocation),
            List.of(annotation.mustSucceed()),
            configuration.probes(),
            configuration.trace());
    if (task.isRecorded() && !task.maySample()) {
      throw new ConfigurationException(
          "recorded results give only an estimate. Set statisticalLevel, for example to 0.99.");
    }
    return task;
  }

  /** How the test can be run on the real JVM. */
  static RealTest realTest(Task task, ExtensionContext invocation) {
    Subject subject = task.subject();
    AllureReports.dropAttachmentsWhile(RunnerThread::isInRun);
    boolean sideEffects =
        !task.untrusted().isEmpty()
            || !task.trusted().isEmpty()
            || OtherExtensions.touchFiles(invocation);
    boolean injectedOnce = SpringFixture.needsNoCallbacks(subject, invocation);
    return new RealTest(
        subject,
        new NestedExecution(invocation),
        injectedOnce || OtherExtensions.takeNoPart(invocation, subject),
        injectedOnce ? subject.classes().size() : TestClasses.keptInstances(invocation),
        sideEffects,
        OtherExtensions.outer(invocation));
  }

  private Task.@Nullable Spf spf() {
    return annotation.engine() == Engine.SPF || configuration.engine() == Engine.SPF
        ? new Task.Spf(SpfSettings.from(configuration.parameters()), configuration.reportDir())
        : null;
  }

  private static List<Subject.Callback> callbacks(List<Method> methods, int instance) {
    return methods.stream().map(method -> new Subject.Callback(method, instance)).toList();
  }

  /** The result of the profile at a position, related to production and to the baseline. */
  Result tracked(Result result, int profile) {
    // Each way of judging schedules measures something else.
    Tracking tracking =
        new Tracking(
            inputs.fingerprint(profile)
                + "-"
                + annotation.scheduling().name().toLowerCase(Locale.ROOT),
            annotation.usesPerDay() > 0 ? annotation.usesPerDay() : null,
            null);
    Result tracked = result.tracked(tracking, List.of());
    return baseline.isEmpty() ? tracked : baseline.get().compare(tracked);
  }

  TestId id() {
    return id;
  }

  InputSpace inputs() {
    return inputs;
  }

  Configuration configuration() {
    return configuration;
  }

  /** Empty unless one input is to be replayed. */
  String replay() {
    return annotation.replay().strip();
  }
}
