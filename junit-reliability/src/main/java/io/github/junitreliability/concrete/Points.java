package io.github.junitreliability.concrete;

import io.github.junitreliability.input.Coding;
import io.github.junitreliability.input.Input;

/** A sequence of inputs that a runner steps through. It also chooses the draws of their runs. */
public abstract class Points implements Chooser {
  /** The present input, as its {@link Coding} writes it. */
  public final long[] codes;

  protected Points(int slots) {
    codes = new long[slots];
  }

  /** Goes on to the next input. */
  public abstract void advance();

  /** The present input, with the draws that are fixed beforehand. */
  public abstract Input input();

  /** Whether {@link #codes} says all of each input, and no run needs to be seen whole. */
  public boolean areCoded() {
    return true;
  }

  /** Is shown the run of the present input, unless the points are coded. */
  public void saw(Run run) {}
}
