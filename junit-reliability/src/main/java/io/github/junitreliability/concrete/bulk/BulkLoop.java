package io.github.junitreliability.concrete.bulk;

import io.github.junitreliability.concrete.Points;
import io.github.junitreliability.concrete.sandbox.RunnerThread;
import io.github.junitreliability.concrete.state.RoutineReset;
import org.jspecify.annotations.Nullable;

/** Runs a test on consecutive points, until one needs a closer look. */
public interface BulkLoop {
  /** Ends a run whose input a record's constructor refused. */
  final class Rejection extends Exception {
    Rejection() {
      super(null, null, false, false);
    }
  }

  /**
   * Runs the points whose outcome is not preset, and writes their outcomes.
   *
   * @param reset is run after each run that needs no closer look
   * @return the first position whose run threw or was notable, at which the points then stand; or
   *     else {@code to}
   */
  int run(
      RunnerThread thread,
      KnownThrows known,
      @Nullable RoutineReset reset,
      Points points,
      short[] outcomes,
      int from,
      int to);

  /** The number of points that the last call skipped. */
  int skipped();

  /** Takes what the last run threw, if anything. */
  @Nullable Throwable takeThrown();
}
