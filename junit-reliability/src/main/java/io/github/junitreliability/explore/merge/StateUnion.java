package io.github.junitreliability.explore.merge;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.markov.LiveConditions;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.explore.state.StimulusSequence;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Joins states that are in the same state into one, whose conditions are a disjoint union. */
final class StateUnion {
  /** Paths that relate their inputs in more ways than this count faster apart than as a union. */
  private static final int MOST_RELATIONS = 4;

  private StateUnion() {}

  /**
   * One state for the inputs of all; null if there is but one, or their union cannot be counted.
   */
  static @Nullable ExecutionState merge(List<Arrival> group) {
    Region region = group.size() == 1 ? null : region(group);
    if (region == null || !region.mass().isExact()) {
      return null;
    }
    StimulusSequence route = route(group);
    ExecutionState merged = group.get(0).state();
    // Its values were simplified by its own conditions, which the others do not share.
    StateFingerprint.replaceTerms(merged.machine, term -> term);
    merged.constraints = merged.constraints.with(region, merged.constraints.depth());
    merged.setRoute(route);
    return merged;
  }

  private static @Nullable Region region(List<Arrival> group) {
    Set<Cond> common = new LinkedHashSet<>(conditions(group.get(0)));
    for (Arrival each : group) {
      common.retainAll(new HashSet<>(conditions(each)));
    }
    List<Cond> own = new ArrayList<>();
    for (Arrival each : group) {
      List<Cond> parts = conditions(each).stream().filter(part -> !common.contains(part)).toList();
      if (parts.stream().filter(part -> part.variables().size() > 1).count() > MOST_RELATIONS) {
        return null;
      }
      own.add(Cond.all(parts));
    }
    common.add(Cond.union(own));
    return Region.all().andAll(List.copyOf(common));
  }

  /** Null where later conditions, or a profile, would not narrow each of the runs alike. */
  private static @Nullable StimulusSequence route(List<Arrival> group) {
    Map<List<String>, StimulusSequence> bySequence = new LinkedHashMap<>();
    Set<BigFraction> shares = new HashSet<>();
    for (Arrival each : group) {
      StimulusSequence route = each.state().route();
      if (route == null) {
        return null;
      }
      bySequence.merge(route.sequence(), route, StimulusSequence::plus);
      shares.add(route.probability().divide(each.state().constraints.region().mass().lower()));
    }
    boolean alike = (bySequence.size() == 1 && shares.size() == 1) || differOnlyInDeadDraws(group);
    return alike
        ? bySequence.values().stream().reduce(StimulusSequence::likelier).orElseThrow()
        : null;
  }

  private static boolean differOnlyInDeadDraws(List<Arrival> group) {
    return group.get(0).closed()
        && group.stream()
                .map(
                    each ->
                        LiveConditions.digest(
                            LiveConditions.of(conditions(each), List.of()).kept()))
                .distinct()
                .count()
            == 1;
  }

  private static List<Cond> conditions(Arrival arrival) {
    return arrival.state().constraints.region().conditions();
  }
}
