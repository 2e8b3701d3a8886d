package io.github.junitreliability.input.type;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.analysis.Analysed;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.junit.Expect;
import io.github.junitreliability.junit.Harnesses;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Result;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of input gives the same figures by every decider, and its replay strings read back. */
class InputTypesTest {
  static Stream<Arguments> samples() {
    return Stream.of(InputTypeSamples.class.getDeclaredMethods())
        .filter(method -> method.isAnnotationPresent(Expect.class))
        .sorted(Comparator.comparing(Method::getName))
        .map(method -> Arguments.of(Named.of(method.getName(), method)));
  }

  private static String masses(Result result) {
    return Stream.of(result.masses().success(), result.masses().failure(), result.masses().grey())
        .map(mass -> mass.toString().replace(" ", ""))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @MethodSource("samples")
  void isExploredAsTheJvmRunsIt(Method sample) throws Exception {
    Explored explored = Explored.of(sample);
    BigFraction kept = BigFraction.ONE.subtract(explored.mass(Outcome.Rejected.class));

    assertThat(explored.outcomes(Outcome.Grey.class)).isEmpty();
    assertThat(explored.mass(Outcome.Success.class).divide(kept).toString().replace(" ", ""))
        .isEqualTo(sample.getAnnotation(Expect.class).value().split(" ", -1)[0]);
    for (LabelledPath path : explored.paths) {
      Input example = explored.example(path);
      assertThat(explored.inputs.parse(example.toString())).isEqualTo(example);
      assertThat(explored.replay(example)).as("%s", example).hasSameClassAs(path.outcome());
    }
  }

  @ParameterizedTest
  @MethodSource("samples")
  void isEnumeratedDirectlyAndThroughJupiter(Method sample) {
    for (boolean direct : List.of(true, false)) {
      Result result =
          Analysed.of(
                  Harnesses.task(
                      InputTypeSamples.class, sample.getName(), Duration.ofSeconds(30), 0, 1),
                  direct,
                  Analysed::greyed)
              .get(0);

      assertThat(masses(result)).isEqualTo(sample.getAnnotation(Expect.class).value());
    }
  }
}
