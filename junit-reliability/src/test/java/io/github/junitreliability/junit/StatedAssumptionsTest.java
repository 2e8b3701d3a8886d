package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A figure that holds only under a condition says so, and is grey if the analysis is strict. */
class StatedAssumptionsTest {
  static Stream<Arguments> samples() {
    return Stream.of(OrderSamples.class, TimingSamples.class, OutsideStateSamples.class)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> method.isAnnotationPresent(Expect.class))
        .sorted(Comparator.comparing(Method::getName))
        .map(method -> Arguments.of(Named.of(method.getName(), method)));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void isRightGreyOrStated(Method sample) {
    Expect expected = sample.getAnnotation(Expect.class);

    Execution run = Execution.of(sample.getDeclaringClass(), sample.getName());

    assertThat(run.masses()).isEqualTo(expected.value());
    assertThat(run.assumes()).containsExactlyInAnyOrder(expected.assumes());
    assertThat(run.report().get("notes").toString()).doesNotContain("in the analysis, but");
    if (expected.assumes().length > 0) {
      Execution strict =
          Execution.of(sample.getDeclaringClass(), sample.getName(), "reliability.strict", "true");
      assertThat(strict.masses())
          .isEqualTo(expected.strictly().isEmpty() ? expected.value() : expected.strictly());
      assertThat(strict.assumes()).isEmpty();
    }
  }

  @Test
  void theConsoleLineOfAPassNamesTheRaceAndItsLine() {
    assertThat(Execution.of(TimingSamples.class, "flagIsNotVolatile").passed(1).output())
        .containsPattern("despite a data race on TimingSamples.stop \\(TimingSamples.java:\\d+\\)");
  }

  @Test
  void strictnessNamesTheAssumptionAndItsRemedy() {
    assertThat(
            Execution.of(
                    TimingSamples.class, "longSleepInPlaceOfJoin", "reliability.strict", "true")
                .message())
        .contains(
            "grey: rests on the assumption that no thread is held up", "reliability.strict=false");
  }

  @Test
  void noDelayRestoresWhatTheFirstReleaseSaid() {
    Execution run =
        Execution.of(TimingSamples.class, "briefSleepInPlaceOfJoin", "reliability.maxDelay", "0");

    assertThat(run.masses()).isEqualTo("1/1 0/1 0/1");
    assertThat(run.assumes()).containsExactly("timing");
  }

  @Test
  void aDelayThatIsNoTimeIsAMistake() {
    assertThat(
            Execution.of(
                    TimingSamples.class, "briefSleepInPlaceOfJoin", "reliability.maxDelay", "soon")
                .message())
        .contains("reliability.maxDelay", "\"soon\" is not a time");
  }
}
