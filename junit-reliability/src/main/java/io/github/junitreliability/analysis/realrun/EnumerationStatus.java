package io.github.junitreliability.analysis.realrun;

/** How the enumeration of a grey path ended. What no piece covers stays grey. */
public enum EnumerationStatus {
  /** The pieces cover the path; some of them may still be undecided. */
  DONE,
  /** The path needs more than is left of {@link RealRunner#MAX_ENUMERATED} runs. */
  TOO_LARGE,
  OUT_OF_TIME,
  /** The path's points are not inputs: it has summarised draws or a solved cycle. */
  NOT_PLAIN,
  /** Runs decide nothing, for the reason that the last piece gives. */
  HOPELESS
}
