package io.github.junitreliability.count.core;

import io.github.junitreliability.term.WeightFunction;
import org.jspecify.annotations.Nullable;

/** The counter as its layers see it, through their {@link CountContext}. */
public interface SubproblemCounter {
  /** The weight of any problem; bounds if the budget ends. */
  Weight count(Problem problem, CountContext context);

  /** The weight of each value of the observed term; null if more have any, or the budget ends. */
  @Nullable WeightFunction distribution(Problem problem, int maxValues, CountContext context);

  /** The caches that all counts of this counter share. */
  LayerCaches caches();
}
