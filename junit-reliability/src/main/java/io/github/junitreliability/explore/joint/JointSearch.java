package io.github.junitreliability.explore.joint;

import io.github.junitreliability.Usage;
import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.proof.Prover;
import io.github.junitreliability.explore.harness.Driver;
import io.github.junitreliability.explore.harness.Endings;
import io.github.junitreliability.explore.harness.HarnessCalls;
import io.github.junitreliability.explore.merge.Arrival;
import io.github.junitreliability.explore.merge.MergePoints;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Undecided;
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
import org.jspecify.annotations.Nullable;

/**
 * Decides all inputs of a sequential test at once, or none. States wait for each other at every
 * join, the innermost and earliest first, and are merged there.
 */
public final class JointSearch {

  private static final int MOST_STOPS_ALONE = 64;

  private static final int MOST_RESTARTS = 8;
  private static final int DEEPEST_FORK = 300;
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
  final BranchProofs branches;
  final IndexVariables indices = new IndexVariables();
  final FreeOrders orders = new FreeOrders();
  private final RunObserver observer = new Observer();
  private final ValueMerge merges;
  private final Map<Insn, Optional<CountingLoop>> loops = new IdentityHashMap<>();
  private int alive;
  private int restarts;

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
    this.branches = new BranchProofs(prover, budget);
    this.merges = new ValueMerge(budget, indices);
    this.outcomes = new JointOutcomes(prover, orders);
    this.program = program;
  }

  /** Whether a test has nothing that rules this out from the start. */
  public static boolean applies(Program program) {
    return Mechanism.JOINT_SEARCH.isOn()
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
    } catch (GivenUp | Unmodelled | OutOfMemoryError | StackOverflowError e) {
      return Optional.empty();
    }
  }

  private Result run() {
    while (!runsToTheEnd()) {
      restarts++;
    }
    return new Result(outcomes.paths(program.subject().inputs()), remarks);
  }

  /** It starts again if it turns out that values which it has merged serve as an index. */
  private boolean runsToTheEnd() {
    running.clear();
    waiting.clear();
    outcomes.clear();
    alive = 1;
    int knownIndices = indices.size();
    JointState first = new JointState(this, program.models());
    Driver.ofTest(program).start(first.machine);
    running.push(first);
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
      if (indices.size() > knownIndices && restarts < MOST_RESTARTS) {
        return false;
      }
    }
    return true;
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
    if (twin.machine.top().depth > DEEPEST_FORK) {
      throw new GivenUp("deep recursion, whose paths never meet");
    }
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
        skipRounds(machine);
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

  private void skipRounds(Machine machine) {
    Frame top = machine.top();
    if (top.instruction().op == Insn.LOOP && Mechanism.CLOSED_LOOPS.isOn()) {
      loops
          .computeIfAbsent(top.instruction(), head -> CountingLoop.at(top.code, top.pc))
          .ifPresent(loop -> loop.skip(machine));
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
