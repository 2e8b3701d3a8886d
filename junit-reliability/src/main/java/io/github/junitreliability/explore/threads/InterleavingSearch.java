package io.github.junitreliability.explore.threads;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.mechanism.Mechanism;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.vm.Machine;
import io.github.junitreliability.vm.PathContext;
import io.github.junitreliability.vm.Pools;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides the schedules of one set of inputs. It first goes through all of them, which gives every
 * measure. Where they are many and one run could settle the verdict, a reduced search takes turns
 * with random schedules. When a turn splits the inputs, both halves keep all that was found so far.
 */
public final class InterleavingSearch {
  /** What a turn costs beyond its instructions. */
  public static final int TURN_COST = 200;

  /** Where more threads than these can run at once, all schedules are too many. */
  private static final int WIDEST_WHOLE = 7;

  private static final int WIDEST_WITH_POOL = 4;

  /** Random schedules have so many turns at first, and then one for every few of the search. */
  private static final int FIRST_RANDOM_TURNS = 5_000;

  private static final int SEARCHED_PER_RANDOM = 8;

  private final ThreadFindings findings;
  private final int wholeGraph;
  private final Map<String, Var> draws;
  private final RandomSchedules random;
  private GraphSearch search;
  private @Nullable Retelling retelling;
  private TurnTaker active;

  /** The machine at the first scheduling point, which no longer runs. */
  private @Nullable Machine start;

  /** A machine that is to run next, up to the first scheduling point. */
  private @Nullable Machine leadIn;

  private @Nullable ScheduledOutcome result;
  private long owedToRandom = (long) FIRST_RANDOM_TURNS * SEARCHED_PER_RANDOM;

  /**
   * A search that has seen no state yet.
   *
   * @param replayed the input whose schedule to follow, if this is a replay
   * @param wholeGraph the most states that are kept without reduction
   */
  public InterleavingSearch(Subject subject, @Nullable Input replayed, int wholeGraph) {
    this.findings = new ThreadFindings(subject);
    this.wholeGraph = wholeGraph;
    this.draws = new HashMap<>();
    this.random = new RandomSchedules(findings);
    this.search =
        new GraphSearch(findings, replayed == null ? List.of() : replayed.schedule(), null);
    this.active = search;
  }

  private InterleavingSearch(InterleavingSearch other) {
    this.findings = new ThreadFindings(other.findings);
    this.wholeGraph = other.wholeGraph;
    this.draws = new HashMap<>(other.draws);
    this.random = new RandomSchedules(other.random, findings);
    this.search = new GraphSearch(other.search, findings);
    this.retelling = other.retelling == null ? null : new Retelling(other.retelling, findings);
    this.active = retelling != null ? retelling : other.active == other.random ? random : search;
    this.start = other.start;
    this.result = other.result;
    this.owedToRandom = other.owedToRandom;
  }

  public InterleavingSearch copy() {
    return new InterleavingSearch(this);
  }

  /** Whether every schedule so far has given this draw the same distribution. */
  public boolean admits(Var draw) {
    return draws.computeIfAbsent(draw.name(), name -> draw).equals(draw);
  }

  /**
   * Takes in the end of a turn, and returns the machine for the next; null when none is needed.
   *
   * @param ending how the turn has ended the run, if it has
   */
  public @Nullable Machine next(
      Machine machine, @Nullable Outcome ending, Region region, PathContext path) {
    start = start != null ? start : machine.fork(path);
    active.arrive(machine, ending, region);
    owedToRandom += active == random ? -SEARCHED_PER_RANDOM : search.fuses ? 1 : 0;
    Machine next = active == search ? null : active.take(region, path);
    while (next == null) {
      if (result != null ? !retellsAgain(region, path) : !goesOn(region, path)) {
        return null;
      }
      next = leadIn != null ? leadIn : active.take(region, path);
      leadIn = null;
      if (next == null && active == search && search.successor() == null) {
        finish(region, path);
        next = retelling == null ? null : retelling.take(region, path);
      }
    }
    return next;
  }

  private void begin(TurnTaker taker, Region region, PathContext path) {
    active = taker;
    taker.arrive(Objects.requireNonNull(start).fork(path), null, region);
  }

  private boolean retellsAgain(Region region, PathContext path) {
    Retelling again = retelling;
    if (again == null || !again.planAnother()) {
      return false;
    }
    begin(again, region, path);
    return true;
  }

