package io.github.junitreliability.explore.state;

import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.vm.NativeCall;
import org.jspecify.annotations.Nullable;

/** What runs an execution state, and hears what it does. */
public interface StateRunner {
  /** Takes a state that has split off, and what that cost in instructions. */
  void forked(ExecutionState twin, long cost);

  /** Carries out a call of {@code Usage}, or of the generated caller of the test. */
  void serve(ExecutionState state, NativeCall call);

  /** Hears of an event on a state's way. */
  void passed(ExecutionState state, PathEvent.Event event);

  /** Ends the running path once the present call returns; null drops it. */
  void halt(ExecutionState state, @Nullable Outcome outcome);

  /** Hears of inputs that satisfy an invariant, or for which a predicate is answered. */
  void accepted(PathConstraints inputs);
}
