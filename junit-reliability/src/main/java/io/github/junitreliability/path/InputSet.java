package io.github.junitreliability.path;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.InputSpace;

/**
 * Some inputs, whatever their outcome. Their mass is that of the region times the weight.
 *
 * @param origin turns a point of the region into an input
 */
public record InputSet(Region region, BigFraction weight, Origin origin) {
  /** All the inputs of a test that has no linked structures and no predicates. */
  public static InputSet all(InputSpace inputs) {
    return new InputSet(Region.all(), BigFraction.ONE, Origin.plain(inputs));
  }
}
