package io.github.junitreliability.vm;

/**
 * Abandons the present instruction, which runs again later, because a frame was pushed above it or
 * the machine stopped.
 */
public final class RetryInstruction extends RuntimeException {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace and no state.
  static final RetryInstruction INSTANCE = new RetryInstruction();

  private RetryInstruction() {
    super(null, null, false, false);
  }
}
