package io.github.junitreliability.explore.joint;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.count.bdd.Prover;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Origin;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.term.Cond;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Gathers the inputs of each outcome but success, and counts them. Success is what they leave. */
final class JointOutcomes {
  /** What the prover may spend on showing that an ending cannot be reached. */
  private static final long STEPS_PER_ENDING = 100_000_000;

  private final Prover prover;
  private final Map<Outcome, List<Guard>> guards = new LinkedHashMap<>();

  JointOutcomes(Prover prover) {
    this.prover = prover;
  }

  void add(Outcome outcome, Guard guard) {
    if (!(outcome instanceof Outcome.Success) && !isUnreachable(guard)) {
      if (outcome instanceof Outcome.Grey grey
          && Region.all().and(Cond.all(guard.conditions())) != null) {
        throw new JointSearch.GivenUp(grey.detail());
      }
      guards.computeIfAbsent(outcome, unused -> new ArrayList<>()).add(guard);
    }
  }

  List<LabelledPath> paths(InputSpace inputs) {
    List<LabelledPath> paths = new ArrayList<>();
    List<Cond> others = new ArrayList<>();
    guards.forEach(
        (outcome, ends) -> {
          Cond condition = Cond.all(GuardTree.of(ends).union().conditions());
          Region region = counted(condition);
          if (region != null) {
            others.add(condition.not());
            paths.add(path(region, outcome, inputs));
          }
        });
    Region rest = counted(Cond.all(others));
    if (rest != null) {
      paths.add(path(rest, Outcome.SUCCESS, inputs));
    }
    return paths;
  }

  private LabelledPath path(Region region, Outcome outcome, InputSpace inputs) {
    return new LabelledPath(
        region, BigFraction.ONE, outcome, LabelledPath.ANY_DEPTH, Origin.plain(inputs));
  }

  /** Null if it has no mass. */
  private @Nullable Region counted(Cond condition) {
    Optional<Prover.Count> count =
        condition.variables().isEmpty() ? Optional.empty() : prover.count(condition);
    if (count.isPresent()) {
      return count.get().weight().isZero() ? null : Region.counted(condition, count.get());
    }
    Region region = Region.all().and(condition);
    if (region != null && !region.mass().isExact()) {
      throw new JointSearch.GivenUp("too hard to count");
    }
    return region;
  }

  private boolean isUnreachable(Guard guard) {
    List<Cond> slice = guard.slice();
    return prover.refutes(slice, STEPS_PER_ENDING)
        || (slice.size() < guard.height && prover.refutes(guard.conditions(), STEPS_PER_ENDING));
  }
}
