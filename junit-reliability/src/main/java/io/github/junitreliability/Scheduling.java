package io.github.junitreliability;

/**
 * Which schedules an input must succeed under, when a test starts threads. A schedule is a fair,
 * endless sequence of threads. The reliabilities never decrease in the order of these constants.
 */
public enum Scheduling {
  /** Reliability is the mass of the inputs that succeed under every schedule: the guarantee. */
  EVERY,

  /** Reliability under the worst single schedule, fixed before the input is known. */
  WORST,

  /** Reliability under the best single schedule, fixed before the input is known. */
  BEST,

  /** Reliability is the mass of the inputs that succeed under at least one schedule. */
  SOME
}