  /** Chooses who has the next turn, and says whether anyone has. */
  private boolean goesOn(Region region, PathContext path) {
    Scheduling asked = findings.subject.scheduling();
    boolean outgrown =
        !search.fuses
            && (asked == Scheduling.EVERY || asked == Scheduling.SOME)
            && (search.graph.size() > wholeGraph
                || (search.widest() > (findings.sawPool ? WIDEST_WITH_POOL : WIDEST_WHOLE)
                    && wholeGraph < Integer.MAX_VALUE));
    search.fuses |= outgrown;
    active = search;
    GraphSearch successor = outgrown && !search.isDecided() ? reduced() : search.successor();
    if (random.found != null || (successor == null && search.fuses && search.isDecided())) {
      finish(region, path);
      return retelling != null;
    }
    if (successor != null) {
      search = successor;
      active = search;
      Machine first = Objects.requireNonNull(start);
      Machine earlier = search.pools() == Pools.Model.REAL ? null : first.pools.beforeFirstTask();
      Machine root = (earlier != null ? earlier : first).fork(path);
      root.pools = new Pools(search.pools(), true, null);
      if (earlier != null) {
        root.stopsAtJoins = false;
        leadIn = root;
        return true;
      }
      search.arrive(root, null, region);
    }
    if (search.fuses && owedToRandom > 0 && Mechanism.RANDOM_SCHEDULES.isOn()) {
      random.reset();
      owedToRandom -= SEARCHED_PER_RANDOM;
      begin(random, region, path);
    }
    return true;
  }

  private @Nullable GraphSearch reduced() {
    boolean pools =
        findings.sawPool
            && findings.subject.scheduling() == Scheduling.EVERY
            && Mechanism.SIMPLIFIED_POOLS.isOn();
    return Mechanism.PARTIAL_ORDER.isOn()
        ? new GraphSearch(
            findings,
            List.of(),
            new PartialOrder(
                new Reductions(
                    Mechanism.SYMMETRY.isOn(),
                    pools ? Pools.Model.WITHOUT_RESULTS : Pools.Model.REAL)))
        : null;
  }

  /** Reads off the result, and begins to retell its failure if it has one that ends. */
  private void finish(Region region, PathContext path) {
    Outcome rest =
        new Outcome.Grey(
            Undecided.SCHEDULE,
            "has schedules that this measure did not need",
            null,
            UsageContext.NONE);
    boolean whole = search.isComplete() && search.successor() == null;
    boolean searchable =
        whole && !search.fuses && !search.graph.threads().contains(StateGraph.CLOCK);
    Outcome found = random.found;
    ScheduledOutcome ended =
        found == null
            ? ScheduleMeasures.of(
                search.graph, whole ? null : rest, List.copyOf(findings.races), searchable)
            : new ScheduledOutcome(
                new Outcome.Scheduled(
                    found instanceof Outcome.Failure ? found : rest,
                    found instanceof Outcome.Success ? found : rest,
                    List.copyOf(findings.races),
                    null),
                found instanceof Outcome.Failure ? random.schedule() : List.of());
    result = ended;

    if (ended.outcome() instanceof Outcome.Scheduled all
        && all.every() instanceof Outcome.Failure failure
        && !ended.schedule().isEmpty()
        && !ended.schedule().contains(StateGraph.CLOCK)
        && failure.kind() != Outcome.Failure.Kind.ENDLESS_LOOP) {
      retelling = new Retelling(findings, failure, ended.schedule(), search.fuses);
      begin(retelling, region, path);
    }
  }

  /** The inputs with their outcomes, once no turn is left that matters. */
  public ScheduledOutcome conclude() {
    ScheduledOutcome ended = Objects.requireNonNull(result);
    Outcome.Failure told = retelling == null ? null : retelling.told();
    return findings.strictly(
        told != null && retelling != null && ended.outcome() instanceof Outcome.Scheduled all
            ? new ScheduledOutcome(
                new Outcome.Scheduled(
                    told, all.some() == all.every() ? told : all.some(), all.races(), all.graph()),
                retelling.schedule())
            : ended);
  }

  /** The inputs with what is known of their outcomes so far. */
  public ScheduledOutcome abandon(Outcome unexplored) {
    return result != null
        ? conclude()
        : findings.strictly(
            ScheduleMeasures.of(
                search.pools() == Pools.Model.REAL ? search.graph : new StateGraph(),
                unexplored,
                List.copyOf(findings.races),
                false));
  }

  /** What the schedules so far say about the test as a whole. */
  public List<PathEvent.Remark> remarks() {
    List<PathEvent.Remark> remarks = new ArrayList<>();
    if (!findings.subject.strict()) {
      findings.assumptions.all().forEach(each -> remarks.add(new PathEvent.Assumed(each)));
    }
    if (findings.leavesThreads
        || !findings.assumptions.all().isEmpty()
        || search.graph.hasCycleAfterTest()) {
      remarks.add(PathEvent.Trait.UNRULY_THREADS);
    }
    return remarks;
  }
}
