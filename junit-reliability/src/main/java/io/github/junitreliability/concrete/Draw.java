package io.github.junitreliability.concrete;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.term.WeightFunction;

/**
 * A draw that a run made: the one with this index among those of a thread, named as in {@link
 * Draws}.
 */
public record Draw(String thread, int index, WeightFunction distribution, long value) {
  public String name() {
    return Draws.name(thread, index);
  }

  /** The probability of its value. */
  public BigFraction probability() {
    return new BigFraction(distribution.weight(value), distribution.denominator());
  }
}
