package io.github.junitreliability.count.eliminate;

/** When variables are summed out into a table of weights. */
public enum Eagerness {
  /** Only where that is likely to be quicker than counting the problem as a polytope. */
  IF_CHEAPER,
  /** Wherever it can be done. */
  ALWAYS
}
