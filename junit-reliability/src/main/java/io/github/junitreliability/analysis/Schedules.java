package io.github.junitreliability.analysis;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.ScheduleGraph;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;

/** Until threads are explored, no schedule is found. */
final class Schedules {
  record Extreme(List<String> schedule, List<Outcome> pessimistic, List<Outcome> optimistic) {}

  private Schedules() {}

  static Optional<Extreme> find(
      Scheduling measure, List<ScheduleGraph> graphs, List<BigFraction> masses, long maxStates) {
    return Optional.empty();
  }
}
