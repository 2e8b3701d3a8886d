package io.github.junitreliability.path;

import io.github.junitreliability.input.Input;
import io.github.junitreliability.term.Valuation;

/** Turns a point of a path's region back into an input of the test. */
public interface Origin {
  /** The input, with its draws and structures, and the failing schedule if it needs one. */
  Input inputAt(Valuation point);

  /**
   * Whether the region's variables are just those of the parameters and draws, so that its points
   * can be enumerated or sampled. Not so for summarised draws, solved cycles or structures.
   */
  boolean isPlain();
}
