package io.github.junitreliability.count.core;

import io.github.junitreliability.count.weights.IntervalSet;
import io.github.junitreliability.count.weights.WeightTable;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;

/**
 * The exact results that the layers of one counter keep between counts.
 *
 * @param weights of problems
 * @param distributions of the observed terms of problems
 * @param convolutions the distributions of sums of independent variables
 * @param partialSums the same for the first summands of such sums
 * @param solutionSets of conditions on one variable
 */
public record LayerCaches(
    Cache<BigInteger> weights,
    Cache<WeightFunction> distributions,
    Cache<WeightFunction> convolutions,
    Cache<WeightTable> partialSums,
    Cache<IntervalSet> solutionSets) {
  /** Empty caches, with their shares of a limit in bytes. */
  public static LayerCaches within(long memoryLimit) {
    return new LayerCaches(
        CacheShare.WEIGHTS.of(memoryLimit),
        CacheShare.DISTRIBUTIONS.of(memoryLimit),
        CacheShare.CONVOLUTIONS.of(memoryLimit),
        CacheShare.PARTIAL_SUMS.of(memoryLimit),
        CacheShare.SOLUTION_SETS.of(memoryLimit));
  }
}
