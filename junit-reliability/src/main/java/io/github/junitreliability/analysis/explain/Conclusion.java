package io.github.junitreliability.analysis.explain;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.Result;
import org.jspecify.annotations.Nullable;

/**
 * What the analysis found under one profile.
 *
 * @param cause what the first example threw on the real JVM, if it was run there
 * @param trace what the engine did, if that was asked for
 */
public record Conclusion(Result result, @Nullable Throwable cause, @Nullable String trace) {
  /** Whether assumptions removed every input, so that the result says nothing. */
  public boolean isVacuous() {
    return result.rejected().equals(BigFraction.ONE) && result.brokenPins().isEmpty();
  }
}
