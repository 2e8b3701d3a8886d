package io.github.junitreliability.explore.threads;

import io.github.junitreliability.explore.Components;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.ScheduleGraph;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A graph of schedules with nothing but what the measures need. A state from which every schedule
 * ends alike counts as ended, and states that no schedule tells apart are one (Moore's algorithm).
 *
 * @param rows for each state, the next one for each thread, or -1 if it cannot run; then its ending
 */
record Automaton(List<List<Integer>> rows) {
  static final int FAILURE = 0;
  static final int GREY = 1;
  static final int SUCCESS = 2;

  /** A graph's states as a fair run sees them. */
  private record Walk(ScheduleGraph graph, List<String> threads, int size)
      implements Fairness.Graph {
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

  static Automaton of(ScheduleGraph graph, List<String> threads) {
    List<Set<Integer>> possible = possibleEndings(graph, threads);
    List<List<Integer>> rows = new ArrayList<>();
    for (int state = 0; state < graph.size(); state++) {
      boolean settled = possible.get(state).size() == 1;
      List<Integer> row = new ArrayList<>();
      for (String thread : threads) {
        row.add(!settled && graph.canRun(state, thread) ? graph.next(state, thread) : -1);
      }
      row.add(settled ? possible.get(state).iterator().next() : rank(graph.endless(state)));
      rows.add(row);
    }
    return new Automaton(minimal(rows));
  }

  private static int rank(Outcome outcome) {
    return outcome instanceof Outcome.Success
        ? SUCCESS
        : outcome instanceof Outcome.Failure ? FAILURE : GREY;
  }

  private static List<Set<Integer>> possibleEndings(ScheduleGraph graph, List<String> threads) {
    List<Integer> all = IntStream.range(0, graph.size()).boxed().toList();
    List<Set<Integer>> possible = new ArrayList<>();
    for (int state : all) {
      Outcome outcome = graph.outcome(state);
      possible.add(outcome == null ? new HashSet<>() : new HashSet<>(List.of(rank(outcome))));
    }
    for (List<Integer> cycle : Fairness.cycles(new Walk(graph, threads, graph.size()))) {
      possible.get(cycle.get(0)).add(rank(graph.endless(cycle.get(0))));
    }
    for (List<Integer> component :
        Components.of(
            all, state -> threads.stream().map(thread -> graph.next(state, thread)).toList())) {
      Set<Integer> reachable = new HashSet<>();
      for (int state : component) {
        reachable.addAll(possible.get(state));
        threads.forEach(thread -> reachable.addAll(possible.get(graph.next(state, thread))));
      }
      component.forEach(state -> possible.set(state, reachable));
    }
    return possible;
  }

  /** The outcome of a run that has ended as far as the measures go, or that stays where it is. */
  static Outcome eventually(ScheduleGraph graph, List<String> threads, int state) {
    Set<Integer> possible = possibleEndings(graph, threads).get(state);
    Set<Integer> seen = new HashSet<>(List.of(state));
    for (Deque<Integer> open = new ArrayDeque<>(seen); possible.size() == 1 && !open.isEmpty(); ) {
      int at = open.remove();
      Outcome outcome = graph.outcome(at);
      if (outcome != null) {
        return outcome;
      }
      threads.stream().map(thread -> graph.next(at, thread)).filter(seen::add).forEach(open::add);
    }
    return possible.equals(Set.of(SUCCESS)) ? Outcome.SUCCESS : graph.endless(state);
  }

  private static List<List<Integer>> minimal(List<List<Integer>> rows) {
    int[] block = new int[rows.size()];
    for (int blocks = 0; ; ) {
      Map<List<Integer>, Integer> numbers = new HashMap<>();
      int[] refined = new int[block.length];
      for (int state = 0; state < block.length; state++) {
        List<Integer> signature = renamed(rows.get(state), block);
        signature.add(block[state]);
        refined[state] = numbers.computeIfAbsent(signature, key -> numbers.size());
      }
      block = refined;
      if (numbers.size() == blocks) {
        return inOrderMet(rows, block);
      }
      blocks = numbers.size();
    }
  }

  private static List<Integer> renamed(List<Integer> row, int[] names) {
    List<Integer> renamed = new ArrayList<>(row);
    for (int thread = 0; thread < row.size() - 1; thread++) {
      renamed.set(thread, row.get(thread) < 0 ? -1 : names[row.get(thread)]);
    }
    return renamed;
  }

  /** One row for each block, numbered breadth first, so that equal automata have equal rows. */
  private static List<List<Integer>> inOrderMet(List<List<Integer>> rows, int[] block) {
    Map<Integer, Integer> numbers = new HashMap<>(Map.of(block[0], 0));
    List<Integer> representatives = new ArrayList<>(List.of(0));
    for (int next = 0; next < representatives.size(); next++) {
      List<Integer> row = rows.get(representatives.get(next));
      for (int target : row.subList(0, row.size() - 1)) {
        if (target >= 0 && numbers.putIfAbsent(block[target], representatives.size()) == null) {
          representatives.add(target);
        }
      }
    }
    int[] names = Arrays.stream(block).map(each -> numbers.getOrDefault(each, -1)).toArray();
    return representatives.stream().map(state -> renamed(rows.get(state), names)).toList();
  }

  boolean canRun(int state, int thread) {
    return rows.get(state).get(thread) >= 0;
  }

  int next(int state, int thread) {
    return canRun(state, thread) ? rows.get(state).get(thread) : state;
  }

  /** How a run ends that stays in this state, or goes round through it for ever. */
  int ending(int state) {
    return rows.get(state).get(rows.get(state).size() - 1);
  }
}
