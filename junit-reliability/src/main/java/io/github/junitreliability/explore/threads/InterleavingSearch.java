package io.github.junitreliability.explore.threads;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.Access;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.PathContext;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import io.github.junitreliability.vm.threads.Blocking;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Explores all schedules for one set of inputs, depth first, matching states. When a state of the
 * program splits the inputs, both halves keep the graph that was found so far.
 */
public final class InterleavingSearch {
  /** What a turn costs beyond its instructions. */
  public static final int TURN_COST = 200;

  private static final int MATCH_EVERY = 16;

  /** How often the clock moves for the threads that outlive the test; some would never end. */
  private static final int MOST_TICKS_AFTER_TEST = 20;

  /** A turn that is still to be taken, from a machine that no longer runs. */
  private record Turn(int state, Machine machine, String thread) {}

  private final Subject subject;
  private final @Nullable Input replayed;
  private final int wholeGraph;
  private final StateGraph graph;
  private final VisitedStates known;
  private final Deque<Turn> open;
  private final Map<Integer, Machine> withTimers;
  private final Map<String, Var> draws;
  private final Set<Concurrency.Race> races;
  private final ThreadAssumptions assumptions;
  private StateGraph.@Nullable Edge running;
  private int followed;
  private int unmatched;
  private boolean reduced;
  private boolean decided;
  private boolean leavesThreads;

  /**
   * A search that has seen no state yet.
   *
   * @param replayed the input whose schedule to follow, if this is a replay
   * @param wholeGraph the most states that are kept without partial-order reduction
   */
  public InterleavingSearch(Subject subject, @Nullable Input replayed, int wholeGraph) {
    this.subject = subject;
    this.replayed = replayed;
    this.wholeGraph = wholeGraph;
    this.graph = new StateGraph();
    this.known = new VisitedStates();
    this.open = new ArrayDeque<>();
    this.withTimers = new HashMap<>();
    this.draws = new HashMap<>();
    this.races = new LinkedHashSet<>();
    this.assumptions = new ThreadAssumptions();
  }

  private InterleavingSearch(InterleavingSearch other) {
    this.subject = other.subject;
    this.replayed = other.replayed;
    this.wholeGraph = other.wholeGraph;
    this.graph = other.graph.copy();
    this.known = new VisitedStates(other.known);
    this.open = new ArrayDeque<>(other.open);
    this.withTimers = new HashMap<>(other.withTimers);
    this.draws = new HashMap<>(other.draws);
    this.races = new LinkedHashSet<>(other.races);
    this.running = other.running;
    this.followed = other.followed;
    this.unmatched = other.unmatched;
    this.reduced = other.reduced;
    this.decided = other.decided;
    this.assumptions = new ThreadAssumptions(other.assumptions);
    this.leavesThreads = other.leavesThreads;
  }

  public InterleavingSearch copy() {
    return new InterleavingSearch(this);
  }

  /** Whether every schedule so far has given this draw the same distribution. */
  public boolean admits(Var draw) {
    return draws.computeIfAbsent(draw.name(), name -> draw).equals(draw);
  }

  /**
   * Takes in the end of a turn, and returns the machine for the next; null when all are taken.
   *
   * @param ending how the turn has ended the run, if it has
   */
  public @Nullable Machine next(
      Machine machine, @Nullable Outcome ending, Region region, PathContext path) {
    int state = ending != null ? ended(ending) : stateOf(machine, region);
    StateGraph.Edge turn = running;
    if (turn != null) {
      graph.add(
          new StateGraph.Edge(
              turn.from(),
              turn.thread(),
              state,
              turn.access(),
              turn.at(),
              1 + machine.fusedTransitions));
    }
    Scheduling asked = subject.scheduling();
    reduced |= graph.size() > wholeGraph && (asked == Scheduling.EVERY || asked == Scheduling.SOME);
    if ((reduced && decided) || (open.isEmpty() && !letTimePass())) {
      return null;
    }
    Turn taken = open.pop();
    Machine next = taken.machine.fork(path);
    next.reduced = reduced;
    if (taken.thread.equals(StateGraph.CLOCK)) {
      running =
          new StateGraph.Edge(
              taken.state, taken.thread, 0, Access.of("lets time pass", ""), null, 1);
      Blocking.tick(next);
      return next(next, null, region, path);
    }
    VmThread vmThread = next.threads.get(0);
    for (VmThread each : next.threads) {
      vmThread = each.name.equals(taken.thread) ? each : vmThread;
    }
    running =
        new StateGraph.Edge(
            taken.state, taken.thread, 0, vmThread.pending, PendingOperations.lineOf(vmThread), 1);
    next.scheduling.grant(vmThread);
    return next;
  }

