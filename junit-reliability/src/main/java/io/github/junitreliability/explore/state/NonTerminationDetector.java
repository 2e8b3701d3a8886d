package io.github.junitreliability.explore.state;

import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Tuples;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a path never ends, by Brent's cycle detection: on the whole state for a loop, and on
 * what a call can see for a recursion.
 */
public final class NonTerminationDetector {
  private static final int FIRST_INTERVAL = 3000;
  private static final long EARLY_INSTRUCTIONS = 10_000_000;
  private static final int LATER_INTERVAL = 200_000;
  private static final int LATER_INTERVAL_PER_SLOT = 600;
  private static final int INTERVAL_PER_SLOT = 40;
  private static final int LARGE_STATE = 50_000;
  private static final int WHILE_GROWING = 4;
  private static final int FIRST_DEPTH = 64;
  private static final int CALLS_COMPARED = 24;

  private record Seen(Digest shape, List<Term> terms, int draws) {
    static Seen of(StateFingerprint snapshot, Machine machine) {
      return new Seen(snapshot.shape(), snapshot.terms(), machine.thread.draws);
    }

    /** Where the other state is this one again. */
    Cond recurs(Seen other) {
      boolean alike = shape.equals(other.shape) && draws == other.draws;
      return alike ? Tuples.equal(terms, other.terms) : Cond.FALSE;
    }
  }

  /** Instructions until the next look. */
  public long fuel = FIRST_INTERVAL;

  private @Nullable Seen state;
  private long looks;
  private long instructions;
  private int largest;
  private boolean isLate;
  private long sinceSaved;
  private long period;
  private @Nullable Seen call;
  private int callDepth;

  NonTerminationDetector copy() {
    NonTerminationDetector copy = new NonTerminationDetector();
    copy.fuel = fuel;
    copy.state = state;
    copy.looks = looks;
    copy.instructions = instructions;
    copy.isLate = isLate;
    copy.largest = largest;
    copy.sinceSaved = sinceSaved;
    copy.call = call;
    copy.callDepth = callDepth;
    return copy;
  }

  /** Forgets what it has seen, for a machine whose past is no longer its own. */
  public void restart(Machine machine) {
    fuel = FIRST_INTERVAL;
    state = null;
    looks = 0;
    instructions = 0;
    isLate = false;
    largest = 0;
    call = null;
    machine.watchedDepth = FIRST_DEPTH;
  }

  /** Looks at the state, and returns the condition under which it has been there before. */
  public Cond repeats(Machine machine) {
    StateFingerprint snapshot = StateFingerprint.of(machine);
    Seen now = Seen.of(snapshot, machine);
    Cond again = state == null ? Cond.FALSE : state.recurs(now);
    looks++;
    period = sinceSaved;
    if (Long.bitCount(looks) == 1) {
      state = now;
      sinceSaved = 0;
    }
    // The rule may change only with the saved state or a new size, or no two looks need ever match.
    if (Long.bitCount(looks) == 1 || snapshot.cost() > Math.max(LARGE_STATE, largest)) {
      isLate = instructions > EARLY_INSTRUCTIONS || snapshot.cost() > LARGE_STATE;
    }
    fuel =
        isLate
            ? Math.max(LATER_INTERVAL, (long) LATER_INTERVAL_PER_SLOT * snapshot.cost())
            : Math.max(FIRST_INTERVAL, (long) INTERVAL_PER_SLOT * snapshot.cost());
    // A large state that has grown is costly to look at, and unlikely to be in a cycle yet.
    fuel *= isLate && snapshot.cost() > Math.max(LARGE_STATE, largest) ? WHILE_GROWING : 1;
    largest = Math.max(largest, snapshot.cost());
    instructions += fuel;
    sinceSaved += fuel;
    return again;
  }

  /**
   * Looks at a new call, and returns the condition under which it repeats one that is under way.
   */
  public Cond recurses(Machine machine) {
    int depth = machine.top().depth;
    Seen now = Seen.of(StateFingerprint.ofCall(machine), machine);
    boolean underWay = call != null && machine.lowWater >= callDepth && depth > callDepth;
    Cond again = call != null && underWay ? call.recurs(now) : Cond.FALSE;
    if (!underWay || depth > callDepth + CALLS_COMPARED) {
      call = now;
      callDepth = depth;
      machine.lowWater = depth;
    }
    machine.watchedDepth = depth < callDepth + CALLS_COMPARED ? depth : 2 * depth;
    return again;
  }

  /** Goes round a cycle once more, on a machine that is given up, to find its outermost loop. */
  public SourceLine loop(Machine machine) {
    SourceLine line = machine.top().usersLine();
    long best = Long.MAX_VALUE;
    machine.watchedDepth = Integer.MAX_VALUE;
    for (long left = period; left > 0; left -= 2 - machine.fuel) {
      Stop stop = machine.run(2);
      if (stop != Stop.PAUSED && stop != Stop.JOIN) {
        break;
      }
      Frame top = machine.top();
      long place = (long) top.depth << Integer.SIZE | top.pc;
      if (top.instruction().op == Insn.LOOP && place < best) {
        best = place;
        line = top.usersLine();
      }
    }
    return line;
  }
}
