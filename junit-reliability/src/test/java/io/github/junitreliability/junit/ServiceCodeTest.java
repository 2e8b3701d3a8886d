package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Mocks and harmless calls leave a test exact. */
class ServiceCodeTest {
  static Stream<Arguments> samples() {
    return Stream.of(MockSamples.class, HarmlessSamples.class)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> method.isAnnotationPresent(Expect.class))
        .sorted(Comparator.comparing(Method::getName))
        .map(method -> Arguments.of(Named.of(method.getName(), method)));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void hasItsMasses(Method sample) {
    Execution run = Execution.of(sample.getDeclaringClass(), sample.getName());

    assertThat(run.masses())
        .as("%s", run.report().get("greyReasons"))
        .isEqualTo(sample.getAnnotation(Expect.class).value());
    assertThat(run.report().get("notes").toString()).doesNotContain("in the analysis, but");
  }
}
