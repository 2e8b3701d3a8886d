package io.github.junitreliability.input.distribution;

import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * The inputs that satisfy some conditions, weighed by a profile's base distribution. It is
 * immutable.
 */
public interface WeightedInputs {

  /** All inputs, independent, with some distributions in place of the variables' own. */
  static WeightedInputs under(Map<Var, WeightFunction> laws) {
    return new Independent(laws.isEmpty() ? Region.all() : Region.under(laws));
  }

  /** Those that also satisfy a condition. */
  WeightedInputs and(Cond condition);

  /** Those that also satisfy all these conditions. */
  WeightedInputs and(List<Cond> conditions);

  /** Their mass. */
  Bounds mass();

  /** One of them that has mass, always the same. */
  Optional<Valuation> example();

  /** Draws values for the variables. It needs a mass that is exact and not zero. */
  Function<RandomGenerator, Valuation> sampler(Collection<Var> variables);
}
