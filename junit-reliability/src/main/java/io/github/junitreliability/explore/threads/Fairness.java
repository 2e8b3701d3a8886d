package io.github.junitreliability.explore.threads;

import io.github.junitreliability.explore.graph.StronglyConnectedComponents;
import io.github.junitreliability.path.ScheduleGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cycles that a fair schedule can stay in: those in which every thread that can run again
 * and again does. This is the emptiness check of a Streett automaton.
 */
final class Fairness {
  /** States, and for each thread the one state that its turn leads to. */
  interface Graph {
    int size();

    List<String> threads();

    int next(int state, String thread);

    /**
     * The debts that a thread's turn in a state pays; they arise whenever a run is in that state.
     */
    BitSet owed(int state, String thread);
  }

  /** One graph of schedules, in which a thread is owed a turn wherever it can run. */
  private record Single(ScheduleGraph graph, int size, List<String> threads) implements Graph {
    @Override
    public int next(int state, String thread) {
      return graph.next(state, thread);
    }

    @Override
    public BitSet owed(int state, String thread) {
      BitSet owed = new BitSet();
      owed.set(threads.indexOf(thread), graph.canRun(state, thread));
      return owed;
    }
  }

  private Fairness() {}

  /** The graph as it is now. */
  static Graph of(ScheduleGraph graph) {
    return new Single(graph, graph.size(), graph.threads());
  }

  /** The sets of states that a fair run can stay in for ever. */
  static List<List<Integer>> cycles(Graph graph) {
    List<List<Integer>> fair = new ArrayList<>();
    Deque<List<Integer>> open =
        new ArrayDeque<>(List.of(IntStream.range(0, graph.size()).boxed().toList()));
    while (!open.isEmpty()) {
      for (List<Integer> component :
          StronglyConnectedComponents.of(open.pop(), state -> successors(graph, state))) {
        if (component.size() == 1 && !staysPut(graph, component.get(0))) {
          continue;
        }
        Set<Integer> members = new HashSet<>(component);
        BitSet unpaid = new BitSet();
        BitSet paid = new BitSet();
        for (int state : component) {
          for (String thread : graph.threads()) {
            (members.contains(graph.next(state, thread)) ? paid : unpaid)
                .or(graph.owed(state, thread));
          }
        }
        unpaid.andNot(paid);
        if (unpaid.isEmpty() && !paid.isEmpty()) {
          fair.add(component);
        } else if (!paid.isEmpty()) {
          open.push(
              component.stream()
                  .filter(
                      state ->
                          graph.threads().stream()
                              .noneMatch(thread -> graph.owed(state, thread).intersects(unpaid)))
                  .toList());
        }
      }
    }
    return fair;
  }

  private static boolean staysPut(Graph graph, int state) {
    for (String thread : graph.threads()) {
      if (graph.next(state, thread) == state && !graph.owed(state, thread).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private static List<Integer> successors(Graph graph, int state) {
    List<Integer> next = new ArrayList<>();
    for (String thread : graph.threads()) {
      next.add(graph.next(state, thread));
    }
    return next;
  }

  /**
   * A shortest schedule from the first state to a wanted one, and that state; null if there is
   * none.
   */
  static Map.@Nullable Entry<Integer, List<String>> shortest(Graph graph, IntPredicate wanted) {
    Map<Integer, Map.Entry<Integer, String>> cameBy = new HashMap<>();
    for (Deque<Integer> open = new ArrayDeque<>(List.of(0)); !open.isEmpty(); ) {
      int state = open.remove();
      if (wanted.test(state)) {
        List<String> schedule = new ArrayList<>();
        for (Map.Entry<Integer, String> turn = cameBy.get(state);
            turn != null;
            turn = cameBy.get(turn.getKey())) {
          schedule.add(turn.getValue());
        }
        Collections.reverse(schedule);
        return Map.entry(state, schedule);
      }
      for (String thread : graph.threads()) {
        int next = graph.next(state, thread);
        if (next != 0 && cameBy.putIfAbsent(next, Map.entry(state, thread)) == null) {
          open.add(next);
        }
      }
    }
    return null;
  }
}
