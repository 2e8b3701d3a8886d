package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.analysis.task.Requirements;
import io.github.junitreliability.explore.graph.StronglyConnectedComponents;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.ScheduleGraph;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.result.ExpectedCost;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Sample;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prices the failures of one profile. */
public final class Costs {
  private final Requirements requirements;
  private final Subject subject;
  private final BigFraction lowest;
  private final BigFraction highest;
  private final Map<String, BigFraction> byException = new HashMap<>();

  /** What other schedules may take from the expected cost of the failures shown, or add to it. */
  private final MassSum cheaper = new MassSum();

  private final MassSum dearer = new MassSum();

  public Costs(Requirements requirements, Subject subject) {
    this.requirements = requirements;
    this.subject = subject;
    NavigableSet<BigFraction> all = new TreeSet<>(requirements.costs().values());
    all.add(BigFraction.ONE);
    this.lowest = all.first();
    this.highest = all.last();
  }

  /** Prices what a real run threw, whose class may have been generated for that run. */
  public void meet(Throwable thrown) {
    byException.putIfAbsent(thrown.getClass().getName(), of(thrown.getClass()));
  }

  /** The cost of the type itself, or else of its nearest listed supertype. */
  private BigFraction of(@Nullable Class<?> type) {
    if (type == null) {
      return BigFraction.ONE;
    }
    BigFraction cost = requirements.costs().get(type.getName());
    return cost != null ? cost : of(type.getSuperclass());
  }

  private BigFraction of(String exception) {
    return exception.isEmpty()
        ? BigFraction.ONE
        : byException.computeIfAbsent(exception, this::load);
  }

  private BigFraction load(String exception) {
    ClassLoader loader = subject.classes().get(subject.classes().size() - 1).getClassLoader();
    try {
      return of(Class.forName(exception, false, loader));
    } catch (ClassNotFoundException e) {
      return highest;
    }
  }

  /**
   * Allows for inputs that fail in one way under the schedule that is shown, and perhaps in others
   * elsewhere. {@code EVERY} asks for the dearest way and {@code SOME} for the cheapest.
   *
   * @param graph all schedules; null if they are not known
   */
  public void allowForSchedules(
      Outcome.Failure shown, @Nullable ScheduleGraph graph, BigFraction mass) {
    if (lowest.equals(highest)) {
      return;
    }
    BigFraction own = of(shown.exception());
    NavigableSet<BigFraction> possible =
        new TreeSet<>(graph == null ? List.of(lowest, highest) : costsIn(graph));
    possible.add(own);
    if (subject.scheduling() != Scheduling.EVERY) {
      cheaper.add(mass.multiply(own.subtract(possible.first())));
    }
    if (subject.scheduling() != Scheduling.SOME) {
      dearer.add(mass.multiply(possible.last().subtract(own)));
    }
  }

  private List<BigFraction> costsIn(ScheduleGraph graph) {
    List<BigFraction> costs = new ArrayList<>();
    List<Integer> states = IntStream.range(0, graph.size()).boxed().toList();
    for (int state : states) {
      if (graph.outcome(state) instanceof Outcome.Failure failure) {
        costs.add(of(failure.exception()));
      } else if (graph.outcome(state) instanceof Outcome.Grey) {
        costs.addAll(List.of(lowest, highest));
      }
    }
    List<String> threads = graph.threads();
    IntFunction<List<Integer>> successors =
        state ->
            threads.stream()
                .filter(thread -> graph.canRun(state, thread))
                .map(thread -> graph.next(state, thread))
                .toList();
    // A cycle may be a run that never ends.
    if (StronglyConnectedComponents.of(states, successors).size() < states.size()
        || states.stream().anyMatch(state -> successors.apply(state).contains(state))) {
      costs.add(BigFraction.ONE);
    }
    return costs;
  }

  /** Whether the test says anything about costs. */
  public boolean areAsked() {
    return !requirements.costs().isEmpty() || requirements.maxExpectedCost() != null;
  }

  /** What is neither known to succeed nor to fail, by the masses and any sample, costs the most. */
  public ExpectedCost expected(List<FailureTally> groups, Totals totals, @Nullable Sample sample) {
    Map<String, ExpectedCost.Item> items = new LinkedHashMap<>();
    BigFraction known = BigFraction.ZERO;
    for (FailureTally group : groups) {
      String name = group.key().name();
      BigFraction cost = of(group.key().exception());
      BigFraction mass = totals.scale(group.ledger().total());
      known = known.add(cost.multiply(mass));
      items.merge(
          name,
          new ExpectedCost.Item(name, cost, mass),
          (a, b) -> new ExpectedCost.Item(name, cost, a.mass().add(mass)));
    }
    Masses masses = totals.masses();
    BigFraction mayFail = masses.upperBound().subtract(Requirements.lowerEnd(masses, sample));
    return new ExpectedCost(
        known.subtract(totals.scale(cheaper.value())),
        known.add(totals.scale(dearer.value())).add(highest.multiply(mayFail)),
        requirements.maxExpectedCost(),
        List.copyOf(items.values()));
  }
}
