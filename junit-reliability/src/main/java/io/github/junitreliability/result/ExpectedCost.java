package io.github.junitreliability.result;

import io.github.junitreliability.fraction.BigFraction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on the expected cost of a run, with grey mass priced at 0 and at the highest cost.
 *
 * @param max the most that the test allows, if it sets a limit
 * @param items what each type of failure adds to the lower bound
 */
public record ExpectedCost(
    BigFraction lower, BigFraction upper, @Nullable BigFraction max, List<Item> items) {

  /** Copies the list. */
  public ExpectedCost {
    items = List.copyOf(items);
  }

  /** A type of failure, the cost of one, and their mass. */
  public record Item(String failure, BigFraction cost, BigFraction mass) {}
}
