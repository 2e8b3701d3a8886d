package io.github.junitreliability.explore.threads;

import io.github.junitreliability.path.ScheduleGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A graph of schedules with nothing but what the measures need. A state from which every schedule
 * ends alike counts as ended, and states that no schedule tells apart are one (Moore's algorithm).
 *
 * @param rows for each state, the next one for each thread, or -1 if it cannot run; then its ending
 */
record ScheduleAutomaton(List<List<Integer>> rows) {
  static ScheduleAutomaton of(ReachableOutcomes prospects, List<String> threads) {
    ScheduleGraph graph = prospects.graph();
    List<List<Integer>> rows = new ArrayList<>();
    for (int state = 0; state < graph.size(); state++) {
      List<Integer> row = new ArrayList<>();
      for (String thread : threads) {
        boolean moves = !prospects.isSettled(state) && graph.canRun(state, thread);
        row.add(moves ? graph.next(state, thread) : -1);
      }
      row.add(prospects.rank(state));
      rows.add(row);
    }
    return new ScheduleAutomaton(minimal(rows));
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
