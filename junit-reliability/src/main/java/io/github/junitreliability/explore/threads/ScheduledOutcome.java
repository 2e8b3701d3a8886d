package io.github.junitreliability.explore.threads;

import io.github.junitreliability.path.Outcome;
import java.util.List;

/**
 * How some inputs end under their schedules.
 *
 * @param schedule the thread of each step to the failure; empty if there is none
 */
public record ScheduledOutcome(Outcome outcome, List<String> schedule) {
  /** An outcome that needs no schedule. */
  public static ScheduledOutcome of(Outcome outcome) {
    return new ScheduledOutcome(outcome, List.of());
  }
}
