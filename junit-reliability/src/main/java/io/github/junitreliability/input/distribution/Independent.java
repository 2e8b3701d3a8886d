package io.github.junitreliability.input.distribution;

import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A set of inputs whose variables are independently distributed.
 *
 * @param region null if the set is empty
 * @param parts a cache of its subsets by their condition; null if they are not cached
 */
record Independent(@Nullable Region region, @Nullable Map<Cond, WeightedInputs> parts)
    implements WeightedInputs {

  Independent(@Nullable Region region) {
    this(region, null);
  }

  @Override
  public WeightedInputs and(Cond condition) {
    if (region == null || condition.isTrue()) {
      return this;
    }
    return parts == null
        ? new Independent(region.and(condition))
        : parts.computeIfAbsent(condition, key -> new Independent(region.and(condition)));
  }

  @Override
  public WeightedInputs and(List<Cond> conditions) {
    return region == null || conditions.isEmpty()
        ? this
        : new Independent(region.andAll(conditions));
  }

  @Override
  public Bounds mass() {
    return region == null ? Bounds.ZERO : region.mass();
  }

  @Override
  public Optional<Valuation> example() {
    return region == null ? Optional.empty() : region.example();
  }

  @Override
  public Function<RandomGenerator, Valuation> sampler(Collection<Var> variables) {
    return random -> Objects.requireNonNull(region).sample(variables, random);
  }

  @Override
  public List<ProductBox> boxes() {
    return List.of(
        new ProductBox(BigFraction.ONE, Objects.requireNonNull(region)::weightsOf, null));
  }
}
