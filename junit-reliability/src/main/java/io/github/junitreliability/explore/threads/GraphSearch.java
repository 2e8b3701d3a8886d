package io.github.junitreliability.explore.threads;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.Operation;
import io.github.junitreliability.vm.PathContext;
import io.github.junitreliability.vm.Pools;
import io.github.junitreliability.vm.VmThread;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import io.github.junitreliability.vm.heap.Touches;
import io.github.junitreliability.vm.threads.Blocking;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Goes through all schedules depth first, matching states, or through enough to stand for all. */
final class GraphSearch implements TurnTaker {
  private static final int MATCH_EVERY = 16;

  /**
   * A state on the present run, whose machine no longer runs.
   *
   * @param threads those that can run
   * @param chosen null if all of them are to
   * @param turn the last that was taken from here
   */
  private record Visit(
      int state,
      Machine machine,
      List<String> threads,
      @Nullable StubbornSet chosen,
      StateGraph.@Nullable Edge turn) {
    Visit with(@Nullable StubbornSet set, StateGraph.@Nullable Edge next) {
      return new Visit(state, machine, threads, set, next);
    }

    String mover() {
      return Objects.requireNonNull(turn).thread();
    }
  }

  final StateGraph graph;
  private final ThreadFindings findings;
  private final List<String> replayed;
  private final @Nullable PartialOrder order;
  private final VisitedStates known;
  private final List<Visit> run;
  private final Map<Integer, Machine> withTimers;

  /** Whether a monitor's release is joined to the turn before it. */
  boolean fuses;

  private int followed;
  private int unmatched;
  private int widest;
  private boolean decided;
  private boolean hasReturned;

  /**
   * @param replayed the threads that take the first turns
   */
  GraphSearch(ThreadFindings findings, List<String> replayed, @Nullable PartialOrder order) {
    this.graph = new StateGraph();
    this.findings = findings;
    this.replayed = replayed;
    this.order = order;
    this.known = new VisitedStates();
    this.run = new ArrayList<>();
    this.withTimers = new HashMap<>();
    this.fuses = order != null;
    graph.mayHaveCycles = order == null;
  }

  GraphSearch(GraphSearch other, ThreadFindings findings) {
    this.graph = other.graph.copy();
    this.findings = findings;
    this.replayed = other.replayed;
    this.order = other.order == null ? null : other.order.copy();
    this.known = new VisitedStates(other.known);
    this.run = new ArrayList<>(other.run);
    run.replaceAll(
        visit ->
            visit.chosen == null ? visit : visit.with(new StubbornSet(visit.chosen), visit.turn));
    this.withTimers = new HashMap<>(other.withTimers);
    this.fuses = other.fuses;
    this.followed = other.followed;
    this.unmatched = other.unmatched;
    this.widest = other.widest;
    this.decided = other.decided;
    this.hasReturned = other.hasReturned;
  }

  /** Whether a run has been found that is all that the test's measure needs. */
  boolean isDecided() {
    return decided;
  }

  Pools.Model pools() {
    return order == null ? Pools.Model.REAL : order.used.pools();
  }

  boolean isComplete() {
    return run.isEmpty();
  }

  /** The most threads that could run in one state. */
  int widest() {
    return widest;
  }

  /** A search that must take this one's place, which has left out too much; or null. */
  @Nullable GraphSearch successor() {
    return order != null && (order.isBroken() || (order.isStale() && hasReturned && !decided))
        ? new GraphSearch(findings, replayed, order.renewed())
        : null;
  }

  private Visit top() {
    return run.get(run.size() - 1);
  }

  @Override
  public void arrive(Machine machine, @Nullable Outcome ending, Region region) {
    Visit from = run.isEmpty() ? null : top();
    StubbornSet chosen = from == null ? null : from.chosen;
    if (from != null
        && chosen != null
        && !took(chosen, Objects.requireNonNull(from.turn), machine, ending)) {
      return;
    }
    int sizeBefore = graph.size();
    int turns = 1 + machine.fusedTransitions;
    Crossroads at = findings.settle(machine, ending, true);
    int state;
    if (at.ending() == null) {
      state = enter(machine, at, chosen, region);
    } else {
      if (order != null && !(at.ending() instanceof Outcome.Success)) {
        order.leaveSimplifiedPools();
      }
      decided |= findings.decides(at.ending());
      state = graph.add(List.of(), at.ending(), null);
      if (chosen != null) {
        chosen.ended(machine);
      }
    }
    // No schedule can follow a turn that leads to an earlier state only if threads change places.
    if (from != null && (state >= sizeBefore || order == null || !order.used.symmetry())) {
      graph.add(Objects.requireNonNull(from.turn).leadingTo(state, turns));
    }
  }

  /** Tells a set of its turn, and says whether that counts. */
  private boolean took(
      StubbornSet chosen, StateGraph.Edge turn, Machine machine, @Nullable Outcome ending) {
    Touches touches = machine.heap.takeTouches();
    if (!machine.thread.isAlive()) {
      touches.change(machine.thread.key(), Touches.ENDED);
    }
    if (turn.operation() instanceof Operation.OnMemory access
        && access.plain()
        && access.writes()) {
      // It can be part of a race even if it changes nothing.
      touches.change(access.target(), access.slot());
    }
    if (touches.isEverything()
        || PartialOrder.seesQueues(turn.operation())
        || machine.threads.size() > StubbornSet.MOST_THREADS) {
      chosen.takeAll();
    }
    Footprint footprint = Objects.requireNonNull(order).footprint(touches, machine, chosen.state());
    if (ending == null
        && PartialOrder.onlyWaits(turn.operation(), machine)
        && chosen.postpone(machine.thread, footprint)) {
      return false;
    }
    chosen.took(machine.thread, footprint);
    return true;
  }

