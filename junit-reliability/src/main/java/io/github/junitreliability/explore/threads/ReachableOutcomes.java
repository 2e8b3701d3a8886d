package io.github.junitreliability.explore.threads;

import io.github.junitreliability.explore.graph.StronglyConnectedComponents;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.ScheduleGraph;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** How the runs from each state of a graph can end, with the endings ranked from worst to best. */
final class ReachableOutcomes {
  static final int FAILURE = 0;
  static final int GREY = 1;
  static final int SUCCESS = 2;

  private final ScheduleGraph graph;

  /** For each state, a bit for each rank. */
  private final int[] possible;

  ReachableOutcomes(ScheduleGraph graph) {
    this.graph = graph;
    this.possible = new int[graph.size()];
    for (int state = 0; state < possible.length; state++) {
      Outcome outcome = graph.outcome(state);
      possible[state] = outcome == null ? 0 : 1 << rankOf(outcome);
    }
    for (List<Integer> cycle : Fairness.cycles(Fairness.of(graph))) {
      possible[cycle.get(0)] |= 1 << rankOf(graph.endless(cycle.get(0)));
    }
    List<Integer> all = IntStream.range(0, possible.length).boxed().toList();
    StronglyConnectedComponents.of(all, this::successors).forEach(this::gather);
  }

  private static int rankOf(Outcome outcome) {
    return outcome instanceof Outcome.Success
        ? SUCCESS
        : outcome instanceof Outcome.Failure ? FAILURE : GREY;
  }

  private List<Integer> successors(int state) {
    return graph.threads().stream().map(thread -> graph.next(state, thread)).toList();
  }

  /** A component comes after all that it leads to. */
  private void gather(List<Integer> component) {
    int reachable = 0;
    for (int state : component) {
      reachable |= possible[state];
      for (int next : successors(state)) {
        reachable |= possible[next];
      }
    }
    for (int state : component) {
      possible[state] = reachable;
    }
  }

  ScheduleGraph graph() {
    return graph;
  }

  /** Whether all runs from the state end alike. */
  boolean isSettled(int state) {
    return Integer.bitCount(possible[state]) == 1;
  }

  /**
   * The rank of a settled state; of any other, that of a run that goes round through it for ever.
   */
  int rank(int state) {
    return isSettled(state)
        ? Integer.numberOfTrailingZeros(possible[state])
        : rankOf(graph.endless(state));
  }

  /** The outcome of a schedule that leads to a settled state, or that stays where it has led. */
  Outcome under(List<String> schedule) {
    int state = 0;
    for (String thread : schedule) {
      state = graph.next(state, thread);
    }
    Set<Integer> seen = new HashSet<>(List.of(state));
    for (Deque<Integer> open = new ArrayDeque<>(seen); isSettled(state) && !open.isEmpty(); ) {
      int at = open.remove();
      Outcome outcome = graph.outcome(at);
      if (outcome != null) {
        return outcome;
      }
      successors(at).stream().filter(seen::add).forEach(open::add);
    }
    return rank(state) == SUCCESS ? Outcome.SUCCESS : graph.endless(state);
  }
}
