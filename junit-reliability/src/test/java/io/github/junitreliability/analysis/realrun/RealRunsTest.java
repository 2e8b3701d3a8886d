package io.github.junitreliability.analysis.realrun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Scheduling;
import io.github.junitreliability.analysis.Analysis;
import io.github.junitreliability.analysis.Progress;
import io.github.junitreliability.analysis.Requirements;
import io.github.junitreliability.analysis.Task;
import io.github.junitreliability.analysis.sample.Sampling;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.profile.ValidInputs;
import io.github.junitreliability.junit.Harnesses;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Origin;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.TestId;
import io.github.junitreliability.result.Thresholds;
import io.github.junitreliability.term.Term;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class RealRunsTest {
  private static final Duration BUDGET = Duration.ofSeconds(10);

  /** Samples a test whose explorer has decided a quarter of the inputs, and listed no open path. */
  private static Sampling sampleAfterAnEarlyEnd(BigFraction minReliability)
      throws NoSuchMethodException {
    Method test = Body.class.getDeclaredMethod("failsOneInEight", int.class);
    InputSpace space = InputSpace.of(Body.class, test);
    Subject subject =
        new Subject(
            List.of(Body.class),
            test,
            List.of(),
            List.of(),
            List.of(),
            Set.of(),
            space,
            List.of(),
            Scheduling.EVERY,
            false);
    Requirements requirements =
        new Requirements(new Thresholds(minReliability, BigFraction.ZERO), Map.of(), null);
    Task task =
        new Task(
            new TestId("Body", "test", "", null),
            subject,
            false,
            requirements,
            null,
            Integer.MAX_VALUE,
            BUDGET,
            1,
            0.99,
            List.of());
    long deadline = System.nanoTime() + Duration.ofMinutes(5).toNanos();
    Tallies tallies = new Tallies(task, new Progress(BUDGET, snapshot -> {}), deadline);
    tallies.support(ValidInputs.ALL);
    Region decided = Region.all().and(space.variables().get(0).term().lt(Term.of(200_000)));
    tallies.accept(
        new LabelledPath(decided, BigFraction.ONE, Outcome.SUCCESS, 1, Origin.plain(space)));
    try (RealRunner fallback = Analysis.fallback(task, Harnesses.of(Body.class, test))) {
      return new RealRuns(task, tallies, fallback, deadline)
          .sample(tallies.all().iterator().next(), 1);
    }
  }

  @Test
  void aSampleCoversOpenMassThatIsOnNoPath() throws NoSuchMethodException {
    Sample sample = sampleAfterAnEarlyEnd(BigFraction.FOUR_FIFTHS).sample();

    assertThat(sample.mass()).isEqualTo(BigFraction.THREE_QUARTERS);
    assertThat(sample.reliability().lower()).isBetween(0.8, 0.875);
    assertThat(sample.reliability().upper()).isBetween(0.875, 0.95);
  }

  @Test
  void openMassThatTheVerdictDoesNotNeedIsNotSampled() throws NoSuchMethodException {
    assertThat(sampleAfterAnEarlyEnd(BigFraction.ONE_FIFTH)).isEqualTo(Sampling.NONE);
  }

  static class Body {
    @ReliabilityTest
    void failsOneInEight(@Domain(min = 0, max = 799_999) int x) {
      assertTrue(x < 700_000);
    }
  }
}
