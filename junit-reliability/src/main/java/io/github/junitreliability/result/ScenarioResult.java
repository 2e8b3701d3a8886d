package io.github.junitreliability.result;

import io.github.junitreliability.fraction.BigFraction;

/**
 * One scenario of the profile.
 *
 * @param masses the outcomes given the scenario
 */
public record ScenarioResult(String condition, BigFraction probability, Masses masses) {

  /** What the scenario adds to the test's failure mass. */
  public BigFraction contribution() {
    return probability.multiply(masses.failure());
  }
}
