package io.github.junitreliability.explore.merge;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The most probable failing sequence of stimuli, by Dijkstra's algorithm over a chain's states. */
final class Likeliest {
  /** Stands for every failure, as a state. */
  static final int FAILURE = -2;

  private final Map<Integer, Map<Integer, Route>> routes = new HashMap<>();
  private boolean unknown;

  /** Notes a way between two states; {@link Equations#CONSTANT} is the start. */
  void add(int from, int to, @Nullable Route route) {
    unknown |= route == null;
    if (route != null && !unknown) {
      routes.computeIfAbsent(from, state -> new TreeMap<>()).merge(to, route, Route::likelier);
    }
  }

  /** Null if none fails, or if the test has other inputs. */
  @Nullable Route failure() {
    PriorityQueue<Map.Entry<Integer, Route>> open =
        new PriorityQueue<>(
            (a, b) -> b.getValue().probability().compareTo(a.getValue().probability()));
    open.add(Map.entry(Equations.CONSTANT, Route.EMPTY));
    Set<Integer> reached = new HashSet<>();
    while (!unknown && !open.isEmpty()) {
      Map.Entry<Integer, Route> best = open.remove();
      if (best.getKey() == FAILURE) {
        return best.getValue();
      }
      if (reached.add(best.getKey())) {
        routes
            .getOrDefault(best.getKey(), Map.of())
            .forEach((to, route) -> open.add(Map.entry(to, best.getValue().then(route))));
      }
    }
    return null;
  }
}
