package io.github.junitreliability.explore;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.merge.Arrival;
import io.github.junitreliability.explore.merge.Chain;
import io.github.junitreliability.explore.merge.Meetings;
import io.github.junitreliability.explore.merge.Route;
import io.github.junitreliability.explore.threads.Blocked;
import io.github.junitreliability.explore.threads.World;
import io.github.junitreliability.input.ConfigurationException;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.Passage;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Stop;
import io.github.junitreliability.vm.Unmodelled;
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
public final class Job implements Runnable {
  /** An ended path or a passage, with the state of a cycle that it follows. */
  public record Finding(
      @Nullable LabelledPath path,
      @Nullable Passage passage,
      Chain.@Nullable State after,
      @Nullable Route route) {}

  final List<Finding> findings = new ArrayList<>();
  final List<Arrival> arrivals = new ArrayList<>();
  final List<Trail> ready = new ArrayList<>();
  final Deque<Branch> open = new ArrayDeque<>();
  long work;
  boolean usedUsage;
  boolean usedThreads;

  private final Meetings meetings;
  private final Crew crew;
  private final long quota;
  private @Nullable Machine running;

  /** How the running branch, or its present turn, has been ended by a call of the harness. */
  private @Nullable Outcome verdict;

  Job(Branch root, Meetings meetings, Crew crew, long quota) {
    this.meetings = meetings;
    this.crew = crew;
    this.quota = quota;
    open.push(root);
  }

  @Override
  public void run() {
    while (!open.isEmpty() && work < quota && crew.ending() == null) {
      Branch branch = open.pop();
      branch.job = this;
      if (advance(branch)) {
        open.push(branch);
      }
      branch.values.settle();
    }
    for (Branch each : open) {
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

  void forked(Branch twin, long cost) {
    open.push(twin);
    work += cost;
  }

  void passed(Branch branch, Passage.Event event) {
    // Under threads an event would be counted once for each schedule.
    if (branch.world == null) {
      Trail trail = branch.trail;
      findings.add(
          new Finding(
              null,
              new Passage(trail.region(), trail.structures().share(), event),
              branch.after,
              null));
    }
  }

  /** Ends the running path once the present call returns; null drops it. */
  void halt(Branch branch, @Nullable Outcome outcome) {
    verdict = outcome;
    branch.machine.stop(Stop.HALTED);
  }

  /** Runs a branch to its next stop, and says whether it goes on. */
  private boolean advance(Branch branch) {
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
    } catch (Branch.TooDeep e) {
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
      StackTraceElement[] trace = e.getStackTrace();
      String detail =
          "meets a fault of the interpreter ("
              + e
              + (trace.length > 0 ? " at " + trace[0] : "")
              + ")";
      return end(branch, Endings.grey(branch, Undecided.NOT_MODELLED, detail));
    }
  }

  private boolean stopped(Branch branch, Stop stop) {
    Machine machine = branch.machine;
    return switch (stop) {
      case PAUSED -> branch.watch.fuel > 0 || unless(branch, branch.watch.repeats(machine), false);
      case DEEPER -> unless(branch, branch.watch.recurses(machine), true);
      case JOIN -> !parks(branch);
      case TURN, ENDED -> nextTurn(branch, null);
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

  private boolean parks(Branch branch) {
    if (branch.machine.strands.size() > 1) {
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
  private boolean unless(Branch branch, Cond endless, boolean recursion) {
    if (endless.isFalse()) {
      return true;
    }
    Trail trail = branch.trail;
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
  private boolean end(Branch branch, Outcome outcome) {
    if (branch.machine.strands.size() > 1) {
      return nextTurn(branch, outcome);
    }
    return found(branch, branch.trail.label(outcome, List.of()));
  }

  private boolean nextTurn(Branch branch, @Nullable Outcome outcome) {
    if (branch.machine.strands.size() == 1) {
      return end(branch, Blocked.outcome(branch.machine));
    }
    World world = branch.world == null ? new World(branch.trail.program()) : branch.world;
    branch.world = world;
    branch.called = null;
    usedThreads = true;
    Machine next = world.next(branch.machine, outcome, branch);
    work += World.TURN_COST;
    if (next == null) {
      return found(branch, world.conclude(branch.trail));
    }
    branch.machine = next;
    branch.watch.restart(next);
    return true;
  }

  private boolean found(Branch branch, LabelledPath path) {
    // Counted here, where the work is shared between the cores.
    path.region().mass();
    findings.add(new Finding(path, null, branch.after, branch.route()));
    return false;
  }
}
