package io.github.junitreliability.input.distribution;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Lets the profiles of a test share their counting. Regions that have the same conditions on a
 * profile's inputs divide among its scenarios in the same proportions, so the first stands for all:
 * it is counted already, and it remembers its part in each scenario.
 */
public final class Representatives {
  private static final int MOST_KEPT = 256;

  private final Map<List<?>, WeightedInputs> byConditions = new ConcurrentHashMap<>();

  /**
   * A region of exact mass whose conditions on the inputs are those given. It may have any on other
   * inputs, so it stands only for regions that are asked about the same ones.
   */
  public WeightedInputs of(Set<Var> inputs, List<Cond> conditions, Region region) {
    if (byConditions.size() > MOST_KEPT) {
      byConditions.clear();
    }
    return byConditions.computeIfAbsent(
        List.of(inputs, conditions), key -> new Independent(region, new ConcurrentHashMap<>()));
  }
}
