package io.github.junitreliability.explore;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.joint.JointSearch;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.vm.model.ModelTable;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All the paths of one fixture method, found without JUnit, a profile or the real JVM. */
public final class Explored implements PathSink {
  public final List<LabelledPath> paths = new ArrayList<>();
  public final InputSpace inputs;
  private final Subject subject;
  private BigFraction valid = BigFraction.ZERO;

  private Explored(Method method, Scheduling scheduling) {
    inputs = InputSpace.of(method.getDeclaringClass(), method);
    subject =
        new Subject(
            List.of(method.getDeclaringClass()),
            method,
            List.of(),
            List.of(),
            List.of(),
            Set.of(),
            List.of(),
            null,
            Set.of(),
            inputs,
            List.of(),
            scheduling,
            false,
            Duration.ofMillis(1),
            false,
            new HashMap<>());
  }

  public static Explored of(Class<?> fixtures, String name) {
    return of(method(fixtures, name));
  }

  public static Explored of(Method method) {
    return of(method, Scheduling.EVERY, Integer.MAX_VALUE, 2);
  }

  public static Explored of(Method method, Scheduling scheduling, int maxDepth, int workers) {
    Explored explored = new Explored(method, scheduling);
    new BuiltInExplorer().explore(explored.subject, limits(maxDepth, workers), explored);
    return explored;
  }

  /** Explores all paths together. Empty if that gives up. */
  public static Optional<Explored> jointly(Method method, long steps) {
    Explored explored = new Explored(method, Scheduling.EVERY);
    Program program = Program.of(explored.subject, Integer.MAX_VALUE, null, 0, ModelTable.INSTANCE);
    explored.valid = Region.all().mass().lower();
    return Optional.of(program)
        .filter(JointSearch::applies)
        .flatMap(it -> JointSearch.run(it, steps))
        .map(
            result -> {
              explored.paths.addAll(result.paths());
              return explored;
            });
  }

  /** Explores with partial-order reduction from the first state on. */
  public static Explored reduced(Method method, Scheduling scheduling) {
    return keeping(0, method, scheduling);
  }

  /** Explores all schedules, however many they are. */
  public static Explored unreduced(Method method) {
    return keeping(Integer.MAX_VALUE, method, Scheduling.EVERY);
  }

  private static Explored keeping(int wholeGraph, Method method, Scheduling scheduling) {
    Explored explored = new Explored(method, scheduling);
    new BuiltInExplorer(wholeGraph, ModelTable.INSTANCE)
        .explore(explored.subject, limits(Integer.MAX_VALUE, 1), explored);
    return explored;
  }

  private static ExplorationLimits limits(int maxDepth, int workers) {
    return new ExplorationLimits(
        maxDepth,
        System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.getLong("fixture.seconds", 120)),
        workers);
  }

  public static Method method(Class<?> fixtures, String name) {
    return Stream.of(fixtures.getDeclaredMethods())
        .filter(each -> each.getName().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** The outcome, by {@code EVERY} if there are threads. */
  public static Outcome outcome(LabelledPath path) {
    return path.outcome() instanceof Outcome.Scheduled scheduled
        ? scheduled.every()
        : path.outcome();
  }

  public BigFraction mass(LabelledPath path) {
    return path.weight().multiply(path.region().mass().lower()).divide(valid);
  }

  public BigFraction mass(Class<? extends Outcome> kind) {
    return paths.stream()
        .filter(path -> kind.isInstance(outcome(path)))
        .map(this::mass)
        .reduce(BigFraction.ZERO, BigFraction::add);
  }

  /** Success, failure and grey, as in "1/4 3/4 0". */
  public String masses() {
    return Stream.of(Outcome.Success.class, Outcome.Failure.class, Outcome.Grey.class)
        .map(kind -> mass(kind).toString().replace(" ", ""))
        .collect(Collectors.joining(" "));
  }

  public <T extends Outcome> List<T> outcomes(Class<T> kind) {
    return paths.stream()
        .map(Explored::outcome)
        .filter(kind::isInstance)
        .map(kind::cast)
        .distinct()
        .toList();
  }

  /** The mass of the inputs for which the invariants hold. */
  public BigFraction valid() {
    return valid;
  }

  public Input example(LabelledPath path) {
    return path.origin().inputAt(path.region().example().orElseThrow());
  }

  public Outcome replay(Input input) {
    return new BuiltInExplorer()
        .replay(subject, inputs.parse(input.toString()), limits(Integer.MAX_VALUE, 1));
  }

  @Override
  public void support(List<InputSet> support) {
    for (InputSet part : support) {
      valid = valid.add(part.region().mass().lower().multiply(part.weight()));
    }
  }

  @Override
  public void accept(LabelledPath path) {
    paths.add(path);
  }

  @Override
  public void pass(PathEvent event) {
    // The figures of usage models are tested through the analysis.
  }

  @Override
  public double priority(Region region) {
    return region.logMass();
  }

  @Override
  public boolean settled() {
    return false;
  }

  public static Optional<Explored> jointly(Method method) {
    return jointly(method, 200_000_000);
  }
}
