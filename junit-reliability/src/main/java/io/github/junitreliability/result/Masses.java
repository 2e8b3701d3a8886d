package io.github.junitreliability.result;

import io.github.junitreliability.fraction.BigFraction;

/** The probabilities of success, failure and grey (undecided), which sum to 1. */
public record Masses(BigFraction success, BigFraction failure, BigFraction grey) {

  /** The masses in which all that is neither success nor failure is grey. */
  public static Masses of(BigFraction success, BigFraction failure) {
    return new Masses(success, failure, BigFraction.ONE.subtract(success).subtract(failure));
  }

  /** The mass whose outcome is known. */
  public BigFraction confidence() {
    return BigFraction.ONE.subtract(grey);
  }

  /** The most that the true reliability can be. */
  public BigFraction upperBound() {
    return BigFraction.ONE.subtract(failure);
  }
}