  private int enter(Machine machine, Crossroads at, @Nullable StubbornSet from, Region region) {
    if (run.size() % IdleCounters.TURNS == IdleCounters.TURNS - 1
        && followed == replayed.size()
        && IdleCounters.widen(machine, lastTurns(), region)) {
      findings.assumptions.add(
          Assumption.Kind.TIMING,
          ThreadAssumptions.ROUNDS,
          PendingOperations.lineOf(at.runnable().get(0)));
    }
    // Where there is no choice, matching now and then is enough to close a cycle.
    unmatched =
        at.runnable().size() == 1 && order == null && run.size() < IdleCounters.TURNS
            ? (unmatched + 1) % MATCH_EVERY
            : 0;
    StateFingerprint snapshot =
        unmatched > 0
            ? null
            : order != null && order.used.symmetry()
                ? StateFingerprint.anonymous(machine)
                : StateFingerprint.of(machine);
    Integer seen = snapshot == null ? null : match(snapshot, region);
    if (seen != null) {
      if (order != null && !order.isClosed(seen)) {
        graph.mayHaveCycles = true;
        order.breakSymmetry();
        order.leaveSimplifiedPools();
      }
      if (from != null) {
        from.leadsTo(
            Objects.requireNonNull(snapshot), Objects.requireNonNull(order).futuresOf(seen));
      }
      return seen;
    }
    List<String> names = at.names();
    widest = Math.max(widest, names.size());
    if (followed < replayed.size()) {
      String thread = replayed.get(followed++);
      names = names.contains(thread) || thread.equals(StateGraph.CLOCK) ? List.of(thread) : names;
    }
    int state =
        graph.add(
            names,
            null,
            machine.threads.get(0).isAlive()
                ? PendingOperations.lineOf(at.runnable().get(at.runnable().size() - 1))
                : null);
    StubbornSet chosen =
        order == null || machine.threads.size() > StubbornSet.MOST_THREADS
            ? null
            : new StubbornSet(
                machine, Objects.requireNonNull(snapshot), at.runnable(), order.postpones);
    if (chosen != null && from != null) {
      chosen.inherit(from, machine.thread);
    }
    run.add(new Visit(state, machine, names, chosen, null));
    if (at.timePasses() && Blocking.nextStep(machine) > 0) {
      withTimers.put(state, machine);
    }
    return state;
  }

  private List<IdleCounters.Turn> lastTurns() {
    return IntStream.range(1, IdleCounters.TURNS)
        .mapToObj(back -> run.get(run.size() - back))
        .takeWhile(visit -> visit.turn != null)
        .map(visit -> new IdleCounters.Turn(visit.machine, visit.mover()))
        .toList();
  }

  private @Nullable Integer match(StateFingerprint snapshot, Region region) {
    Hasher key = new Hasher('t').add(snapshot.shape()).add(followed);
    snapshot.threads().forEach(each -> key.add(each.draws));
    return known.match(key.digest(), snapshot.terms(), region, graph.size());
  }

  @Override
  public @Nullable Machine take(Region region, PathContext path) {
    while (!run.isEmpty() || letTimePass()) {
      Visit visit = top();
      String name = nextOf(visit);
      if (name == null) {
        leave(visit);
        continue;
      }
      Machine next = visit.machine.fork(path);
      next.reduced = fuses;
      VmThread thread = next.threadNamed(name);
      run.set(
          run.size() - 1,
          visit.with(
              visit.chosen,
              thread == null
                  ? new StateGraph.Edge(
                      visit.state, name, 0, new Operation.Control("lets time pass"), null, 1)
                  : new StateGraph.Edge(
                      visit.state, name, 0, thread.pending, PendingOperations.lineOf(thread), 1)));
      if (thread == null) {
        Blocking.pass(next, Blocking.nextStep(next));
        arrive(next, null, region);
        continue;
      }
      if (visit.chosen != null) {
        next.heap.noteTouches();
      }
      next.scheduling.grant(thread);
      return next;
    }
    return null;
  }

  private @Nullable String nextOf(Visit visit) {
    if (visit.chosen != null) {
      VmThread thread = visit.chosen.next(Objects.requireNonNull(order).alone);
      return thread == null ? null : thread.name;
    }
    int next = visit.turn == null ? 0 : visit.threads.indexOf(visit.mover()) + 1;
    return next < visit.threads.size() ? visit.threads.get(next) : null;
  }

  private void leave(Visit visit) {
    hasReturned = true;

    run.remove(run.size() - 1);
    if (order != null && visit.chosen == null) {
      order.close(visit.state, null);
    }
    if (visit.chosen != null) {
      Futures futures = visit.chosen.futures();
      Objects.requireNonNull(order).close(visit.state, futures);
      if (futures != null) {
        graph.forgetUntaken(visit.state);
        withTimers.remove(visit.state);
      }
      StubbornSet from = run.isEmpty() ? null : top().chosen;
      if (from != null) {
        from.leadsTo(visit.chosen.state(), futures);
      }
    }
  }

  /** The clock moves only when no thread can run, or when those that can go round in a cycle. */
  private boolean letTimePass() {
    for (List<Integer> cycle :
        withTimers.isEmpty() || !graph.mayHaveCycles
            ? List.<List<Integer>>of()
            : Fairness.cycles(Fairness.of(graph))) {
      for (int state : cycle) {
        Machine machine = withTimers.remove(state);
        if (machine != null) {
          graph.enableClock(state);
          run.add(new Visit(state, machine, List.of(StateGraph.CLOCK), null, null));
        }
      }
    }
    return !run.isEmpty();
  }
}
