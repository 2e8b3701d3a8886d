package io.github.junitreliability.vm;

/** Leaves an instruction unfinished, because a frame was pushed above it or the machine stopped. */
public final class Interruption extends RuntimeException {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("StaticAssignmentOfThrowable") // It has no stack trace and no state.
  static final Interruption INSTANCE = new Interruption();

  private Interruption() {
    super(null, null, false, false);
  }
}
