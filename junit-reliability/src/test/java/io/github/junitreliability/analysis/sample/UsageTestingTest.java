package io.github.junitreliability.analysis.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageModel;
import io.github.junitreliability.analysis.Analysed;
import io.github.junitreliability.analysis.enumerate.WholeDomain;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.input.file.TextFile;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.UsageStatistics;
import io.github.junitreliability.result.UsageStatistics.Estimates;
import io.github.junitreliability.result.UsageStatistics.Severity;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTestingTest {
  private static final UsageChain SHOP =
      UsageChain.parse(List.of("shop -ADD-> shop : 1/2", "shop -PAY-> done"));

  @Test
  void theThesisChainWithAFaultyArcAgreesWithItsExactReliability() {
    Result result = Analysed.sampled(Systems.class, "failsOneTimeInTen", true);
    UsageStatistics usage = result.usageStatistics();
    Estimates last = usage.series().get(usage.series().size() - 1);

    assertThat(4543 / 4890.0).isBetween(usage.reliability().lower(), usage.reliability().upper());
    assertThat(usage.reliability().upper() - usage.reliability().lower()).isLessThan(0.07);
    assertThat(usage.stoppedBecause()).isEqualTo("the verdict was settled");
    assertThat(last.uses()).isGreaterThanOrEqualTo(3000);
    assertThat(last.uses()).isEqualTo(result.sample().runs());
    assertThat(last.arcCoverage()).isOne();
    assertThat(last.discriminant()).isBetween(0.0, 0.05);
    assertThat(last.reliability())
        .isCloseTo(1 - (double) last.failures() / last.uses(), within(1e-12));
    assertThat(last.millerSayre()).isCloseTo(4543 / 4890.0, within(0.03));
    assertThat(usage.series()).hasSizeBetween(100, 201);
    assertThat(usage.arcs())
        .filteredOn(arc -> arc.failures() > 0)
        .extracting(UsageStatistics.Arc::from, UsageStatistics.Arc::to)
        .containsExactly(tuple("2", "3"));
  }

  @Test
  void failuresAreCountedBySeverityAndAUseGoesOnAfterARecordedOne() {
    Result result = Analysed.sampled(Systems.class, "showsAWrongTotal", true);
    UsageStatistics usage = result.usageStatistics();
    UsageStatistics.Arc add = usage.arcs().get(0);

    assertThat(add.failures()).isEqualTo(add.passes());
    assertThat(usage.arcs().get(1).passes()).isEqualTo(result.sample().runs());
    assertThat(usage.severities())
        .containsExactly(
            new Severity("java.lang.ArithmeticException", add.passes()),
            new Severity("java.lang.IllegalStateException", usage.arcs().get(1).failures()));
  }

  @Test
  void aCheckEndsWhereItsDrawsDoAfterARecordedFailure() {
    try (WholeDomain test = new WholeDomain(Systems.class, "showsAWrongTotal")) {
      Run run = test.real.check(test.space.parse("draws = [0]"));

      assertThat(((Ending.Failure) run.ending()).thrown()).hasMessage("wrong total");
      assertThat(run.steps()).hasSize(1);
    }
  }

  @Test
  void recordedResultsAreAnalysedWithoutRunning() {
    Sampling sampling = analyse("# night run\nPAY\nadd, ADD!minor PAY\n\nADD!\nADD PAY\n");
    UsageStatistics usage = sampling.usage();

    assertThat(sampling.estimate().sample().runs()).isEqualTo(4);
    assertThat(sampling.estimate().sample().failures()).isEqualTo(2);
    assertThat(usage.severities())
        .containsExactly(new Severity("failure", 1), new Severity("minor", 1));
    assertThat(usage.arcs())
        .extracting(UsageStatistics.Arc::passes, UsageStatistics.Arc::failures)
        .containsExactly(tuple(4L, 2L), tuple(3L, 0L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ADD STEAL | uses.txt:1: the model has no stimulus "STEAL" in state "shop". Use ADD, PAY.
          PAY ADD   | A use ends there: start a new line.
          ADD! ADD  | uses.txt:1: the use stops in state "shop", which is no end.
          ' '       | no use is recorded
          """)
  void aLineThatIsNoUseIsRefused(String text, String message) {
    assertThatThrownBy(() -> analyse(text))
        .isInstanceOf(ConfigurationException.class)
        .hasMessageContaining(message);
  }

  private static Sampling analyse(String text) {
    return RecordedUses.analyse(
        new TextFile("uses.txt", text.getBytes(StandardCharsets.UTF_8)), SHOP, 0.95);
  }

  static class Systems {
    enum Action {
      ADD,
      PAY
    }

    @ReliabilityTest(minReliability = 0.85)
    void failsOneTimeInTen(
        @UsageModel(
                transitions = {
                  "0 -a-> 1 : .6",
                  "0 -b-> 2 : .1",
                  "0 -c-> 3 : .3",
                  "1 -b-> 2 : .7",
                  "1 -d-> 4 : .3",
                  "2 -b-> 2 : .1",
                  "2 -faulty-> 3 : .6",
                  "2 -d-> 4 : .3",
                  "3 -a-> 1 : .4",
                  "3 -b-> 2 : .3",
                  "3 -d-> 4 : .3"
                })
            Iterable<String> use) {
      for (String stimulus : use) {
        assertFalse(stimulus.equals("faulty") && Usage.chance(0.1));
      }
    }

    @ReliabilityTest
    void showsAWrongTotal(
        @UsageModel(transitions = {"shop -ADD-> shop", "shop -PAY-> done"}) Iterable<Action> use) {
      for (Action action : use) {
        if (action == Action.ADD) {
          Usage.recordFailure(new ArithmeticException("wrong total"));
        } else if (Usage.chance(0.1)) {
          throw new IllegalStateException("charged twice");
        }
      }
    }
  }
}
