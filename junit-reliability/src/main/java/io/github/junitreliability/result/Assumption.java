package io.github.junitreliability.result;

import org.jspecify.annotations.Nullable;

/**
 * A condition that the figures rest on, and that the test may not meet.
 *
 * @param text a phrase in lower case that completes "assumes that"
 */
public record Assumption(Kind kind, String text, @Nullable SourceLine at) {
  /** What to do about mass that is grey because it rests on an assumption. */
  public static final String STRICT_REMEDY =
      "Change the test so that it does not depend on that, or set reliability.strict=false.";

  /** The reason for grey, where the analysis is strict. */
  public String asReason() {
    return "rests on the assumption that " + text;
  }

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
