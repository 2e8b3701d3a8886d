package io.github.junitreliability.input.profile;

import io.github.junitreliability.input.distribution.Discretised;
import io.github.junitreliability.input.distribution.Distribution;
import io.github.junitreliability.input.distribution.Observations;
import io.github.junitreliability.input.distribution.WeightedInputs;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.DistributionEntry;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The distribution that a profile's scenarios reweigh: its named distributions, and its
 * observations.
 */
final class BaseDistribution {
  /**
   * Its weights at one depth.
   *
   * @param notes how the named distributions were approximated; none if all are exact
   */
  record Weighed(WeightedInputs inputs, List<String> notes, int depth) {}

  private record Named(
      DistributionEntry entry, Distribution distribution, List<ScalarType> leaves) {}

  private final List<Named> named = new ArrayList<>();
  private @Nullable Observations observations;

  void add(DistributionEntry entry, Distribution distribution, List<ScalarType> leaves) {
    named.add(new Named(entry, distribution, leaves));
  }

  void observe(Observations rows) {
    observations = rows;
  }

  /** Its weights, with tails that are followed down to a mass of 2 to the minus a depth. */
  Weighed at(int depth) {
    Map<Var, WeightFunction> weights = new HashMap<>();
    List<String> notes = new ArrayList<>();
    for (Named each : named) {
      Map<ScalarDomain, Discretised> byDomain = new LinkedHashMap<>();
      for (ScalarType leaf : each.leaves) {
        Discretised discretised =
            byDomain.computeIfAbsent(
                leaf.domain(),
                domain ->
                    ConfigurationException.at(
                        each.entry.place(), () -> domain.weigh(each.distribution, depth)));
        weights.put(leaf.variable(), discretised.weights());
      }
      byDomain.values().stream()
          .flatMap(it -> it.note(each.entry.text().strip()).stream())
          .distinct()
          .forEach(notes::add);
    }
    return new Weighed(
        observations == null ? WeightedInputs.under(weights) : observations.inputs(weights),
        notes,
        depth);
  }
}
