package io.github.junitreliability.concrete;

import io.github.junitreliability.term.WeightFunction;

/** Gives a value to each draw that a run's input leaves open. */
public interface Chooser {
  /** Chooses as the interpreter does for a draw that its path says nothing about. */
  Chooser LOWEST = WeightFunction::lowestPossible;

  /** Returns a value that has weight under the distribution. */
  long choose(WeightFunction distribution);
}
