package io.github.junitreliability.count.pipeline;

/** When a {@link CountingStep} is tried. */
enum Phase {
  /** Before the cache that renames variables, whose key costs more than these steps do. */
  QUICK,
  /** Steps that leave a problem that is no harder. */
  REDUCE,
  /** Steps whose cost cannot be known beforehand. */
  SEARCH,
  /** When the search has spent half of what this step would cost, without an exact result. */
  FALLBACK,
  /** Not at all. */
  NEVER
}
