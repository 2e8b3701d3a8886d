package io.github.junitreliability.explore.threads;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.PathContext;
import org.jspecify.annotations.Nullable;

/** A way to go through schedules, which hands out one turn at a time. */
interface TurnTaker {
  /**
   * Takes in the machine at the start, or at the end of its last turn.
   *
   * @param ending how the turn has ended the run, if it has
   */
  void arrive(Machine machine, @Nullable Outcome ending, Region region);

  /** The machine for its next turn; null if it has none left. */
  @Nullable Machine take(Region region, PathContext path);
}
