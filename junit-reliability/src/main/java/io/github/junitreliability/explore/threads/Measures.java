package io.github.junitreliability.explore.threads;

import io.github.junitreliability.explore.Trail;
import io.github.junitreliability.path.Context;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.vm.Strand;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the outcomes under every schedule, and under some, off a graph of states. */
final class Measures {
  private Measures() {}

  /**
   * Labels the inputs of a graph.
   *
   * @param unexplored the outcome of the schedules that the graph lacks; null if it has all
   * @param searchable whether its turns are those that the worst and best schedules are made of
   */
  static LabelledPath label(
      Trail trail,
      StateGraph graph,
      @Nullable Outcome unexplored,
      List<Concurrency.Race> races,
      boolean searchable) {
    Map<Integer, Outcome> endings = new HashMap<>();
    for (int state = 0; state < graph.size(); state++) {
      Outcome outcome = graph.outcome(state);
      if (outcome != null) {
        endings.put(state, outcome);
      }
    }
    if (unexplored == null) {
      Fairness.cycles(graph)
          .forEach(cycle -> cycle.forEach(state -> endings.put(state, graph.endless(state))));
    }
    Outcome grey =
        endings.values().stream()
            .filter(Outcome.Grey.class::isInstance)
            .findFirst()
            .orElse(unexplored);
    if (endings.containsValue(Outcome.REJECTED)) {
      boolean always =
          grey == null && endings.values().stream().allMatch(Outcome.Rejected.class::isInstance);
      String detail = "makes an assumption that may depend on the schedule";
      return trail.label(
          always
              ? Outcome.REJECTED
              : new Outcome.Grey(Outcome.Grey.Reason.SCHEDULE, detail, null, Context.NONE),
          List.of());
    }
    Map.Entry<Integer, List<String>> failing =
        Fairness.shortest(graph, state -> endings.get(state) instanceof Outcome.Failure);
    List<String> schedule = new ArrayList<>();
    Outcome every = grey == null ? Outcome.SUCCESS : grey;
    if (failing != null) {
      List<Concurrency.Step> steps = new ArrayList<>();
      for (StateGraph.Edge edge : graph.follow(failing.getValue())) {
        schedule.addAll(Collections.nCopies(edge.turns(), edge.thread()));
        String thread =
            edge.thread().equals(StateGraph.CLOCK)
                ? edge.thread()
                : new Strand(edge.thread()).title();
        steps.add(
            new Concurrency.Step(
                thread,
                edge.access() == null ? "starts" : edge.access().toString(),
                edge.access() == null ? null : edge.at()));
      }
      Outcome.Failure failure =
          (Outcome.Failure) Objects.requireNonNull(endings.get(failing.getKey()));
      if (steps.isEmpty()) {
        // Other threads were running, so the real JVM need not fail in the same way.
        steps.add(new Concurrency.Step(new Strand("").title(), "fails", failure.at()));
      }
      every =
          new Outcome.Failure(
              failure.kind(),
              failure.exception(),
              failure.at(),
              failure.detail(),
              steps,
              failure.context());
    }
    Outcome some =
        endings.containsValue(Outcome.SUCCESS) ? Outcome.SUCCESS : grey == null ? every : grey;
    return trail.label(
        new Outcome.Scheduled(every, some, races, searchable ? graph : null), schedule);
  }
}
