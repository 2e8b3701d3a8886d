package io.github.junitreliability.report.text;

import static io.github.junitreliability.report.Results.fraction;
import static io.github.junitreliability.report.Results.percents;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.Results;
import io.github.junitreliability.report.format.Tables;
import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.result.Effort;
import io.github.junitreliability.result.ExpectedCost;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.GreyReason;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.ResultBuilder;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.Statistics;
import io.github.junitreliability.result.Statistics.Ending;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class MessagesTest {
  private static String headline(ResultBuilder result) {
    return Messages.failure(result.build(), null).lines().findFirst().orElseThrow();
  }

  @Test
  void aFailureGivesTheFactsTheCausesAndTheWayToDebug() {
    Path page = Path.of("my reports", "flap.html").toAbsolutePath();
    assertThat(Messages.failure(Results.flap(), page))
        .endsWith("my%20reports/flap.html")
        .startsWith(
            """
            Reliability 65.9498% is below the required 90% (profile weak-wind)
              success  65.9498%  184/279
              failure  34.0502%  95/279
              grey      0%       confidence 100%

            32.9749%  OverrunException at com.acme.Actuator.move(Actuator.java:31)
                      | position 16
                      for example goal = 11, wind = 6
                      8.6022% when goal >= 11 && wind >= 6
                      ...
             1.0753%  never ends: loop at com.acme.Actuator.moveTo(Actuator.java:22)
                      for example goal = 11, wind = -10

            To debug: @ReliabilityTest(replay = "goal = 11, wind = 6")
            To keep it fixed: mustSucceed = "goal = 11, wind = 6"
            Report: file:///\
            """);
  }

  @Test
  void everyPartOfAResultHasItsParagraph() throws IOException {
    assertThat(Messages.failure(Results.everything(text -> text), null) + "\n")
        .isEqualTo(Results.resource("everything.txt"));
  }

  @Test
  void anUndecidedTestSaysWhatIsGreyAndWhatToChange() {
    GreyReason deep = new GreyReason("deeper than 5", null, fraction(1, 5), "Raise maxDepth.");
    Result result =
        Results.of(Verdict.UNDECIDED, percents(80, 0)).greyReasons(List.of(deep)).build();
    assertThat(Messages.failure(result, null))
        .isEqualTo(
            """
            Undecided: reliability is between 80% and 100%, and 90% is required (profile weak-wind)
              success  at least 80%  4/5
              failure  at least  0%
              grey              20%  confidence 80%

            20%       grey: deeper than 5
                      Raise maxDepth.\
            """);
  }

  @Test
  void theHeadlineNamesTheRequirementThatIsNotMet() {
    assertThat(headline(Results.of(Verdict.FAILED, percents(50, 30))))
        .startsWith("Reliability of at most 70% is below the required 90%");
    assertThat(headline(Results.of(Verdict.UNDECIDED, percents(95, 0))))
        .startsWith("Undecided: confidence 95% is below the required 98%");
    BigFraction two = fraction(2, 1);
    ExpectedCost over = new ExpectedCost(two, two, BigFraction.ONE, List.of());
    assertThat(headline(Results.of(Verdict.FAILED, percents(95, 5)).cost(over)))
        .startsWith("Expected cost 2 is above the allowed 1");
    ExpectedCost open = new ExpectedCost(fraction(1, 2), two, BigFraction.ONE, List.of());
    assertThat(headline(Results.of(Verdict.UNDECIDED, percents(95, 4)).cost(open)))
        .startsWith("Undecided: expected cost is 0.5 to 2, and 1 is allowed");
  }

  @Test
  void aPassIsOneLine() {
    Masses masses = Masses.of(fraction(1111102, 1111111), fraction(9, 1111111));
    assertThat(Messages.pass(Results.of(Verdict.PASSED, masses).build()))
        .isEqualTo(
            "FlapTest#reachesItsGoal (profile weak-wind): Reliability 99.999190% meets the required"
                + " 90%; failure 0.000810% (about 1 in 123,457); confidence 100%");
  }

  @Test
  void aCountThatGaveUpMarksTheResult() {
    Statistics statistics =
        new Statistics(
            "built-in",
            new Effort(2, 1, 0, 0, 0, false, null),
            Ending.BOUND,
            true,
            false,
            Duration.ZERO);
    Result result = Results.of(Results.FLAP, Verdict.PASSED, percents(99, 0), statistics).build();

    assertThat(statistics.isReproducible()).isFalse();
    assertThat(Messages.pass(result)).endsWith("; a count gave up");
    assertThat(Wording.notes(result)).singleElement().asString().contains("from run to run");
  }

  @Test
  void aPassSaysWhenItIsStatisticalTimedOutOrInDoubt() {
    Result result =
        Results.of(Results.FLAP, Verdict.PASSED, percents(0, 0), Results.statistics(Ending.TIME, 9))
            .sample(new Sample(BigFraction.ONE, 9, 0, 0, 0, 1, new Interval(0.97, 1, 0.99)))
            .notes(List.of(new Note(true, "Doubt."), new Note(false, "Detail.")))
            .build();
    assertThat(Messages.pass(result))
        .endsWith(
            "Reliability of at least 97% meets the required 90%, statistically at level 99%;"
                + " 9 runs, none failed; the time budget ran out\nWARNING: Doubt.");
  }

  @Test
  void aWarningKeepsItsStackTrace() {
    Note fault = new Note(true, "Fault.\r\njava.lang.Error\n\tat a.B.c(B.java:1)\n");
    Result result = Results.of(Verdict.PASSED, percents(95, 5)).notes(List.of(fault)).build();
    String shown = "\nWARNING: Fault.\n    java.lang.Error\n      at a.B.c(B.java:1)";
    assertThat(Messages.pass(result)).endsWith(shown);
    assertThat(Messages.failure(result, null)).endsWith(shown);
  }

  @Test
  void aScheduleCountsAThreadsTurnsInARow() {
    assertThat(Tables.schedule(List.of("main", "1", "1", "1", "2", "1")))
        .isEqualTo("main, 1 (3 turns), 2, 1");
  }

  @Test
  void aDeadlockGetsALineForEachThread() {
    FailureGroup deadlock =
        new FailureGroup(
            FailureGroup.Kind.DEADLOCK,
            null,
            "a waits for b; b waits for a",
            null,
            fraction(1, 5),
            null,
            List.of(),
            null);
    Result result =
        Results.of(Verdict.FAILED, percents(80, 20)).failures(List.of(deadlock)).build();
    assertThat(Messages.failure(result, null).lines().map(String::strip))
        .endsWith("20%       deadlock", "a waits for b", "b waits for a");
  }

  @Test
  void theReplayIsAJavaLiteral() {
    assertThat(Wording.replay("s = \"a\\b\""))
        .isEqualTo("@ReliabilityTest(replay = \"s = \\\"a\\\\b\\\"\")");
  }

  @Test
  void usersTextCannotAddALineOrSteerTheTerminal() {
    String message = Messages.failure(Results.everything(text -> text + Results.HOSTILE), null);
    // The added lines are the indented second lines of the warning, the message and the plain test.
    assertThat(message)
        .doesNotContain("\033")
        .doesNotContain("\n\\u001b")
        .hasLineCount((int) Messages.failure(Results.everything(t -> t), null).lines().count() + 3);
  }
}
