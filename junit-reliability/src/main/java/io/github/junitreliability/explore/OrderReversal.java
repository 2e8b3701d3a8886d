package io.github.junitreliability.explore;

import io.github.junitreliability.explore.harness.Driver;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.explore.threads.ScheduledOutcome;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Undecided;
import java.util.List;

/**
 * Runs a path a second time, with every unspecified order reversed, if it has seen one. Inputs keep
 * their outcome only where both runs agree.
 */
final class OrderReversal {
  private OrderReversal() {}

  /**
   * Whether a state that has ended should run again. Draws that were summarised, or that went round
   * a cycle, cannot be made a second time.
   */
  static boolean isDue(ExecutionState state, Outcome outcome) {
    return state.sawOrderAt != null
        && state.inUsualOrder == null
        && !(outcome instanceof Outcome.Grey)
        && state.constraints.summary() == null
        && state.after == null
        && !state.constraints.program().hasUsageModel();
  }

  static void start(ExecutionState state, ScheduledOutcome ended, Driver driver) {
    boolean drew = state.machine.threads.stream().anyMatch(thread -> thread.draws > 0);
    state.startAgain(ended);
    driver.start(state.machine);
    state.machine.stopsAtJoins &= !drew;
    state.nonTermination.restart(state.machine);
  }

  /** The outcome of a state that has ended for good. */
  static ScheduledOutcome conclude(ExecutionState state, ScheduledOutcome ended) {
    ScheduledOutcome first = state.inUsualOrder;
    if (first == null || ended.outcome() instanceof Outcome.Grey) {
      return ended;
    }
    if (kinds(first.outcome()).equals(kinds(ended.outcome()))) {
      return first;
    }
    String detail = "ends otherwise if an order that Java leaves unspecified is reversed";
    return ScheduledOutcome.of(
        new Outcome.Grey(Undecided.ORDER, detail, state.sawOrderAt, UsageContext.NONE));
  }

  private static List<Class<?>> kinds(Outcome outcome) {
    return outcome instanceof Outcome.Scheduled scheduled
        ? List.of(scheduled.every().getClass(), scheduled.some().getClass())
        : List.of(outcome.getClass(), outcome.getClass());
  }
}
