package io.github.junitreliability.analysis.realrun;

import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.analysis.sample.SamplePlan;
import io.github.junitreliability.analysis.sample.Sampling;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.input.profile.ValidInputs;
import io.github.junitreliability.junit.Harnesses;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Origin;
import io.github.junitreliability.path.Outcome;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * Hands the fallback a test's whole domain as one grey path, as if nothing could be interpreted.
 */
public final class WholeDomain implements AutoCloseable {

  public final InputSpace space;
  public final RealRunner fallback;
  final Measure measure;
  private final ReliabilityTest annotation;
  private EnumerationStatus ending;

  /** Prepares the real runs of the fixture's method with this name. */
  public WholeDomain(Class<?> fixture, String name, Duration timeBudget) {
    Method test =
        Arrays.stream(fixture.getDeclaredMethods())
            .filter(method -> method.getName().equals(name))
            .findFirst()
            .orElseThrow();
    annotation = test.getAnnotation(ReliabilityTest.class);
    space = InputSpace.of(fixture, test);
    measure = space.profiles().get(0).measure(ValidInputs.ALL);
    fallback =
        new RealRunner(
            Harnesses.of(fixture, test), space, List.of(annotation.allowed()), timeBudget);
  }

  public WholeDomain(Class<?> fixture, String name) {
    this(fixture, name, Duration.ofSeconds(30));
  }

  /** The masses of the test's endings, as in {@code {IllegalStateException=1/4, success=3/4}}. */
  public static String enumerate(Class<?> fixture, String name) {
    try (WholeDomain domain = new WholeDomain(fixture, name)) {
      return domain.enumerate();
    }
  }

  /** Likewise, for this test. */
  public String enumerate() {
    return enumerate(path(Region.all()), false).toString().replace(" / ", "/");
  }

  Map<String, BigFraction> enumerate(LabelledPath path, boolean allOrNothing) {
    Map<String, BigFraction> masses = new TreeMap<>();
    ending =
        fallback.enumerate(
            path,
            farDeadline(),
            allOrNothing,
            piece ->
                masses.merge(
                    label(piece.run()),
                    measure.mass(piece.conditions()).lower().multiply(piece.weight()),
                    BigFraction::add));
    return masses;
  }

  EnumerationStatus ending() {
    return ending;
  }

  public Sampling sample() {
    return sample(List.of(path(Region.all())), BigFraction.ZERO, farDeadline());
  }

  Sampling sample(List<LabelledPath> grey, BigFraction success, long deadline) {

    BigFraction none = BigFraction.ZERO;
    return fallback.sample(
        new SamplePlan(
            grey,
            none,
            ValidInputs.ALL,
            measure,
            success,
            none,
            none,
            0.99,
            annotation.minReliability(),
            deadline));
  }

  LabelledPath path(Region region) {

    // The fallback does not read a path's outcome.
    return new LabelledPath(region, BigFraction.ONE, Outcome.SUCCESS, 0, Origin.plain(space));
  }

  static long farDeadline() {
    return System.nanoTime() + Duration.ofMinutes(5).toNanos();
  }

  private static String label(Run run) {
    if (run.ending() instanceof Ending.Failure failure) {
      return failure.exit() ? "exit" : failure.thrown().getClass().getSimpleName();
    }
    if (run.ending() instanceof Ending.Unknown unknown) {
      return unknown.reason();
    }
    return run.ending() instanceof Ending.Success ? "success" : "rejected";
  }

  @Override
  public void close() {
    fallback.close();
  }
}
