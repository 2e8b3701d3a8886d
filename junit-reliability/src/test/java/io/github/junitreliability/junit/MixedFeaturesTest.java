package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.concrete.BruteForce;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.platform.commons.JUnitException;
import org.opentest4j.TestAbortedException;

/** Samples that mix features, each compared with brute force or with a count made by hand. */
class MixedFeaturesTest {
  /** The masses of a sample that brute force cannot run: success, failure and grey. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Masses {
    String value();
  }

  @TestFactory
  Stream<DynamicTest> massesAreExactAndExamplesFailAgain() {
    return Stream.of(
            MixedDraws.class,
            MixedLoops.class,
            MixedState.class,
            MixedThreads.class,
            MixedStructures.class)
        .flatMap(samples -> Stream.of(samples.getDeclaredMethods()))
        .filter(method -> method.isAnnotationPresent(ReliabilityTest.class))
        .sorted(Comparator.comparing(Method::toString))
        .map(method -> DynamicTest.dynamicTest(method.getName(), () -> check(method)));
  }

  private static void check(Method sample) throws ReflectiveOperationException {
    Masses stated = sample.getAnnotation(Masses.class);
    Execution run = Execution.of(sample.getDeclaringClass(), sample.getName());
    assertThat(run.masses()).isEqualTo(stated == null ? BruteForce.masses(sample) : stated.value());
    for (JsonNode failure : run.report().get("failures")) {
      // The replay of an endless run would be endless too.
      if (!failure.get("kind").asText().equals("NEVER_ENDS")) {
        String replay = failure.at("/example/replay").asText();
        Throwable thrown = Replaying.run(sample, replay).error();
        assertThat(thrown)
            .as(replay)
            .isNotInstanceOfAny(TestAbortedException.class, JUnitException.class);
        assertThat(thrown.toString())
            .as(replay)
            .contains(failure.path("exception").asText().replaceAll(".*\\.", ""));
      }
    }
  }
}
