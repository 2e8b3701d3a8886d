package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Cost;
import io.github.junitreliability.Domain;
import io.github.junitreliability.Engine;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationErrorsTest {
  static class Samples {
    @ReliabilityTest(minReliability = 99)
    void percentage(boolean b) {}

    @ReliabilityTest(minConfidence = Double.NaN)
    void confidence(boolean b) {}

    @ReliabilityTest(maxDepth = -1)
    void depth(boolean b) {}

    @ReliabilityTest(timeBudget = "soon")
    void budget(boolean b) {}

    @ReliabilityTest(statisticalLevel = 1)
    void level(boolean b) {}

    @ReliabilityTest(maxExpectedCost = -1)
    void maxCost(boolean b) {}

    @ReliabilityTest(costs = @Cost(type = Error.class, value = -2))
    void negativeCost(boolean b) {}

    @ReliabilityTest(
        costs = {@Cost(type = Error.class, value = 2), @Cost(type = Error.class, value = 3)})
    void twoCosts(boolean b) {}

    @ReliabilityTest
    void emptyDomain(@Domain(min = 2, max = 1) int x) {}

    @ReliabilityTest
    @UsageProfile("missing.up")
    void missingFile(boolean b) {}

    @ReliabilityTest
    @UsageProfile(scenarios = {"x <= 5 : 1/2", "x >= 5 : 1/2"})
    void overlap(@Domain(min = 0, max = 9) int x) {}

    @ReliabilityTest
    @UsageProfile(scenarios = {"x < 5 : 1/2", "x > 5 : 1/2"})
    void gap(@Domain(min = 0, max = 9) int x) {}

    @ReliabilityTest
    @UsageProfile(scenarios = {"x > 9 : 1/2", "else : 1/2"})
    void emptyScenario(@Domain(min = 0, max = 9) int x) {}

    @ReliabilityTest
    @UsageProfile(scenarios = {"x < 5 : 1/2", "else : 1/4"})
    void sum(@Domain(min = 0, max = 9) int x) {}

    @ReliabilityTest
    @UsageProfile(scenarios = {"y < 5 : 1/2", "else : 1/2"})
    void unknownName(@Domain(min = 0, max = 9) int x) {}

    @ReliabilityTest(replay = "x = 10")
    void replayOutside(@Domain(min = 0, max = 9) int x) {}

    @ReliabilityTest(engine = Engine.SPF)
    void noSpf(boolean b) {}

    @ReliabilityTest
    void fine(boolean b) {}
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          percentage    | minReliability: 99.0 is not a probability. Use 0 to 1, such as 0.99 for 99%.
          confidence    | minConfidence: NaN is not a probability.
          depth         | maxDepth: -1 is negative. Leave it out for no bound.
          budget        | timeBudget: "soon" is not a time from 1ms to a year. Write it like 500ms
          level         | statisticalLevel: 1.0 is not a confidence level. Use one below 1
          maxCost       | maxExpectedCost: -1.0 is not a cost. Use 0 or more.
          negativeCost  | costs: -2.0 is not a cost. Use 0 or more.
          twoCosts      | costs: java.lang.Error is listed twice. Keep one.
          emptyDomain   | parameter x: min = 2 is above max = 1
          missingFile   | there is no file "missing.up"
          overlap       | the input x = 5 is in both "x <= 5" and "x >= 5"
          gap           | the input x = 5 is in no scenario
          emptyScenario | no input is in the scenario "x > 9"
          sum           | sum to 0.75
          unknownName   | there is no input "y"
          replayOutside | is outside its domain, 0..9
          noSpf         | reliability.spf.site: is not set
          """)
  void mistakeInAnAnnotationNamesTheTestAndTheFix(String method, String explanation) {
    Execution run = Execution.of(Samples.class, method);

    assertThat(run.error()).isInstanceOf(ExtensionConfigurationException.class);
    assertThat(run.message())
        .startsWith("@ReliabilityTest ConfigurationErrorsTest$Samples#" + method + ": ")
        .contains(explanation);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          reliability.timeBudget       | 0s   | is not a time from 1ms to a year.
          reliability.progressInterval | 10   | is not a time from 1ms to a year.
          reliability.engine           | klee | is not an engine. Use built-in or spf.
          reliability.workers          | 0    | is not a number of workers. Use 1 to 256.
          """)
  void badConfigurationParameterIsNamed(String key, String value, String explanation) {
    Execution run = Execution.of(Samples.class, "fine", key, value);

    assertThat(run.error()).isInstanceOf(ExtensionConfigurationException.class);
    assertThat(run.message())
        .contains("configuration parameter " + key + ": \"" + value + "\" " + explanation);
  }

  static class TwoKinds {
    @ReliabilityTest
    @RepeatedTest(1)
    void repeated() {}
  }

  @Test
  void aMethodIsNoOtherKindOfTestAsWell() {
    assertThat(Execution.of(TwoKinds.class, "repeated").message())
        .endsWith("#repeated: the method also has @RepeatedTest. Keep just one of the two.");
  }

  static class Forgetful {
    @ReliabilityTest
    void title(String title) {}
  }

  @Test
  void aParameterThatNobodyResolvesPointsToDomain() {
    assertThat(Execution.of(Forgetful.class, "title").message()).endsWith("give it a @Domain.");
  }
}
