package io.github.junitreliability.count.core;

import org.jspecify.annotations.Nullable;

/** One way to count. It is given tightened problems that do not fall into independent groups. */
public interface Layer {
  /**
   * The weight of the valuations that satisfy the conditions. Null leaves the problem to the next
   * layer; the weight is inexact only when the budget has run out.
   */
  @Nullable Weight count(Problem problem, CountContext context);
}
