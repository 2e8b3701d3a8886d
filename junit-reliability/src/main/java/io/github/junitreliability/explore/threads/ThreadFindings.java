package io.github.junitreliability.explore.threads;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.threads.Blocking;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Settles the end of each turn, and keeps what all schedules have shown beside their outcomes. */
final class ThreadFindings {
  /** How often the clock moves for the threads that outlive the test; some would never end. */
  private static final int MOST_TICKS_AFTER_TEST = 20;

  final Subject subject;
  final Set<Concurrency.Race> races;
  final ThreadAssumptions assumptions;
  boolean leavesThreads;
  boolean sawPool;

  ThreadFindings(Subject subject) {
    this.subject = subject;
    this.races = new LinkedHashSet<>();
    this.assumptions = new ThreadAssumptions();
  }

  ThreadFindings(ThreadFindings other) {
    this.subject = other.subject;
    this.races = new LinkedHashSet<>(other.races);
    this.assumptions = new ThreadAssumptions(other.assumptions);
    this.leavesThreads = other.leavesThreads;
    this.sawPool = other.sawPool;
  }

  /** Whether one run that ends so is all that the test's measure needs. */
  boolean decides(Outcome outcome) {
    return subject.scheduling() == Scheduling.SOME
        ? outcome instanceof Outcome.Success
        : outcome instanceof Outcome.Failure;
  }

  /**
   * Lets time pass if no thread can run.
   *
   * @param ending how the turn has ended the run, if it has
   * @param examines whether to look for assumptions, which a single schedule does not need
   */
  Crossroads settle(Machine machine, @Nullable Outcome ending, boolean examines) {
    sawPool |= machine.pools.used();
    List<VmThread> runnable = Blocking.runnable(machine);
    if (ending != null) {
      return new Crossroads(ending, runnable, false);
    }
    boolean testRuns = machine.threads.get(0).isAlive();
    boolean goesOn =
        testRuns || machine.threads.stream().anyMatch(each -> each.isAlive() && !each.daemon);
    boolean timePasses = goesOn && (testRuns || hasSleepers(machine));
    if (timePasses && machine.ticksAfterTest >= MOST_TICKS_AFTER_TEST) {
      assumptions.add(Assumption.Kind.TIMING, ThreadAssumptions.SLEEPERS, null);
      return new Crossroads(Outcome.SUCCESS, runnable, false);
    }
    if (examines) {
      assumptions.examine(machine, runnable);
    }
    if (timePasses && runnable.isEmpty()) {
      Blocking.tick(machine);
      runnable = Blocking.runnable(machine);
    }
    if (runnable.isEmpty() || !goesOn) {
      leavesThreads |= machine.threads.stream().anyMatch(each -> each.isAlive() && !each.pooled);
      return new Crossroads(PendingOperations.outcome(machine), runnable, false);
    }
    Concurrency.Race race = noteRaces(machine.thread, runnable);
    if (race != null && subject.racesFail()) {
      return new Crossroads(PendingOperations.failure(race), runnable, false);
    }
    if (race != null) {
      assumptions.add(race);
    }
    return new Crossroads(null, runnable, timePasses);
  }

  /** Two threads race if the next accesses of both conflict. Only one of them can have changed. */
  private Concurrency.@Nullable Race noteRaces(VmThread moved, List<VmThread> runnable) {
    Concurrency.Race found = null;
    for (VmThread other : runnable) {
      if (other != moved
          && moved.pending instanceof Operation.OnMemory access
          && other.pending instanceof Operation.OnMemory rival
          && access.racesWith(rival)) {
        boolean first = moved.name.compareTo(other.name) < 0;
        found =
            new Concurrency.Race(
                access.subject(),
                PendingOperations.stepOf(first ? moved : other),
                PendingOperations.stepOf(first ? other : moved));
        races.add(found);
      }
    }
    return found;
  }

  /** Whether time would wake a thread that has more to do than to leave its pool. */
  private static boolean hasSleepers(Machine machine) {
    for (VmThread each : machine.threads) {
      if (each.timer > 0
          && each.top != null
          && !Blocking.isReady(machine, each)
          && !ThreadAssumptions.idlesInPool(each.top)) {
        return true;
      }
    }
    return false;
  }

  /** A schedule that was found is a fact. That there is no other rests on the assumptions. */
  ScheduledOutcome strictly(ScheduledOutcome found) {
    if (!subject.strict() || assumptions.all().isEmpty()) {
      return found;
    }
    Assumption first = assumptions.all().iterator().next();
    Outcome grey =
        new Outcome.Grey(Undecided.ASSUMED, first.asReason(), first.at(), UsageContext.NONE);
    return new ScheduledOutcome(
        found.outcome() instanceof Outcome.Scheduled all
            ? new Outcome.Scheduled(
                all.every() instanceof Outcome.Success ? grey : all.every(),
                all.some() instanceof Outcome.Failure ? grey : all.some(),
                all.races(),
                null)
            : grey,
        found.schedule());
  }
}
