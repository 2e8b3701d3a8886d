package io.github.junitreliability.path;

import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Undecided;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a path ends. */
public sealed interface Outcome {
  Success SUCCESS = new Success();
  Rejected REJECTED = new Rejected();

  /** The test returns, or throws an allowed type. */
  record Success() implements Outcome {}

  /** An assumption fails, or a record's constructor refuses its components. */
  record Rejected() implements Outcome {}

  /**
   * The test fails.
   *
   * @param exception the binary name of what is thrown; empty if nothing is
   * @param detail for a deadlock or a race, who does what; otherwise empty
   * @param interleaving the steps to the failure, if it needs a schedule; otherwise empty
   */
  record Failure(
      Kind kind,
      String exception,
      @Nullable SourceLine at,
      String detail,
      List<Concurrency.Step> interleaving,
      UsageContext context)
      implements Outcome {
    /** The same failure with the steps that lead to it. */
    public Failure with(List<Concurrency.Step> steps) {
      return new Failure(kind, exception, at, detail, steps, context);
    }

    /** The ways to fail. */
    public enum Kind {
      EXCEPTION,
      EXIT,
      ENDLESS_LOOP,
      ENDLESS_RECURSION,
      DEADLOCK,
      RACE
    }
  }

  /**
   * The outcome is not known.
   *
   * @param detail what the code does, as in "calls the native method java.io.File.exists"
   */
  record Grey(Undecided reason, String detail, @Nullable SourceLine at, UsageContext context)
      implements Outcome {}

  /**
   * The inputs start threads, and all of them behave alike under each schedule.
   *
   * @param every the outcome by {@code Scheduling.EVERY}
   * @param some the outcome by {@code Scheduling.SOME}
   * @param graph what the worst and the best schedule are searched in; null if it was reduced
   */
  record Scheduled(
      Outcome every, Outcome some, List<Concurrency.Race> races, @Nullable ScheduleGraph graph)
      implements Outcome {}
}
