package io.github.junitreliability.vm.grey;

import io.github.junitreliability.result.Undecided;

/** Ends a path as grey. The program never sees it. */
public final class Unmodelled extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Undecided reason;

  /** The text says what the code does, as in "calls the native method X". */
  public Unmodelled(String does) {
    this(Undecided.NOT_MODELLED, does);
  }

  public Unmodelled(Undecided reason, String does) {
    super(does, null, false, false);
    this.reason = reason;
  }

  public Undecided reason() {
    return reason;
  }
}
