package io.github.junitreliability.analysis;

import io.github.junitreliability.analysis.realrun.Distrust;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.FailureTally;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.Throwables;
import io.github.junitreliability.explore.BuiltInExplorer;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.SourceLine;
import org.jspecify.annotations.Nullable;

/**
 * How one input ended when it was run alone.
 *
 * @param summary what happened, as a phrase
 * @param failed whether it failed, or at least did not end
 * @param thrown what it threw on the real JVM
 */
public record Replay(String summary, boolean failed, @Nullable Throwable thrown) {
  private static final Replay SUCCEEDS = new Replay("succeeds", false, null);
  private static final Replay REJECTED = new Replay("is removed by an assumption", false, null);

  /** Runs an input on the real JVM, or in the interpreter if it has a schedule. */
  public static Replay of(Task task, RealTest test, String replay) {
    Input input = task.inputs().parse(replay);
    if (!input.schedule().isEmpty()) {
      ExplorationLimits limits =
          new ExplorationLimits(
              Integer.MAX_VALUE, System.nanoTime() + task.timeBudget().toNanos(), 1);
      return of(new BuiltInExplorer().replay(task.subject(), input, limits));
    }
    try (RealRuns real =
        new RealRuns(
            test,
            task.timeBudget(),
            Deadlines.from(System.nanoTime(), task.timeBudget()),
            Distrust.NONE)) {
      return of(real.replay(input).ending());
    }
  }

  private static Replay of(Ending ending) {
    if (ending instanceof Ending.Failure failure) {
      return new Replay("fails", true, Throwables.printable(failure.thrown()));
    }
    if (ending instanceof Ending.Unknown unknown) {
      boolean failed = unknown.cause() != Ending.Cause.UNCOVERED;
      return new Replay(unknown.reason() + at(unknown.at()), failed, null);
    }
    return ending instanceof Ending.Success ? SUCCEEDS : REJECTED;
  }

  private static Replay of(Outcome outcome) {
    if (outcome instanceof Outcome.Scheduled scheduled) {
      return of(scheduled.every());
    }
    if (outcome instanceof Outcome.Failure failure) {
      StringBuilder text = new StringBuilder("fails with ");
      text.append(FailureTally.keyOf(failure, FailureTally.Source.SCHEDULED).name());
      text.append(at(failure.at()));
      text.append(failure.detail().isEmpty() ? "" : ": " + failure.detail());
      for (Concurrency.Step step : failure.interleaving()) {
        text.append("\n  ").append(step.thread()).append(' ').append(step.action());
        text.append(at(step.at()));
      }
      return new Replay(text.toString(), true, null);
    }
    if (outcome instanceof Outcome.Grey grey) {
      return new Replay("is grey: " + grey.detail() + at(grey.at()), false, null);
    }
    return outcome instanceof Outcome.Success ? SUCCEEDS : REJECTED;
  }

  private static String at(@Nullable SourceLine line) {
    return line == null ? "" : " at " + line;
  }
}
