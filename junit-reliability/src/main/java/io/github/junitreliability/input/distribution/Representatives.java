package io.github.junitreliability.input.distribution;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A cache through which the profiles of a test share model counts. Regions with the same conditions
 * on a profile's variables divide among its scenarios in the same proportions, so the first such
 * region represents them all. Its mass is already counted, and it caches its intersection with each
 * scenario.
 */
public final class Representatives {
  private static final int MOST_KEPT = 256;

  private final Map<List<?>, WeightedInputs> byConditions = new ConcurrentHashMap<>();

  /**
   * A region of exact mass that has the given conditions on the variables. It may have further
   * conditions on other variables, so it represents only regions that are queried for the same
   * variables.
   */
  public WeightedInputs of(Set<Var> inputs, List<Cond> conditions, Region region) {
    if (byConditions.size() > MOST_KEPT) {
      byConditions.clear();
    }
    return byConditions.computeIfAbsent(
        List.of(inputs, conditions), key -> new Independent(region, new ConcurrentHashMap<>()));
  }
}
