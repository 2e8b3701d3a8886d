package io.github.junitreliability.explore;

import io.github.junitreliability.Usage;
import io.github.junitreliability.count.Region;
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
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.NativeCall;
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
 * Runs one branch and its descendants, depth first, for a quota of instructions. It changes nothing
 * that other jobs read, so the result is the same on any number of threads.
 */
final class Job implements Runnable, StateRunner {
  final List<Finding> findings = new ArrayList<>();
  final List<Arrival> arrivals = new ArrayList<>();
  final List<PathConstraints> ready = new ArrayList<>();
  final Deque<ExecutionState> open = new ArrayDeque<>();
  long work;
  boolean usedUsage;
  boolean usedThreads;

  private final MergePoints meetings;
  private final WorkerPool crew;
  private final long quota;
  private @Nullable Machine running;

  /** How the running branch, or its present turn, has been ended by a call of the harness. */
  private @Nullable Outcome verdict;

  Job(ExecutionState root, MergePoints meetings, WorkerPool crew, long quota) {
    this.meetings = meetings;
    this.crew = crew;
    this.quota = quota;
    open.push(root);
  }

  @Override
  public void run() {
    while (!open.isEmpty() && work < quota && crew.ending() == null) {
      ExecutionState branch = open.pop();
      branch.job = this;
      if (advance(branch)) {
        open.push(branch);
      }
      branch.values.settle();
    }
    for (ExecutionState each : open) {
      each.job = null;
    }
    switchTo(null);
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
    work += cost;
  }

  @Override
  public void serve(ExecutionState branch, NativeCall call) {
    if (call.method.owner.host == Usage.class) {
      usedUsage = true;
      UsageCalls.serve(branch, call);
    } else {
      HarnessCalls.serve(branch, call);
    }
  }

  @Override
  public void accepted(PathConstraints inputs) {
    ready.add(inputs);
  }

  @Override
  public void passed(ExecutionState branch, PathEvent.Event event) {
    // Under threads an event would be counted once for each schedule.
    if (branch.world == null) {
      PathConstraints trail = branch.trail;
      findings.add(
          new Finding(
              null,
              new PathEvent(trail.region(), trail.structures().share(), event),
              branch.after,
              null));
    }
  }

  @Override
  public void halt(ExecutionState branch, @Nullable Outcome outcome) {
    verdict = outcome;
    branch.machine.stop(Stop.HALTED);
  }

  /** Runs a branch to its next stop, and says whether it goes on. */
  private boolean advance(ExecutionState branch) {
    Machine machine = branch.machine;
    switchTo(machine);
    try {
      machine.onServiceCall =
          branch.called == null ? null : method -> Services.entered(branch, method);
      long fuel = branch.watch.fuel;
      Stop stop = machine.run(fuel);
      work += fuel - machine.fuel + 1;
      branch.watch.fuel = machine.fuel;
      return stopped(branch, stop);
    } catch (Unmodelled e) {
      return end(branch, Endings.grey(branch, e.reason(), String.valueOf(e.getMessage())));
    } catch (ExecutionState.TooDeep e) {
      String detail =
          "makes more than " + branch.trail.depth() + " decisions that depend on its inputs";
      return end(branch, Endings.grey(branch, Undecided.MAX_DEPTH, detail));
    } catch (OutOfMemoryError e) {
      crew.end(Explorer.Ending.MEMORY);
      return false;
    } catch (ConfigurationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      // A fault of ours is never the program's failure, nor its success.
      findings.add(new Finding(null, EngineFaults.event(e), null, null));
      return end(
          branch,
          Endings.grey(
              branch, Undecided.ENGINE_FAULT, "meets a fault in junit-reliability (" + e + ")"));
    }
  }

  private boolean stopped(ExecutionState branch, Stop stop) {
    Machine machine = branch.machine;
    return switch (stop) {
      case PAUSED -> branch.watch.fuel > 0 || unless(branch, branch.watch.repeats(machine), false);
      case DEEPER -> unless(branch, branch.watch.recurses(machine), true);
      case JOIN -> !parks(branch);
      case SCHEDULING_POINT, ENDED -> nextTurn(branch, null);
      case THREW -> {
        Obj thrown = Objects.requireNonNull(machine.uncaught);
        yield branch.trail.program().allows(thrown.type)
            ? nextTurn(branch, null)
            : end(branch, Endings.thrown(branch, thrown));
      }
      case EXIT ->
          end(
              branch,
              Endings.failure(branch, Outcome.Failure.Kind.EXIT, "", machine.top().usersLine()));
      case HALTED -> {
        if (verdict == null) {
          machine.discard();
        }
        yield verdict != null && end(branch, verdict);
      }
    };
  }

  private boolean parks(ExecutionState branch) {
    if (branch.machine.threads.size() > 1) {
      branch.machine.stopsAtJoins = false;
      return false;
    }
    Arrival arrival = meetings.arrive(branch);
    if (arrival != null) {
      branch.job = null;
      arrivals.add(arrival);
      work += arrival.cost();
    }
    return arrival != null;
  }

  /** Ends the inputs for which the run is endless, and says whether the branch goes on. */
  private boolean unless(ExecutionState branch, Cond endless, boolean recursion) {
    if (endless.isFalse()) {
      return true;
    }
    PathConstraints trail = branch.trail;
    Region.Split split = trail.region().split(endless);
    if (split.yes() == null) {
      return true;
    }
    if (split.no() != null) {
      branch.fork(trail.with(split.no(), trail.depth()));
      branch.trail = trail.with(split.yes(), trail.depth());
    }
    return end(branch, recursion ? Endings.endlessRecursion(branch) : Endings.endlessLoop(branch));
  }

  /** Ends the run, and says whether the branch goes on with another schedule. */
  private boolean end(ExecutionState branch, Outcome outcome) {
    if (branch.machine.threads.size() > 1) {
      return nextTurn(branch, outcome);
    }
    return found(branch, branch.trail.label(outcome));
  }

  private boolean nextTurn(ExecutionState branch, @Nullable Outcome outcome) {
    if (branch.machine.threads.size() == 1) {
      return end(branch, PendingOperations.outcome(branch.machine));
    }
    Program program = branch.trail.program();
    InterleavingSearch world =
        branch.world == null
            ? new InterleavingSearch(program.subject(), program.replayed(), program.wholeGraph())
            : branch.world;
    branch.world = world;
    branch.called = null;
    usedThreads = true;
    Machine next = world.next(branch.machine, outcome, branch.trail.region(), branch);
    work += InterleavingSearch.TURN_COST;
    if (next == null) {
      return found(branch, branch.trail.label(world.conclude()));
    }
    branch.machine = next;
    branch.watch.restart(next);
    return true;
  }

  private boolean found(ExecutionState branch, LabelledPath path) {
    // Counted here, where the work is shared between the cores.
    path.region().mass();
    findings.add(new Finding(path, null, branch.after, branch.route()));
    return false;
  }
}
