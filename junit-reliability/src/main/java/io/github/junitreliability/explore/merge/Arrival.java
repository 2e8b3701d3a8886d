package io.github.junitreliability.explore.merge;

import io.github.junitreliability.explore.markov.LiveConditions;
import io.github.junitreliability.explore.markov.LoopCarriedDistribution;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A state that waits where paths of control meet.
 *
 * @param position the instruction of each frame, outermost first; a loop counts as its end, so that
 *     all that is inside it comes first
 * @param shape the state apart from its symbolic values
 * @param fingerprint the whole state, with any carried values left out
 * @param carry the values that can become one distribution
 * @param closed whether the state depends on no draw
 * @param cost the work that this took, in instructions
 */
public record Arrival(
    ExecutionState state,
    Insn site,
    List<Integer> position,
    Digest shape,
    Digest fingerprint,
    @Nullable LoopCarriedDistribution carry,
    boolean closed,
    long cost) {
  private static final int COST_OF_SLOT = 4;
  private static final int COST_OF_VALUE = 10;

  /** The position of a frame that stands at a join. */
  public static List<Integer> positionOf(Frame top) {
    Insn site = top.instruction();
    List<Integer> position = new ArrayList<>(List.of(site.op == Insn.LOOP ? site.jump : top.pc));
    for (Frame frame = top.caller; frame != null; frame = frame.caller) {
      position.add(frame.pc);
    }
    Collections.reverse(position);
    return position;
  }

  static Arrival of(ExecutionState state, StateFingerprint snapshot, boolean summarise) {
    Frame top = state.machine.top();
    Insn site = top.instruction();
    List<Integer> position = positionOf(top);
    List<Term> drawn = snapshot.terms().stream().filter(LiveConditions::readsDraws).toList();
    LoopCarriedDistribution carry =
        summarise && !drawn.isEmpty()
            ? LoopCarriedDistribution.of(state.constraints.region(), snapshot.terms())
            : null;
    Hasher whole = new Hasher('a').add(snapshot.shape());
    for (Term term : snapshot.terms()) {
      int carried = carry == null ? -1 : carry.terms().indexOf(term);
      whole.add(carried);
      if (carried < 0) {
        whole.add(term.digest());
      }
    }
    if (carry != null) {
      whole.add(LiveConditions.digest(carry.conditions().kept()));
    }
    long cost =
        (long) COST_OF_SLOT * snapshot.cost()
            + (carry == null ? 0 : (long) COST_OF_VALUE * carry.distribution().runs());
    return new Arrival(
        state, site, position, snapshot.shape(), whole.digest(), carry, drawn.isEmpty(), cost);
  }
}
