package io.github.junitreliability.path;

/** Finds the paths of a test. */
public interface Explorer {
  /** Why an exploration stopped. */
  enum Ending {
    /** Every input is on a path that was handed over. */
    COMPLETE,
    /** The sink had its verdicts, and the extra instructions are used up. */
    SETTLED,
    TIME,
    MEMORY,
    INTERRUPTED
  }

  /** Hands disjoint paths to the sink. What they leave out is grey, so any stop is sound. */
  Ending explore(Subject subject, ExplorationLimits limits, PathSink sink);
}
