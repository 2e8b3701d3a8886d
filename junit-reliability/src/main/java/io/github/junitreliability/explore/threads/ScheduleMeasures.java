package io.github.junitreliability.explore.threads;

import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.VmThread;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the outcomes under every schedule, and under some, off a graph of states. */
final class ScheduleMeasures {
  private static final int LONGEST_ROUND = 20;

  private ScheduleMeasures() {}

  /**
   * The outcome of the inputs of a graph.
   *
   * @param unexplored the outcome of the schedules that the graph lacks; null if it has all
   * @param searchable whether its turns are those that the worst and best schedules are made of
   */
  static ScheduledOutcome of(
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
    if (unexplored == null && graph.mayHaveCycles) {
      Fairness.cycles(Fairness.of(graph))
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
      return new ScheduledOutcome(
          always
              ? Outcome.REJECTED
              : new Outcome.Grey(Undecided.SCHEDULE, detail, null, UsageContext.NONE),
          List.of());
    }
    Map.Entry<Integer, List<String>> failing =
        endings.values().stream().noneMatch(Outcome.Failure.class::isInstance)
            ? null
            : Fairness.shortest(
                Fairness.of(graph), state -> endings.get(state) instanceof Outcome.Failure);
    List<String> schedule = new ArrayList<>();
    Outcome every = grey == null ? Outcome.SUCCESS : grey;
    if (failing != null) {
      Outcome.Failure failure =
          (Outcome.Failure) Objects.requireNonNull(endings.get(failing.getKey()));
      List<Concurrency.Step> steps = new ArrayList<>();
      String last = "";
      for (StateGraph.Edge edge : graph.follow(failing.getValue())) {
        schedule.addAll(Collections.nCopies(edge.turns(), edge.thread()));
        steps.add(stepOf(edge));
        last = edge.thread();
      }
      if (graph.outcome(failing.getKey()) == null) {
        steps.addAll(round(graph, failing.getKey(), endings.keySet()));
      } else {
        steps.add(Story.ending(last, failure));
      }
      every = failure.with(steps);
    }
    Outcome some =
        endings.containsValue(Outcome.SUCCESS) ? Outcome.SUCCESS : grey == null ? every : grey;
    return new ScheduledOutcome(
        new Outcome.Scheduled(every, some, races, searchable ? graph : null), schedule);
  }

  private static Concurrency.Step stepOf(StateGraph.Edge edge) {
    String thread =
        edge.thread().equals(StateGraph.CLOCK) ? edge.thread() : VmThread.title(edge.thread());
    return edge.operation() == null
        ? new Concurrency.Step(thread, "starts", null)
        : PendingOperations.stepOf(thread, edge.operation().text(), edge.at());
  }

  /** Some turns from a state that stay on its cycle, until a state comes again. */
  private static List<Concurrency.Step> round(StateGraph graph, int start, Set<Integer> cyclic) {
    List<Concurrency.Step> steps = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    String thread = "";
    for (int state = start; seen.add(state) && steps.size() < LONGEST_ROUND; ) {
      StateGraph.Edge edge =
          graph.state(state).edges().stream()
              .filter(each -> cyclic.contains(each.to()) && graph.outcome(each.to()) == null)
              .findFirst()
              .orElseThrow();
      steps.add(stepOf(edge));
      thread = steps.get(steps.size() - 1).thread();
      state = edge.to();
    }
    steps.add(new Concurrency.Step(thread, "goes on like this for ever", null));
    return steps;
  }
}
