package io.github.junitreliability.result;

import org.jspecify.annotations.Nullable;

/**
 * A condition that the figures rest on, and that the test may not meet.
 *
 * @param text a phrase in lower case that completes "assumes that"
 */
public record Assumption(Kind kind, String text, @Nullable SourceLine at) {
  /** What an assumption is about. */
  public enum Kind {
    TIMING,
    MEMORY_MODEL,
    SCHEDULING,
    ORDER,
    OUTSIDE_STATE,
    SAMPLE
  }
}
