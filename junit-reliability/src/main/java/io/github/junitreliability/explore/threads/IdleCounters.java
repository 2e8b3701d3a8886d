package io.github.junitreliability.explore.threads;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.PathContext;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.threads.Blocking;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Closes the cycle of a loop that spins and counts. Its counters get an unknown number of rounds,
 * once a trial has shown that a round does not depend on them and adds the same each time.
 */
final class IdleCounters {
  /** How many turns lie between two looks for such a loop. A round has at most a third of them. */
  static final int TURNS = 48;

  private static final long FUEL = 100_000;

  private IdleCounters() {}

  /** A state of the present run, and the thread that has had the turn there. */
  record Turn(Machine before, String thread) {}

  /** Changes the machine, and says so, if the last turns before it were rounds of such a loop. */
  static boolean widen(Machine machine, List<Turn> lastFirst, Region region) {
    for (int period = 1; 3 * period <= lastFirst.size(); period++) {
      List<String> round = threads(lastFirst.subList(0, period));
      if (round.equals(threads(lastFirst.subList(period, 2 * period)))
          && !round.contains(StateGraph.CLOCK)
          && places(machine).equals(places(lastFirst.get(period - 1).before))) {
        StateFingerprint now = StateFingerprint.skeletonOf(machine);
        StateFingerprint earlier = StateFingerprint.skeletonOf(lastFirst.get(period - 1).before);
        if (earlier.shape().equals(now.shape())
            && widen(machine, steps(earlier, now), round, region)) {
          return true;
        }
      }
    }
    return false;
  }

  private static List<Object> places(Machine machine) {
    return machine.threads.stream()
        .<Object>map(thread -> thread.top == null ? thread.name : thread.top.instruction())
        .toList();
  }

  private static List<String> threads(List<Turn> lastFirst) {
    List<String> names = new ArrayList<>(lastFirst.stream().map(Turn::thread).toList());
    Collections.reverse(names);
    return names;
  }

  private static List<Term> terms(StateFingerprint state) {
    return state.places().stream().map(StateFingerprint.Place::term).toList();
  }

  private static List<Term> steps(StateFingerprint earlier, StateFingerprint now) {
    return IntStream.range(0, now.places().size())
        .mapToObj(i -> now.places().get(i).term().minus(earlier.places().get(i).term()))
        .toList();
  }

  private static boolean widen(
      Machine machine, List<Term> steps, List<String> round, Region region) {
    if (!steps.stream().allMatch(Term::isConstant) || steps.stream().allMatch(Term.ZERO::equals)) {
      return false;
    }
    List<Term> start = terms(StateFingerprint.skeletonOf(machine));
    Machine base = machine.fork(new Trial(region));
    Var rounds = base.readings.rounds();
    IntFunction<Term> counted = i -> start.get(i).plus(rounds.term().times(steps.get(i)));
    // Which counters are ints shows in how a first round overflows them.
    List<Term> first =
        after(base, IntStream.range(0, start.size()).mapToObj(counted).toList(), round);
    List<Term> wide =
        IntStream.range(0, first.size())
            .mapToObj(
                i ->
                    first.get(i).equals(counted.apply(i).plus(steps.get(i)))
                        ? counted.apply(i)
                        : counted.apply(i).wrap(Integer.SIZE))
            .toList();
    if (first.isEmpty() || !after(base, wide, round).equals(shifted(wide, rounds, 1))) {
      return false;
    }
    machine.readings.rounds();
    return write(machine, wide);
  }

  /** The values of a state, some rounds later or earlier. */
  static List<Term> shifted(List<Term> values, Var rounds, int by) {
    Substitution later =
        new Substitution(variable -> variable.equals(rounds) ? rounds.term().plus(by) : null);
    return values.stream().map(later::apply).toList();
  }

  private static boolean write(Machine machine, List<Term> values) {
    StateFingerprint.ownFrames(machine);
    List<StateFingerprint.Place> places = StateFingerprint.skeletonOf(machine).places();
    for (int i = 0; i < places.size(); i++) {
      if (!values.get(i).equals(places.get(i).term())) {
        if (places.get(i).box() != null) {
          return false;
        }
        StateFingerprint.write(machine, places.get(i), values.get(i));
      }
    }
    return true;
  }

  /**
   * The values after a round that begins with some; none if it does not come back to the same
   * shape.
   */
  private static List<Term> after(Machine base, List<Term> values, List<String> round) {
    Machine trial = base.fork(base.context);
    try {
      if (!write(trial, values)) {
        return List.of();
      }
      for (String name : round) {
        VmThread thread = trial.threadNamed(name);
        if (thread == null || !Blocking.canRun(trial, thread)) {
          return List.of();
        }
        trial.scheduling.grant(thread);
        if (trial.run(FUEL) != Stop.SCHEDULING_POINT) {
          return List.of();
        }
      }
    } catch (Unmodelled dependsOnCounter) {
      return List.of();
    }
    StateFingerprint end = StateFingerprint.skeletonOf(trial);
    return end.shape().equals(StateFingerprint.skeletonOf(base).shape()) ? terms(end) : List.of();
  }

  /** The path of a trial, which may not fork. */
  private record Trial(Region region) implements PathContext {
    private static Unmodelled forks() {
      return new Unmodelled("forks in a trial");
    }

    @Override
    public boolean decide(Cond condition) {
      Region.Split split = region.split(condition);
      if (split.yes() != null && split.no() != null) {
        throw forks();
      }
      return split.yes() != null;
    }

    @Override
    public long concretise(Term term) {
      throw forks();
    }

    @Override
    public Term simplify(Term term) {
      return region.simplify(term);
    }

    @Override
    public boolean fixVariables(Term term) {
      return false;
    }

    @Override
    public void serve(NativeCall call) {
      throw forks();
    }
  }
}
