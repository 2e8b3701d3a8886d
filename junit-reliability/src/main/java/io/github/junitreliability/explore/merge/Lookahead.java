package io.github.junitreliability.explore.merge;

import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.explore.structures.StructureChoices;
import io.github.junitreliability.explore.structures.StructurePath;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.PathContext;
import io.github.junitreliability.vm.grey.Unmodelled;
import java.util.List;

/** Runs a copy of a state for a moment, to see whether it ends without another decision. */
final class Lookahead implements PathContext, StructurePath {
  private static final int INSTRUCTIONS = 2_000;

  /** Ends the look, at a decision or at a call of the explorer. */
  private static final class Reached extends RuntimeException {
    final boolean end;

    Reached(boolean end) {
      super(null, null, false, false);
      this.end = end;
    }
  }

  private final ExecutionState state;

  private Lookahead(ExecutionState state) {
    this.state = state;
  }

  static boolean endsAtOnce(ExecutionState state) {
    Machine copy = state.machine.fork(new Lookahead(state));
    // A fork arms the joins again.
    state.machine.passJoin();
    copy.stopsAtJoins = false;
    copy.onServiceCall = null;
    copy.passJoin();
    try {
      copy.run(INSTRUCTIONS);
      return false;
    } catch (Reached reached) {
      return reached.end;
    } catch (Unmodelled grey) {
      return false;
    }
  }

  @Override
  public boolean decide(Cond condition) {
    throw new Reached(false);
  }

  @Override
  public long concretise(Term term) {
    throw new Reached(false);
  }

  @Override
  public Term simplify(Term term) {
    return state.simplify(term);
  }

  @Override
  public boolean fixVariables(Term term) {
    throw new Reached(false);
  }

  @Override
  public StructureChoices structures() {
    return state.structures();
  }

  @Override
  public void choose(List<StructureChoices> options, boolean decision) {
    throw new Reached(false);
  }

  @Override
  public void serve(NativeCall call) {
    throw new Reached(call.method.name.equals("finished") || call.method.name.equals("threw"));
  }
}
