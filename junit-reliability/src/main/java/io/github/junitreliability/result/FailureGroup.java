package io.github.junitreliability.result;

import io.github.junitreliability.fraction.BigFraction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The failures of one kind and exception type at one line.
 *
 * @param exception the binary name of the exception's class, if something was thrown
 * @param message the example's exception message or, for a deadlock, who holds and awaits what
 * @param mass zero when the failure was seen only in a sample, whose mass stays grey
 * @param estimatedMass its whole mass by the estimate; null if no sampled run failed this way
 * @param conditions the heaviest regions, heaviest first; they need not add up to the mass
 */
public record FailureGroup(
    Kind kind,
    @Nullable String exception,
    @Nullable String message,
    @Nullable SourceLine at,
    BigFraction mass,
    @Nullable Double estimatedMass,
    List<Condition> conditions,
    @Nullable Example example) {

  /** Copies the list. */
  public FailureGroup {
    conditions = List.copyOf(conditions);
  }

  /** The ways in which a run can fail. */
  public enum Kind {
    EXCEPTION,
    EXIT,
    DEADLOCK,
    STACK_OVERFLOW,
    NEVER_ENDS,
    DATA_RACE
  }
}
