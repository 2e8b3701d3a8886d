package io.github.junitreliability.count;

/**
 * Says that the inputs of a region can be neither hit by chance nor counted, and so cannot be
 * drawn.
 */
public final class TooRareException extends IllegalStateException {
  TooRareException() {
    super("These inputs are too rare and too hard to count to sample");
  }
}