  private int stateOf(Machine machine, Region region) {
    boolean testRuns = machine.threads.get(0).isAlive();
    List<VmThread> runnable = Blocking.runnable(machine);
    boolean goesOn =
        testRuns || machine.threads.stream().anyMatch(each -> each.isAlive() && !each.daemon);
    boolean timePasses = goesOn && (testRuns || hasSleepers(machine));
    if (timePasses && machine.ticksAfterTest >= MOST_TICKS_AFTER_TEST) {
      assumptions.add(Assumption.Kind.TIMING, ThreadAssumptions.SLEEPERS, null);
      return ended(Outcome.SUCCESS);
    }
    assumptions.examine(machine, runnable);
    if (timePasses && runnable.isEmpty()) {
      Blocking.tick(machine);
      runnable = Blocking.runnable(machine);
    }
    if (runnable.isEmpty() || !goesOn) {
      leavesThreads |= machine.threads.stream().anyMatch(each -> each.isAlive() && !each.pooled);
      return ended(PendingOperations.outcome(machine));
    }

    // Where there is no choice, matching now and then is enough to close a cycle.
    unmatched = runnable.size() == 1 ? (unmatched + 1) % MATCH_EVERY : 0;
    Integer seen = unmatched == 0 ? match(machine, region) : null;
    if (seen != null) {
      return seen;
    }
    Concurrency.Race race = noteRaces(runnable);
    if (race != null && subject.racesFail()) {
      return ended(PendingOperations.failure(race));
    }
    if (race != null) {
      assumptions.add(race);
    }
    List<String> names = new ArrayList<>(runnable.size());
    for (VmThread each : runnable) {
      names.add(each.name);
    }
    if (replayed != null && followed < replayed.schedule().size()) {
      String thread = replayed.schedule().get(followed++);
      names = names.contains(thread) || thread.equals(StateGraph.CLOCK) ? List.of(thread) : names;
    }
    int state =
        graph.add(
            names,
            null,
            testRuns ? PendingOperations.lineOf(runnable.get(runnable.size() - 1)) : null);
    for (int i = names.size() - 1; i >= 0; i--) {
      open.push(new Turn(state, machine, names.get(i)));
    }
    if (timePasses && Blocking.untilNextTimer(machine) > 0) {
      withTimers.put(state, machine);
    }
    return state;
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

  private @Nullable Integer match(Machine machine, Region region) {
    StateFingerprint snapshot = StateFingerprint.of(machine);
    Hasher key = new Hasher('t').add(snapshot.shape()).add(followed);
    machine.threads.forEach(each -> key.add(each.draws));
    return known.match(key.digest(), snapshot.terms(), region, graph.size());
  }

  private int ended(Outcome outcome) {
    decided |=
        subject.scheduling() == Scheduling.SOME
            ? outcome instanceof Outcome.Success
            : outcome instanceof Outcome.Failure;
    return graph.add(List.of(), outcome, null);
  }

  /** Two threads race if the next accesses of both conflict. */
  private Concurrency.@Nullable Race noteRaces(List<VmThread> runnable) {
    Concurrency.Race found = null;
    for (int i = 0; i < runnable.size(); i++) {
      for (VmThread other : runnable.subList(i + 1, runnable.size())) {
        Access access = runnable.get(i).pending;
        if (access != null && other.pending != null && access.racesWith(other.pending)) {
          found =
              new Concurrency.Race(
                  access.subject(),
                  PendingOperations.stepOf(runnable.get(i)),
                  PendingOperations.stepOf(other));
          races.add(found);
        }
      }
    }
    return found;
  }

  /** The clock moves only when no thread can run, or when those that can go round in a cycle. */
  private boolean letTimePass() {
    if (!withTimers.isEmpty()) {
      for (List<Integer> cycle : Fairness.cycles(Fairness.of(graph))) {
        for (int state : cycle) {
          Machine machine = withTimers.remove(state);
          if (machine != null) {
            graph.enableClock(state);
            open.push(new Turn(state, machine, StateGraph.CLOCK));
          }
        }
      }
    }
    return !open.isEmpty();
  }

  /** The inputs with their outcomes, once no turn is left that matters. */
  public ScheduledOutcome conclude() {
    Outcome rest =
        new Outcome.Grey(
            Undecided.SCHEDULE,
            "has schedules that this measure did not need",
            null,
            UsageContext.NONE);
    boolean whole = open.isEmpty();
    boolean searchable = whole && !reduced && !graph.threads().contains(StateGraph.CLOCK);
    return strictly(
        ScheduleMeasures.of(graph, whole ? null : rest, List.copyOf(races), searchable));
  }

  /** The inputs with what is known of their outcomes so far. */
  public ScheduledOutcome abandon(Outcome unexplored) {
    return strictly(ScheduleMeasures.of(graph, unexplored, List.copyOf(races), false));
  }

  /** A schedule that was found is a fact. That there is no other rests on the assumptions. */
  private ScheduledOutcome strictly(ScheduledOutcome found) {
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

  /** What the schedules so far say about the test as a whole. */
  public List<PathEvent.Remark> remarks() {
    List<PathEvent.Remark> remarks = new ArrayList<>();
    if (!subject.strict()) {
      assumptions.all().forEach(each -> remarks.add(new PathEvent.Assumed(each)));
    }
    if (leavesThreads || !assumptions.all().isEmpty() || graph.hasCycleAfterTest()) {
      remarks.add(PathEvent.Trait.UNRULY_THREADS);
    }
    return remarks;
  }
}
