package io.github.junitreliability.explore;

import io.github.junitreliability.Usage;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.count.core.ThrottledThread;
import io.github.junitreliability.explore.harness.Driver;
import io.github.junitreliability.explore.harness.Endings;
import io.github.junitreliability.explore.harness.HarnessCalls;
import io.github.junitreliability.explore.harness.UsageCalls;
import io.github.junitreliability.explore.markov.Finding;
import io.github.junitreliability.explore.merge.Arrival;
import io.github.junitreliability.explore.merge.MergePoints;
import io.github.junitreliability.explore.services.Services;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.explore.state.PathConstraints;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.explore.state.StateRunner;
import io.github.junitreliability.explore.threads.InterleavingSearch;
import io.github.junitreliability.explore.threads.PendingOperations;
import io.github.junitreliability.explore.threads.ScheduledOutcome;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.vm.Frame;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
import io.github.junitreliability.vm.RunObserver;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.heap.Obj;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs one state and its descendants, depth first, for a quota of instructions. It changes nothing
 * that other jobs read, so the result is the same on any number of threads.
 */
final class Job implements Runnable, StateRunner {
  /** A path of this mass is handed over at once, since the next may take seconds to count. */
  private static final double LOG_OF_MUCH = Math.log(1.0 / 32);

  /** A long stretch without a symbolic value is mostly compiled, and so this much faster. */
  private static final int CONCRETE_SPEED_UP = 16;

  final List<Finding> findings = new ArrayList<>();
  final List<Arrival> arrivals = new ArrayList<>();
  final List<PathConstraints> ready = new ArrayList<>();
  final Deque<ExecutionState> open = new ArrayDeque<>();
  final JobObserver observer;
  long work;
  boolean usedUsage;
  boolean usedThreads;

  private final MergePoints mergePoints;
  private final WorkerPool workers;
  private final Driver driver;
  private final long quota;
  private final Search.Bound bound;
  private @Nullable Machine running;
  private boolean foundMuch;

  /** How the running state, or its present turn, has been ended by a call of the harness. */
  private @Nullable Outcome verdict;

  Job(
      ExecutionState root,
      Driver driver,
      JobObserver observer,
      MergePoints mergePoints,
      WorkerPool workers,
      long quota,
      Search.Bound bound) {
    this.driver = driver;
    this.observer = observer;
    this.bound = bound;
    this.mergePoints = mergePoints;
    this.workers = workers;
    this.quota = quota;
    open.push(root);
  }

  @Override
  public void run() {
    workers.control().runs(this::runningLine);
    while (!open.isEmpty() && work < quota && !foundMuch && workers.ending() == null) {
      ThrottledThread.giveWay();
      ExecutionState state = open.pop();
      state.job = this;
      if (!bound.leavesOut(state) && advance(state)) {
        open.push(state);
      }
      state.values.settle();
    }
    for (ExecutionState each : open) {
      each.job = null;
      each.machine.observer = RunObserver.NONE;
    }
    switchTo(null);
    workers.control().runs(null);
  }

  /**
   * Called by another thread, so it must only read. {@link Machine#top} would copy a shared frame.
   */
  private @Nullable SourceLine runningLine() {
    Machine machine = running;
    Frame top = machine == null ? null : machine.thread.top;
    return top == null ? null : top.usersLine();
  }

  private void switchTo(@Nullable Machine next) {
    if (running != null) {
      running.passFramesTo(next);
    }
    running = next;
  }

  @Override
  public void forked(ExecutionState twin, long cost) {
    open.push(twin);
    workers.control().forks.add(1, () -> twin.machine.top().usersLine());
    work += cost;
  }

  @Override
  public void serve(ExecutionState state, NativeCall call) {
    if (call.method.owner.host == Usage.class) {
      usedUsage = true;
      UsageCalls.serve(state, call);
    } else {
      HarnessCalls.serve(state, call);
    }
  }

  @Override
  public void accepted(PathConstraints inputs) {
    ready.add(inputs);
  }

  @Override
  public void passed(ExecutionState state, PathEvent.Event event) {
    if (event instanceof PathEvent.Remark remark) {
      observer.remarks.add(remark);
    } else if (state.interleavings == null) {
      // Under threads an event would be counted once for each schedule.
      PathConstraints constraints = state.constraints;
      findings.add(
          new Finding(
              null,
              new PathEvent(constraints.region(), constraints.structures().share(), event),
              state.after,
              null));
    }
  }

  @Override
  public void halt(ExecutionState state, @Nullable Outcome outcome) {
    verdict = outcome;
    state.machine.stop(Stop.HALTED);
  }

