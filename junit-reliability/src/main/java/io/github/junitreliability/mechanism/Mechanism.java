package io.github.junitreliability.mechanism;

import java.util.List;

/**
 * A way to save work. Switching one off can leave more grey but changes no exact figure, which
 * tells whether a fault lies in it.
 */
public enum Mechanism {
  /** Running all paths together, and with it all that follow up to {@link #CLOSED_LOOPS}. */
  JOINT_SEARCH,
  /** Proofs and counts that take the cases of merged values apart. */
  CASE_SPLITS,
  /** Proofs about order that ask of each value only whether it reaches a threshold. */
  THRESHOLDS,
  /** Proofs that look only at the latest operations. */
  OUTLINES,
  /** Proofs that try every input. */
  EXHAUSTION,
  /** Proofs by linear arithmetic. */
  LINEAR_PROOFS,
  /** Proofs and counts on the bits of values. */
  BIT_PROOFS,
  /** Sorts without a fork. */
  SORTING_NETWORKS,
  /** Array indices and {@code indexOf} without a fork. */
  SYMBOLIC_INDICES,
  /** Hash tables and search trees that find a key by comparing it with each. */
  LISTED_KEYS,
  /** A {@code BigInteger} as one term, in place of its digits. */
  BIG_TERMS,
  /** Counting loops in one step. */
  CLOSED_LOOPS,
  /** Remembering the results of recursive calls. */
  REMEMBERED_CALLS,
  /** Compiling hot concrete code to classes of the real JVM. */
  COMPILED_CODE,
  /** Random schedules beside the search of all. */
  RANDOM_SCHEDULES,
  /** Leaving out the orders of turns that do not affect each other. */
  PARTIAL_ORDER,
  /** Leaving out calls that would only join a queue of waiters. */
  POSTPONED_WAITS,
  /** Matching states that differ only in which thread is which. */
  SYMMETRY,
  /** Proving a test with a model of its fixed thread pools. */
  SIMPLIFIED_POOLS;

  /** The system property that lists those that are off, with commas between. */
  public static final String OFF = "io.github.junitreliability.off";

  public boolean isOn() {
    String off = System.getProperty(OFF);
    return off == null || !List.of(off.split("\\s*,\\s*")).contains(name());
  }
}
