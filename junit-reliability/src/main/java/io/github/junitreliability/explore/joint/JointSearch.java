package io.github.junitreliability.explore.joint;

import io.github.junitreliability.Usage;
import io.github.junitreliability.count.bdd.Prover;
import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.explore.harness.Driver;
import io.github.junitreliability.explore.harness.Endings;
import io.github.junitreliability.explore.harness.HarnessCalls;
import io.github.junitreliability.explore.merge.Arrival;
import io.github.junitreliability.explore.merge.MergePoints;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.RunObserver;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.classes.VmField;
import io.github.junitreliability.vm.grey.Unmodelled;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides all inputs of a sequential test at once, or none. States wait for each other at every
 * join, the innermost and earliest first, and are merged there.
 */
public final class JointSearch {

  /** What the prover may spend on one branch. If it cannot tell, both sides are followed. */
  private static final long STEPS_PER_BRANCH = 3_000_000;

  private static final int MOST_STOPS_ALONE = 64;
  private static final int PATIENCE = 64;

  /** The system property that switches it off, to tell whether a fault lies here. */
  public static final String OFF = "io.github.junitreliability.separatePathsOnly";

  private static final long FUEL = 200_000;
  private static final int MOST_STATES = 50_000;
  private static final int COST_OF_STOP = 100;

  private final Budget budget;
  final Prover prover;
  private final Program program;
  private final Deque<JointState> running = new ArrayDeque<>();
  private final NavigableMap<List<Integer>, List<JointState>> waiting =
      new TreeMap<>(MergePoints::compare);
  private final JointOutcomes outcomes;
  private final Set<PathEvent.Remark> remarks = new LinkedHashSet<>();
  private final Map<Insn, Integer> misses = new IdentityHashMap<>();
  private final RunObserver observer = new Observer();
  private int alive = 1;

  /** All paths, and what was noticed on the way. */
  public record Result(List<LabelledPath> paths, Set<PathEvent.Remark> remarks) {}

  /** The test does something that only separate paths can follow, or the work is too much. */
  static final class GivenUp extends RuntimeException {
    private static final long serialVersionUID = 1;

    GivenUp(String why) {
      super(why, null, false, false);
    }
  }

  private JointSearch(Program program, long steps) {
    this.budget = new Budget(steps);
    this.prover = new Prover(budget);
    this.outcomes = new JointOutcomes(prover);
    this.program = program;
  }

  /** Whether a test has nothing that rules this out from the start. */
  public static boolean applies(Program program) {
    return !Boolean.getBoolean(OFF)
        && program.maxDepth() == Integer.MAX_VALUE
        && program.structures().isEmpty()
        && !program.hasUsageModel()
        && program.subject().inputs().predicates().isEmpty()
        && program.subject().presetFields().isEmpty();
  }

  /** Empty if it gives up, or the thread is interrupted. */
  public static Optional<Result> run(Program program, long steps) {
    try {
      return Optional.of(new JointSearch(program, steps).run());
    } catch (GivenUp | Prover.Exhausted | Unmodelled | OutOfMemoryError | StackOverflowError e) {
      return Optional.empty();
    }
  }

  private Result run() {
    JointState first = new JointState(this, program.models());
    Driver.ofTest(program).start(first.machine);
    running.push(first);
    ValueMerge merges = new ValueMerge(budget);
    while (!running.isEmpty() || !waiting.isEmpty()) {

      if (!budget.spend(COST_OF_STOP) || alive > MOST_STATES) {
        throw new GivenUp("too much work");
      }
      if (running.isEmpty()) {
        List<JointState> met = waiting.pollFirstEntry().getValue();
        List<JointState> merged = merges.merge(met);
        alive -= met.size() - merged.size();
        for (JointState state : merged) {
          release(state);
          running.add(state);
        }
      }
      advance(running.pop());
    }
    return new Result(outcomes.paths(program.subject().inputs()), remarks);
  }

  /**
   * Whether some conditions of a branch have been shown not to hold together. Where that keeps
   * failing it is seldom tried: a side that no input takes only costs time.
   */
  boolean refutes(Insn branch, Supplier<List<Cond>> conditions) {
    int misses = this.misses.merge(branch, 1, Integer::sum);
    boolean refuted =
        (misses < PATIENCE || misses % PATIENCE < 2)
            && prover.refutes(conditions.get(), STEPS_PER_BRANCH);
    if (refuted) {
      this.misses.remove(branch);
    }
    return refuted;
  }

  private static void release(JointState state) {
    if (state.stopsAlone++ > MOST_STOPS_ALONE) {
      // A long loop without forks is left to run at full speed.
      state.machine.passJoin();
      return;
    }
    state.machine.armJoins();
    // It steps over the join without marking it, so that it waits there in the loop's next round
    // too.
    Frame top = state.machine.top();
    top.pc += top.instruction().op == Insn.JOIN || top.instruction().op == Insn.LOOP ? 1 : 0;
  }

  void forked(JointState twin) {
    running.push(twin);
    alive++;
  }

  private void advance(JointState state) {
    Machine machine = state.machine;
    machine.observer = observer;
    try {
      Stop stop = machine.run(FUEL);
      budget.spend((FUEL - machine.fuel) / 4);
      if (machine.threads.size() > 1
          || (stop != Stop.PAUSED
              && stop != Stop.DEEPER
              && stop != Stop.JOIN
              && stop != Stop.HALTED)) {
        throw new GivenUp("threads or an exit");
      } else if (stop == Stop.JOIN) {
        waiting
            .computeIfAbsent(Arrival.positionOf(machine.top()), unused -> new ArrayList<>())
            .add(state);
      } else if (stop != Stop.HALTED) {
        running.push(state);
      }
    } catch (Unmodelled e) {
      state.outcome =
          new Outcome.Grey(e.reason(), String.valueOf(e.getMessage()), null, UsageContext.NONE);
    } catch (IndexOutOfBoundsException | NegativeArraySizeException e) {
      // A state that no input reaches can hold an index that its own checks have ruled out.
      state.outcome =
          new Outcome.Grey(Undecided.NOT_MODELLED, e.toString(), null, UsageContext.NONE);
    }
    if (state.outcome != null) {
      alive--;
      outcomes.add(state.outcome, state.guard);
    }
  }

  /** Carries out a call of the driver, and returns the outcome if it ends the run. */
  @Nullable Outcome serve(NativeCall call) {
    if (call.method.owner.host == Usage.class) {
      throw new GivenUp("draws");
    }
    return HarnessCalls.serve(
        program, call, thrown -> Endings.thrown(call.heap, thrown, UsageContext.NONE));
  }

  private final class Observer implements RunObserver {
    @Override
    public void usesStatic(VmField field) {
      disturbs();
    }

    @Override
    public void disturbs() {
      remarks.add(PathEvent.Trait.SHARES_STATE);
    }

    @Override
    public void assumes(Assumption assumption) {
      throw new GivenUp("an assumption");
    }

    @Override
    public void seesUnspecifiedOrder(SourceLine at) {
      throw new GivenUp("an unspecified order");
    }
  }
}