  /** Runs a state to its next stop, and says whether it goes on. */
  private boolean advance(ExecutionState state) {
    Machine machine = state.machine;
    switchTo(machine);
    observer.watch(state);
    try {
      machine.onServiceCall =
          state.called == null ? null : method -> Services.entered(state, method);
      long fuel = state.nonTermination.fuel;
      machine.metSymbolic = false;
      Stop stop = machine.run(fuel);
      boolean concrete = machine.fuel <= 0 && !machine.metSymbolic && machine.threads.size() == 1;
      work += (fuel - machine.fuel) / (concrete ? CONCRETE_SPEED_UP : 1) + 1;
      workers.control().ran(concrete);
      state.nonTermination.fuel = machine.fuel;
      return stopped(state, stop);
    } catch (Unmodelled e) {

      return end(state, Endings.grey(state, e.reason(), String.valueOf(e.getMessage())));
    } catch (ExecutionState.TooDeep e) {
      String detail =
          "makes more than " + state.constraints.depth() + " decisions that depend on its inputs";
      return end(state, Endings.grey(state, Undecided.MAX_DEPTH, detail));
    } catch (OutOfMemoryError e) {
      workers.end(Explorer.Ending.MEMORY);
      return false;
    } catch (ConfigurationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      // A fault of ours is never the program's failure, nor its success.
      findings.add(new Finding(null, EngineFaults.event(e), null, null));
      return end(
          state,
          Endings.grey(
              state, Undecided.ENGINE_FAULT, "meets a fault in junit-reliability (" + e + ")"));
    }
  }

  private boolean stopped(ExecutionState state, Stop stop) {
    Machine machine = state.machine;
    return switch (stop) {
      case PAUSED ->
          state.nonTermination.fuel > 0
              || unless(state, state.nonTermination.repeats(machine), false);
      case DEEPER -> unless(state, state.nonTermination.recurses(machine), true);
      case JOIN -> !parks(state);
      case SCHEDULING_POINT, ENDED -> nextTurn(state, null);
      case THREW -> {
        Obj thrown = Objects.requireNonNull(machine.uncaught);
        yield state.constraints.program().allows(thrown.type)
            ? nextTurn(state, null)
            : end(state, Endings.thrown(state, thrown));
      }
      case EXIT ->
          end(
              state,
              Endings.failure(state, Outcome.Failure.Kind.EXIT, "", machine.top().usersLine()));
      case HALTED -> {
        if (verdict == null) {
          machine.discard();
        }
        yield verdict != null && end(state, verdict);
      }
    };
  }

  private boolean parks(ExecutionState state) {
    if (state.machine.threads.size() > 1) {
      state.machine.stopsAtJoins = false;
      return false;
    }
    Arrival arrival = mergePoints.arrive(state);
    if (arrival != null) {
      state.job = null;
      arrivals.add(arrival);
      work += arrival.cost();
    }
    return arrival != null;
  }

  /** Ends the inputs for which the run is endless, and says whether the state goes on. */
  private boolean unless(ExecutionState state, Cond endless, boolean recursion) {
    if (endless.isFalse()) {
      return true;
    }
    PathConstraints constraints = state.constraints;
    Region.Split split = constraints.region().split(endless);
    if (split.yes() == null) {
      return true;
    }
    if (split.no() != null) {
      state.fork(constraints.with(split.no(), constraints.depth()));
      state.constraints = constraints.with(split.yes(), constraints.depth());
    }
    return end(state, recursion ? Endings.endlessRecursion(state) : Endings.endlessLoop(state));
  }

  /** Ends the run, and says whether the state goes on with another schedule. */
  private boolean end(ExecutionState state, Outcome outcome) {
    if (state.machine.threads.size() > 1) {
      return nextTurn(state, outcome);
    }
    return found(state, ScheduledOutcome.of(outcome));
  }

  private boolean nextTurn(ExecutionState state, @Nullable Outcome outcome) {
    if (state.machine.threads.size() == 1) {
      return end(state, PendingOperations.outcome(state.machine));
    }
    Program program = state.constraints.program();
    InterleavingSearch interleavings =
        state.interleavings == null
            ? new InterleavingSearch(program.subject(), program.replayed(), program.wholeGraph())
            : state.interleavings;
    state.interleavings = interleavings;
    state.called = null;
    usedThreads = true;
    Machine next = interleavings.next(state.machine, outcome, state.constraints.region(), state);
    work += InterleavingSearch.TURN_COST;
    if (next == null) {
      observer.remarks.addAll(interleavings.remarks());
      return found(state, interleavings.conclude());
    }
    state.machine = next;
    state.nonTermination.restart(next);
    return true;
  }

  private boolean found(ExecutionState state, ScheduledOutcome ended) {
    if (driver.runsTest() && OrderReversal.isDue(state, ended.outcome())) {
      OrderReversal.start(state, ended, driver);
      return true;
    }
    LabelledPath path = state.constraints.label(OrderReversal.conclude(state, ended));

    // Counted here, where the work is shared between the cores.
    path.region().mass();
    foundMuch |= path.region().logMass() + state.constraints.structures().logShare() > LOG_OF_MUCH;
    findings.add(new Finding(path, null, state.after, state.route()));
    return false;
  }
}
