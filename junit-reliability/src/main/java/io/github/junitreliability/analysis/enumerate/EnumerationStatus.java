package io.github.junitreliability.analysis.enumerate;

/** How the enumeration of a grey path ended. What no piece covers stays grey. */
public enum EnumerationStatus {
  /** The pieces cover the path; some of them may still be undecided. */
  DONE,
  /** The path needs more than is left of the runs that a test may list. */
  TOO_LARGE,
  OUT_OF_TIME,
  /** The path's points are not inputs: it has summarised draws or a solved cycle. */
  NOT_PLAIN,
  /** Runs decide nothing, for the reason that the last piece gives. */
  HOPELESS
}
