package io.github.junitreliability.explore.markov;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.state.StimulusSequence;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.term.Digest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The most probable failing sequences of stimuli, by Dijkstra's algorithm over a chain's states.
 * Profiles weigh the parameters differently, so there is one for each region of them.
 */
public final class LikeliestFailures {
  private static final int MOST_FAILURES = 100_000;

  /** Failures that every profile weighs alike: by their conditions on parameters and structures. */
  private record Alike(Digest conditions, BigFraction structures) {}

  private record Failing(LabelledPath path, StimulusSequence route) {
    Failing likelier(Failing other) {
      return other.route.probability().compareTo(route.probability()) > 0 ? other : this;
    }
  }

  private final Map<Integer, Map<Integer, StimulusSequence>> routes = new HashMap<>();
  private final Map<Integer, Map<Alike, Failing>> failures = new HashMap<>();
  private int held;
  private boolean unknown;

  /** Notes a way between two states; {@link VisitEquations#CONSTANT} is the start. */
  public void add(int from, int to, @Nullable StimulusSequence route) {
    unknown |= route == null;
    if (route != null && !unknown) {
      routes
          .computeIfAbsent(from, state -> new TreeMap<>())
          .merge(to, route, StimulusSequence::likelier);
    }
  }

  /** Notes a way from a state to a failure. */
  public void addFailure(int from, LabelledPath path, @Nullable StimulusSequence route) {
    unknown |= route == null || held > MOST_FAILURES;
    if (route != null && !unknown) {
      Digest kept = LiveConditions.digest(LiveConditions.onParameters(path.region()));
      Map<Alike, Failing> known = failures.computeIfAbsent(from, state -> new LinkedHashMap<>());
      Alike alike = new Alike(kept, path.weight());
      held += known.containsKey(alike) ? 0 : 1;
      known.merge(alike, new Failing(path, route), Failing::likelier);
    }
  }

  /** The runs, which are disjoint; none if some route was not followed. */
  public List<PathEvent> passages() {
    Map<Alike, Failing> best = new LinkedHashMap<>();
    (unknown ? Map.<Integer, StimulusSequence>of() : routesToStates())
        .forEach(
            (state, route) ->
                failures
                    .getOrDefault(state, Map.of())
                    .forEach(
                        (alike, failing) ->
                            best.merge(
                                alike,
                                new Failing(failing.path, route.then(failing.route)),
                                Failing::likelier)));
    List<PathEvent> passages = new ArrayList<>();
    for (Failing failing : best.values()) {
      Region region = failing.path.region();
      BigFraction share = failing.route.probability().divide(region.mass().lower());
      passages.add(
          new PathEvent(
              region,
              share.multiply(failing.path.weight()),
              new PathEvent.LikeliestFailure(failing.route.sequence())));
    }
    return passages;
  }

  private Map<Integer, StimulusSequence> routesToStates() {
    PriorityQueue<Map.Entry<Integer, StimulusSequence>> open =
        new PriorityQueue<>(
            (a, b) -> b.getValue().probability().compareTo(a.getValue().probability()));
    open.add(Map.entry(VisitEquations.CONSTANT, StimulusSequence.EMPTY));
    Map<Integer, StimulusSequence> reached = new LinkedHashMap<>();
    while (!open.isEmpty()) {
      Map.Entry<Integer, StimulusSequence> best = open.remove();
      if (reached.putIfAbsent(best.getKey(), best.getValue()) == null) {
        routes
            .getOrDefault(best.getKey(), Map.of())
            .forEach((to, route) -> open.add(Map.entry(to, best.getValue().then(route))));
      }
    }
    return reached;
  }
}
