package io.github.junitreliability.analysis;

import io.github.junitreliability.result.Result;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What the analysis found under one profile.
 *
 * @param cause what the first example threw on the real JVM, if it was run there
 */
public record Conclusion(Result result, @Nullable Throwable cause) {
  /** Whether assumptions removed every input, so that the result says nothing. */
  public boolean isVacuous() {
    return result.rejected().equals(BigFraction.ONE);
  }
}
