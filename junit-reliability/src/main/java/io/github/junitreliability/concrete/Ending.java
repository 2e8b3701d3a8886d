package io.github.junitreliability.concrete;

import io.github.junitreliability.result.SourceLine;
import org.jspecify.annotations.Nullable;

/** How a run on the real JVM ended. */
public sealed interface Ending {
  /** Whether both decide something, and not the same. */
  default boolean contradicts(Ending other) {
    return !(this instanceof Unknown || other instanceof Unknown) && getClass() != other.getClass();
  }

  /** Whether the run decided nothing, for this cause. */
  default boolean isUnknownFor(Cause cause) {
    return this instanceof Unknown unknown && unknown.cause() == cause;
  }

  /** The test returned, or threw an allowed type. */
  record Success() implements Ending {}

  /** An assumption failed, or a record's constructor refused the input. */
  record Rejected() implements Ending {}

  /**
   * The test failed.
   *
   * @param thrown what it threw, which may be of a copied class
   * @param at the innermost line of the user's code on its stack
   * @param exit whether the test tried to end the JVM; {@code thrown} then stands for that call
   */
  record Failure(Throwable thrown, @Nullable SourceLine at, boolean exit) implements Ending {
    /** The name of the exception's class. */
    public String type() {
      return thrown.getClass().getName();
    }
  }

  /**
   * The run decides nothing.
   *
   * @param reason a phrase in lower case
   * @param remedy a sentence that says what to change
   */
  record Unknown(Cause cause, String reason, @Nullable SourceLine at, String remedy)
      implements Ending {}

  /** Why a run decides nothing. */
  enum Cause {
    /** Its outcome may depend on more than its input. */
    NOT_A_FUNCTION,
    /** It handed work to another thread, and saw only one schedule. */
    SCHEDULE,
    /** It left the region that a stub covers. */
    UNCOVERED,
    /** It did not return in the time that one run may take. */
    HUNG,
    /** The time budget ran out. */
    OUT_OF_TIME,
    /** It met a limit of ours, or of the machine. */
    LIMIT,
    /** No copy of the test class can be set up, so no other input can run either. */
    NO_SET_UP
  }
}
