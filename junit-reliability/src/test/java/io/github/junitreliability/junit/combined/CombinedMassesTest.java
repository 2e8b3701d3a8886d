package io.github.junitreliability.junit.combined;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Scheduling;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.junit.Execution;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.commons.JUnitException;
import org.opentest4j.TestAbortedException;

/** Samples that combine features, each compared with brute force or with a worked-out count. */
class CombinedMassesTest {
  /** The masses of a sample that brute force cannot run: success, failure and grey. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Masses {
    String value();
  }

  /** A sample whose runs have no bound. Brute force follows each until it is improbable. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Unbounded {}

  /** A sample that the analysis cannot finish, so that its masses are only lower bounds. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Partial {}

  @TestFactory
  Stream<DynamicTest> massesAreExactAndExamplesFailAgain() {
    return Stream.of(
            MergedDrawSamples.class,
            UnboundedLoopSamples.class,
            StaticStateSamples.class,
            ThreadSamples.class,
            LinkedStructureSamples.class,
            UsageModelSamples.class,
            RealRunSamples.class,
            ScheduleSamples.class,
            ProfileSamples.class)
        .flatMap(samples -> Stream.of(samples.getDeclaredMethods()))
        .filter(method -> method.isAnnotationPresent(ReliabilityTest.class))
        .sorted(Comparator.comparing(Method::toString))
        .map(method -> DynamicTest.dynamicTest(method.getName(), () -> check(method)));
  }

  private static void check(Method sample) throws ReflectiveOperationException {
    Masses stated = sample.getAnnotation(Masses.class);
    Execution run = Execution.of(sample.getDeclaringClass(), sample.getName());
    assertThat(run.thrown()).allMatch(AssertionError.class::isInstance);
    UsageProfile[] profiles = sample.getAnnotationsByType(UsageProfile.class);
    Set<String> replayed = new HashSet<>();
    for (UsageProfile profile : profiles.length == 0 ? new UsageProfile[] {null} : profiles) {
      JsonNode report = run.report(profile == null ? "" : profile.name());
      if (stated == null) {
        compare(report, sample, profile);
      } else {
        assertThat(Execution.masses(report)).isEqualTo(stated.value());
      }
      assertThat(report.get("notes").findValuesAsText("warning")).doesNotContain("true");
      for (JsonNode failure : report.get("failures")) {
        // The replay of an endless run would be endless too.
        if (!failure.get("kind").asText().equals("NEVER_ENDS")
            && replayed.add(failure.at("/example/replay").asText())) {
          replay(sample, failure);
        }
      }
    }
  }

  private static void compare(JsonNode report, Method sample, UsageProfile profile) {
    ReliabilityTest test = sample.getAnnotation(ReliabilityTest.class);
    double leastMass = sample.isAnnotationPresent(Unbounded.class) ? 0x1p-11 : 0;
    boolean partial = sample.isAnnotationPresent(Partial.class);
    BruteForceRuns truth = BruteForceRuns.of(sample, profile, test.scheduling(), leastMass);
    ReportAssertions figures = new ReportAssertions(report, truth, partial);
    figures.checkMasses();
    figures.checkBreakdowns();
    figures.checkExceptions();
    if (test.statisticalLevel() > 0 && partial) {
      figures.checkSample();
    }
    if (test.costs().length > 0) {
      figures.checkCost(test);
    }
    if (report.has("usageModel")) {
      figures.checkUsageModel();
    }
    for (JsonNode row : report.get("schedules")) {
      Scheduling measure = Scheduling.valueOf(row.get("scheduling").asText());
      new ReportAssertions(row, BruteForceRuns.of(sample, profile, measure, leastMass), partial)
          .checkMasses();
    }
  }

  private static void replay(Method sample, JsonNode failure) throws ClassNotFoundException {
    String replay = failure.at("/example/replay").asText();
    Throwable thrown = ReplayClassLoader.run(sample, replay).error();
    assertThat(thrown)
        .as(replay)
        .isNotInstanceOfAny(TestAbortedException.class, JUnitException.class);
    assertThat(thrown.toString())
        .as(replay)
        .contains(failure.path("exception").asText().replaceAll(".*\\.", ""));
  }
}
