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
 * The inputs that satisfy some conditions, under a profile's base distribution (the one before
 * scenarios are applied). It is immutable.
 */
public interface WeightedInputs {

  /**
   * All inputs, with independent variables. Those in the map have its weights in place of their
   * own.
   */
  static WeightedInputs under(Map<Var, WeightFunction> weights) {
    return new Independent(weights.isEmpty() ? Region.all() : Region.under(weights));
  }

  /** Those that also satisfy a condition. */
  WeightedInputs and(Cond condition);

  /** Those that also satisfy all these conditions. */
  WeightedInputs and(List<Cond> conditions);

  /** Their mass. */
  Bounds mass();

  /** One of them with positive mass, chosen deterministically. */
  Optional<Valuation> example();

  /** Draws values for the variables. It needs a mass that is exact and not zero. */
  Function<RandomGenerator, Valuation> sampler(Collection<Var> variables);

  /** The base distribution as a mixture of boxes, without regard to any condition. */
  List<ProductBox> boxes();
}
