package io.github.junitreliability.count.core;

import org.jspecify.annotations.Nullable;

/**
 * One counting method. It is given a connected problem on which bounds propagation has run, and
 * counts any subproblems through its context.
 */
public interface Layer {
  /**
   * The weight of the valuations that satisfy the conditions. Null leaves the problem to the next
   * layer; the weight is inexact only when the budget has run out.
   */
  @Nullable Weight count(Problem problem, CountContext context);
}
