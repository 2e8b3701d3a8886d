package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.concrete.Points;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.input.Input;

/** Makes runs on the calling thread's behalf, each from a fresh fixture and fresh static state. */
public interface Runner {
  /** Runs one input. The chooser gives the draws that it leaves open. */
  Run run(Input input, Chooser chooser);

  /**
   * Runs consecutive points, and writes the {@linkplain OutcomeCodes code} of each outcome. The
   * array must hold zeros, apart from the points that are to be skipped.
   *
   * @return the number of points done, which is less than asked after a run that had to be stopped
   * @throws Retry if these runs must be planned anew, and none since the last audit counts
   */
  int sweep(Points points, short[] outcomes, int count);

  /**
   * Checks that no run since the last audit left state behind unseen.
   *
   * @throws Retry if one did
   */
  void audit();

  /** Says that some runs do not count. They can be made again, with more care. */
  final class Retry extends RuntimeException {
    Retry() {
      super(null, null, false, false);
    }
  }
}
