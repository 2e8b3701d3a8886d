package io.github.junitreliability.report.text;

import static io.github.junitreliability.report.Results.fraction;
import static io.github.junitreliability.report.Results.percents;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.report.RealRunResults;
import io.github.junitreliability.report.Results;
import io.github.junitreliability.result.Estimate;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.Sample;
import org.junit.jupiter.api.Test;

class RealRunMessagesTest {
  @Test
  void anUndecidedTestSaysWhatWasLearntAndWhatToPaste() {
    assertThat(Messages.failure(RealRunResults.undecided(), null))
        .isEqualTo(
            """
            Undecided: reliability is between 0% and 100%, and 99.99% is required
              estimate 41 million runs, none failed; reliability at least 99.99998% at level 99%
              success  at least  0%
              failure  at least  0%
              grey             100%  confidence 0%; 100% was sampled

            100%      grey: was not explored in time
                      Raise timeBudget.

            The analysis spent the most time at com.acme.Codec.decode(Codec.java:48)
            To settle it, put this in @ReliabilityTest:
              statisticalLevel = 0.99
                      lets the estimate decide\
            """);
  }

  @Test
  void theOddsAreThoseOfTheEstimateAndNeverOfALowerBound() {
    assertThat(Messages.failure(RealRunResults.probed(), null))
        .startsWith("Reliability with a known failure is below the required 100%\n")
        .contains(
            "513 of 1,000,000 runs failed; failure about 0.0513% (1 in 1,949), between 0.0456% and 0.0575% at level 99%",
            "\nabout 0.0513% (1 in 1,949)  ArithmeticException at",
            "at least 5.42e-18% is certain",
            "\n>99.9999999999%  grey:")
        .doesNotContain("e19");
    assertThat(Messages.failure(RealRunResults.rare(), null))
        .contains("10,000 sampled runs, none failed", "\nat least 1e-398%  ArithmeticException")
        .doesNotContain("1 in ");
    assertThat(Messages.entries(RealRunResults.probed()))
        .containsEntry("failure", "at least 5.42e-18%")
        .containsKey("estimate");
  }

  @Test
  void aRateSaysWhenItLeavesOutGreyMass() {
    Sample half = new Sample(fraction(1, 10), 100, 10, 0, 0, 1, new Interval(0.87, 0.999, 0.99));
    Result result =
        Results.of(Verdict.UNDECIDED, percents(80, 0)).estimate(new Estimate(half, 0.01)).build();
    assertThat(Messages.figures(result)).contains("failure about 1% or more, between 0.1% and 13%");
  }

  @Test
  void aSampledPassGivesItsIntervalOnce() {
    assertThat(Messages.pass(RealRunResults.sampledPass()))
        .isEqualTo(
            "CodecTest#sampled: Reliability of at least 99.99998% meets the required 99.99%,"
                + " statistically at level 99%; 41 million runs, none failed");
  }

  @Test
  void aBrokenPinIsTheHeadlineAndTheInputToDebug() {
    assertThat(Messages.failure(RealRunResults.pinned("x = 3"), null))
        .startsWith("Pinned input of mustSucceed fails: x = 3\n")
        .contains("seen in a real run  ArithmeticException", "replay = \"x = 3\"")
        .doesNotContain("below");
    assertThat(Messages.figures(RealRunResults.pinned("a\n", "b", "c", "d")))
        .startsWith("Pinned inputs of mustSucceed fail: a\\n; b; c; and 1 more");
  }

  @Test
  void statesAssumptionsSideEffectsAndSpeed() {
    Result result = RealRunResults.assuming("the table is empty");
    assertThat(Messages.pass(result))
        .endsWith(
            "; failure at least 0.1%; confidence 99.1%; depends on machine speed; 104 real runs,"
                + " with possible side effects; assumes that the table is empty (Codec.java:48)");
    assertThat(Messages.failure(result, null))
        .contains(
            "  104 real runs",
            "  assumes that the table is empty, at com.acme.Codec.decode(Codec.java:48)",
            "Note: The speed of this machine decided");
  }
}
