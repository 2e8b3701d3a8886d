package io.github.junitreliability.explore.threads;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.ScheduleGraph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The worst and the best single schedule. It is fixed before the input is known, so it is searched
 * in the product of the graphs of all inputs, where each turn moves them all at once.
 */
public final class ExtremeSchedules implements Fairness.Graph {
  /**
   * An extreme schedule.
   *
   * @param pessimistic each graph's outcome under the schedule, with grey taken as failure
   * @param optimistic each graph's outcome under the extreme schedule with grey taken as success
   */
  public record Extreme(
      List<String> schedule, List<Outcome> pessimistic, List<Outcome> optimistic) {}

  /** Graphs that behave alike, by their minimal automaton. */
  private record Kind(ScheduleAutomaton automaton, BigFraction mass) {}

  private final List<String> threads;
  private final List<ReachableOutcomes> prospects;
  private final List<Kind> kinds = new ArrayList<>();
  private final List<List<Integer>> states = new ArrayList<>();
  private final List<int[]> successors = new ArrayList<>();

  private ExtremeSchedules(List<ScheduleGraph> graphs, List<BigFraction> masses) {
    threads =
        graphs.stream().flatMap(graph -> graph.threads().stream()).distinct().sorted().toList();
    prospects = graphs.stream().map(ReachableOutcomes::new).toList();
    Map<ScheduleAutomaton, BigFraction> alike = new LinkedHashMap<>();
    for (int i = 0; i < graphs.size(); i++) {
      alike.merge(ScheduleAutomaton.of(prospects.get(i), threads), masses.get(i), BigFraction::add);
    }
    alike.forEach((automaton, mass) -> kinds.add(new Kind(automaton, mass)));
  }

  /** Empty if the product has more than the given number of states. */
  public static Optional<Extreme> find(
      Scheduling measure, List<ScheduleGraph> graphs, List<BigFraction> masses, long maxStates) {
    ExtremeSchedules product = new ExtremeSchedules(graphs, masses);
    if (!product.explore(maxStates)) {
      return Optional.empty();
    }
    Set<Integer> endings = new TreeSet<>();
    Fairness.cycles(product).forEach(endings::addAll);
    for (int state = 0; state < product.size(); state++) {
      int at = state;
      if (product.threads.stream().allMatch(thread -> product.owed(at, thread).isEmpty())) {
        endings.add(state);
      }
    }
    List<String> low = product.extreme(measure, endings, ReachableOutcomes.SUCCESS);
    List<String> high = product.extreme(measure, endings, ReachableOutcomes.GREY);
    return Optional.of(new Extreme(low, product.outcomes(low), product.outcomes(high)));
  }

  private boolean explore(long maxStates) {
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    states.add(Collections.nCopies(kinds.size(), 0));
    numbers.put(states.get(0), 0);
    for (int state = 0; state < states.size(); state++) {
      if (states.size() > maxStates || Thread.currentThread().isInterrupted()) {
        return false;
      }
      int[] next = new int[threads.size()];
      for (int thread = 0; thread < next.length; thread++) {
        List<Integer> moved = new ArrayList<>(kinds.size());
        for (int kind = 0; kind < kinds.size(); kind++) {
          moved.add(kinds.get(kind).automaton.next(states.get(state).get(kind), thread));
        }
        Integer number = numbers.putIfAbsent(moved, states.size());
        next[thread] = number == null ? states.size() : number;
        if (number == null) {
          states.add(moved);
        }
      }
      successors.add(next);
    }
    return true;
  }

  /** The shortest schedule with the least, or most, mass that ends at least as well as given. */
  private List<String> extreme(Scheduling measure, Set<Integer> endings, int good) {
    Map<Integer, BigFraction> values = new HashMap<>();
    for (int state : endings) {
      BigFraction sum = BigFraction.ZERO;
      for (int kind = 0; kind < kinds.size(); kind++) {
        Kind each = kinds.get(kind);
        sum = each.automaton.ending(states.get(state).get(kind)) >= good ? sum.add(each.mass) : sum;
      }
      values.put(state, sum);
    }
    BigFraction wanted =
        measure == Scheduling.WORST
            ? Collections.min(values.values())
            : Collections.max(values.values());
    return Objects.requireNonNull(
            Fairness.shortest(this, state -> wanted.equals(values.get(state))))
        .getValue();
  }

  private List<Outcome> outcomes(List<String> schedule) {
    return prospects.stream().map(each -> each.under(schedule)).toList();
  }

  @Override
  public int size() {
    return states.size();
  }

  @Override
  public List<String> threads() {
    return threads;
  }

  @Override
  public int next(int state, String thread) {
    return successors.get(state)[threads.indexOf(thread)];
  }

  @Override
  public BitSet owed(int state, String thread) {
    int index = threads.indexOf(thread);
    BitSet owed = new BitSet();
    for (int kind = 0; kind < kinds.size(); kind++) {
      owed.set(
          kind * threads.size() + index,
          kinds.get(kind).automaton.canRun(states.get(state).get(kind), index));
    }
    return owed;
  }
}
