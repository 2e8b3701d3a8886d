package io.github.junitreliability.explore.joint;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.count.core.Count;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.proof.Prover;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Origin;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers the inputs of each outcome, and counts them. The hardest is what the others leave. */
final class JointOutcomes {
  /** What the prover may spend on showing that an ending cannot be reached. */
  private static final long STEPS_PER_ENDING = 100_000_000;

  /** What a diagram may cost before the counter is asked, and afterwards. */
  private static final long FIRST_COUNT = 2_000_000;

  private static final long LAST_COUNT = 60_000_000;

  /**
   * A condition of up to so many nodes is counted in any case, which finds its simplest example.
   */
  private static final int MOST_RECOUNTED = 30;

  private final Prover prover;
  private final FreeOrders orders;
  private final Map<Outcome, List<Guard>> ends = new LinkedHashMap<>();

  JointOutcomes(Prover prover, FreeOrders orders) {
    this.prover = prover;
    this.orders = orders;
  }

  void clear() {
    ends.clear();
  }

  void add(Outcome outcome, Guard guard) {
    if (outcome instanceof Outcome.Success || !isUnreachable(guard)) {
      if (outcome instanceof Outcome.Grey grey
          && Region.all().and(Cond.all(guard.conditions())) != null) {
        throw new JointSearch.GivenUp(grey.detail());
      }
      ends.computeIfAbsent(outcome, unused -> new ArrayList<>()).add(guard);
    }
  }

  List<LabelledPath> paths(InputSpace inputs) {
    Map<Outcome, Cond> conditions = conditions();
    List<Outcome> easiestFirst = new ArrayList<>(conditions.keySet());
    easiestFirst.sort(
        Comparator.comparingInt(outcome -> Objects.requireNonNull(conditions.get(outcome)).bulk()));
    List<LabelledPath> paths = new ArrayList<>();
    BigFraction left = BigFraction.ONE;
    for (int i = 0; i < easiestFirst.size() && left.getNumerator().signum() != 0; i++) {
      Outcome outcome = easiestFirst.get(i);
      Cond condition = Objects.requireNonNull(conditions.get(outcome));
      Region region = i == easiestFirst.size() - 1 ? withMass(condition, left) : counted(condition);
      if (region != null) {
        left = left.subtract(region.mass().lower());

        paths.add(
            new LabelledPath(
                region, BigFraction.ONE, outcome, LabelledPath.ANY_DEPTH, Origin.plain(inputs)));
      }
    }
    return paths;
  }

  private Map<Outcome, Cond> conditions() {
    Map<Outcome, Cond> conditions = new LinkedHashMap<>();
    for (Outcome outcome : ends.keySet()) {
      if (!(outcome instanceof Outcome.Success)) {
        conditions.put(outcome, prover.simplest(union(outcome)));
      }
    }
    Cond others = Cond.any(conditions.values());
    if (orders.bearOn(others)) {
      throw new JointSearch.GivenUp("the order of a hash table");
    }
    if (ends.containsKey(Outcome.SUCCESS)) {
      Cond own = others.isFalse() ? Cond.TRUE : union(Outcome.SUCCESS);
      conditions.put(
          Outcome.SUCCESS, own.bulk() < others.bulk() && !orders.bearOn(own) ? own : others.not());
    }
    return conditions;
  }

  private Cond union(Outcome outcome) {
    return Cond.all(
        GuardTree.of(Objects.requireNonNull(ends.get(outcome)), new Choices())
            .union()
            .conditions());
  }

  /** It need not be counted, if an example is at hand. */
  private @Nullable Region withMass(Cond condition, BigFraction mass) {
    Optional<Map<Var, Long>> example =
        condition.bulk() < MOST_RECOUNTED ? Optional.empty() : prover.example(condition);
    if (example.isEmpty()) {
      return counted(condition);
    }
    BigFraction weight =
        condition.variables().stream()
            .map(input -> new BigFraction(input.distribution().denominator()))
            .reduce(mass, BigFraction::multiply);
    return Region.counted(
        condition, new Count(Weight.exactly(weight.getNumerator()), example.get()));
  }

  /** Null if it has no mass. */
  private @Nullable Region counted(Cond condition) {
    Optional<Count> count =
        condition.variables().isEmpty() ? Optional.empty() : prover.count(condition, FIRST_COUNT);
    if (count.isEmpty()) {
      Region region = Region.all().and(condition);
      if (region == null || region.mass().isExact()) {
        return region;
      }
      count = prover.count(condition, LAST_COUNT);
    }
    Count found = count.orElseThrow(() -> new JointSearch.GivenUp("too hard to count"));
    return found.weight().isZero() ? null : Region.counted(condition, found);
  }

  private boolean isUnreachable(Guard guard) {
    List<Cond> slice = guard.slice();
    return prover.refutes(slice, STEPS_PER_ENDING)
        || (slice.size() < guard.height && prover.refutes(guard.conditions(), STEPS_PER_ENDING));
  }
}
