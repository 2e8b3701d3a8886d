package io.github.junitreliability.explore.merge;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.markov.CycleClosing;
import io.github.junitreliability.explore.markov.MarkovChain;
import io.github.junitreliability.explore.state.ChainPosition;
import io.github.junitreliability.explore.state.DrawSummary;
import io.github.junitreliability.explore.state.ExecutionState;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.path.LineCounts;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.vm.classes.Insn;
import io.github.junitreliability.vm.fingerprint.StateFingerprint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Where states wait for each other. The innermost and earliest place is let go first, so that all
 * who can come to a later one are there when it is. A place where none merge is soon given up.
 */
public final class MergePoints {
  private static final int FREE_TRIES = 128;
  private static final int FREE_TRIES_OF_DRAWS = 20_000;
  private static final int TRIES_PER_MERGE = 16;
  private static final int COST_OF_TRY = 2000;

  /** The most work that others may do while states wait. */
  private static final long PATIENCE = 3_000_000;

  /**
   * A state of this mass does not wait if it is about to end, since the verdict may wait for it.
   */
  private static final double LOG_OF_WORTH_LOOKING = Math.log(1e-3);

  private static final int MOST_PASSED_OVER = 128;
  private static final int MOST_WITH_SERVICES = 1024;

  /** What has happened at one instruction. Jobs read it, and only the director writes. */
  private static final class Site {
    final Map<Digest, Integer> drawsByShape = new HashMap<>();
    long tries;
    long merges;

    /** Whether a state has come back with more draws behind it. */
    boolean cyclic;
  }

  /** What must be equal for two states to merge. */
  private record Key(
      Digest state,
      Digest context,
      Object structures,
      @Nullable Object summary,
      @Nullable ChainPosition after) {
    // Written out, since a record's generated methods cost a bootstrap at start-up.

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && state.equals(key.state)
          && context.equals(key.context)
          && structures.equals(key.structures)
          && Objects.equals(summary, key.summary)
          && (after == null
              ? key.after == null
              : key.after != null && after.index() == key.after.index());
    }

    @Override
    public int hashCode() {
      return Objects.hash(state, context, structures);
    }
  }

  private final MarkovChain chain;
  private final PathSink sink;
  private final Consumer<List<Runnable>> workers;
  private final LineCounts merges;
  private final boolean depthMatters;
  private final Map<Insn, Site> sites = new IdentityHashMap<>();
  private final NavigableMap<List<Integer>, List<Arrival>> waiting =
      new TreeMap<>(MergePoints::compare);
  private double heaviest = Double.NEGATIVE_INFINITY;
  private long releasedAt;
  private int passedOver;
  private boolean servicesDropped;

  /** The pool runs some jobs, perhaps in parallel, and returns when they are done. */
  public MergePoints(
      MarkovChain chain,
      PathSink sink,
      Consumer<List<Runnable>> workers,
      LineCounts merges,
      boolean depthMatters) {
    this.merges = merges;
    this.workers = workers;
    this.chain = chain;
    this.sink = sink;
    this.depthMatters = depthMatters;
  }

  /** Orders the {@linkplain Arrival#positionOf positions} at which states wait. */
  public static int compare(List<Integer> a, List<Integer> b) {
    for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
      if (!a.get(i).equals(b.get(i))) {
        return a.get(i) - b.get(i);
      }
    }
    return a.size() - b.size();
  }

  /** Makes a state that has stopped at a join ready to wait there; null if it should go on. */
  public @Nullable Arrival arrive(ExecutionState execution) {
    Insn insn = execution.machine.top().instruction();
    Site site = sites.get(insn);
    boolean drawing = insn.op == Insn.LOOP && execution.machine.thread.draws > 0;
    if (site != null
        && site.tries
            > (drawing ? FREE_TRIES_OF_DRAWS : FREE_TRIES) + TRIES_PER_MERGE * site.merges) {
      return null;
    }
    // Whether states merge has a part in their depth, so under a bound on that they always wait.
    if (execution.constraints.region().logMass() > LOG_OF_WORTH_LOOKING
        && !drawing
        && !depthMatters
        && Lookahead.endsAtOnce(execution)) {
      execution.machine.stopsAtJoins = false;
      return null;
    }
    StateFingerprint snapshot = StateFingerprint.of(execution.machine);
    // Under a bound on depth no state comes again, and a fork would only count against that bound.
    if (site != null
        && site.cyclic
        && !depthMatters
        && CycleClosing.fixParameters(execution, snapshot)) {
      snapshot = StateFingerprint.of(execution.machine);
    }
    if (site != null && site.cyclic && CycleClosing.fixDrawnValues(execution, snapshot)) {
      snapshot = StateFingerprint.of(execution.machine);
    }
    return Arrival.of(execution, snapshot, drawing);
  }

  public void park(Arrival arrival) {
    sites.computeIfAbsent(arrival.site(), insn -> new Site()).tries +=
        1 + arrival.cost() / COST_OF_TRY;
    waiting.computeIfAbsent(arrival.position(), position -> new ArrayList<>()).add(arrival);
    heaviest = Math.max(heaviest, arrival.state().priority);
  }

  public boolean isEmpty() {
    return waiting.isEmpty();
  }

  /** Whether those who wait should be let go, given the states that still run. */
  public boolean isDue(boolean noneRun, double bestRunning, long work) {
    long waited = work - releasedAt;
    return !waiting.isEmpty()
        && (noneRun || waited > (heaviest > bestRunning ? PATIENCE : PATIENCE * 10));
  }

  /** Merges the states at one place, and returns those that go on. */
  public List<ExecutionState> release(long work) {
    releasedAt = work;
    passedOver = waiting.size() > 1 ? passedOver + 1 : 0;
    List<Integer> position = waiting.firstKey();
    if (passedOver > MOST_PASSED_OVER) {
      position =
          Collections.max(
                  waiting.entrySet(),
                  Comparator.comparingDouble(entry -> heaviestOf(entry.getValue())))
              .getKey();
      // A loop that need not end must not hold up heavier states beyond it.
      passedOver = position.equals(waiting.firstKey()) ? 0 : passedOver;
    }
    List<Arrival> arrivals = Objects.requireNonNull(waiting.remove(position));
    heaviest = waiting.isEmpty() ? Double.NEGATIVE_INFINITY : heaviest;
    Map<Key, List<Arrival>> alike = new LinkedHashMap<>();
    List<ExecutionState> going = new ArrayList<>();
    dropServicesIfCostly(arrivals);
    for (Arrival arrival : arrivals) {
      Site site = Objects.requireNonNull(sites.get(arrival.site()));
      ExecutionState execution = arrival.state();
      int draws = execution.machine.thread.draws;
      if (arrival.site().op == Insn.LOOP && draws > 0 && !site.cyclic) {
        site.cyclic = site.drawsByShape.computeIfAbsent(arrival.shape(), shape -> draws) != draws;
      }
      if (site.cyclic && arrival.closed()) {
        if (chain.enter(execution, context(execution, depthMatters).add(arrival.fingerprint()))) {
          going.add(execution);
        } else {
          site.merges++;
        }
      } else {
        alike.computeIfAbsent(keyOf(arrival), key -> new ArrayList<>()).add(arrival);
      }
    }
    Map<List<Arrival>, ExecutionState> summaries =
        Collections.synchronizedMap(new IdentityHashMap<>());
    workers.accept(
        alike.values().stream()
            .filter(group -> group.get(0).carry() != null)
            .<Runnable>map(
                group ->
                    () ->
                        Optional.ofNullable(SummaryMerge.merge(group))
                            .ifPresent(merged -> summaries.put(group, merged)))
            .toList());
    for (List<Arrival> group : alike.values()) {
      ExecutionState merged =
          group.get(0).carry() != null ? summaries.get(group) : StateUnion.merge(group);
      if (merged == null) {
        group.forEach(each -> going.add(each.state()));
      } else {
        merged.forgetPast();
        merges.add(group.size() - 1, () -> merged.machine.top().usersLine());
        going.add(merged);
        long saved =
            group.get(0).carry() == null
                ? group.size() - 1
                : 1 + group.get(0).cost() / COST_OF_TRY * group.size();
        Objects.requireNonNull(sites.get(group.get(0).site())).merges += saved;
      }
    }
    going.forEach(execution -> execution.machine.passJoin());
    return going;
  }

  /**
   * States that differ in which services they have called cannot merge, which may cost too much.
   */
  private void dropServicesIfCostly(List<Arrival> arrivals) {
    if (!servicesDropped && arrivals.size() > MOST_WITH_SERVICES) {
      servicesDropped =
          arrivals.stream().map(each -> each.state().called).distinct().count() > TRIES_PER_MERGE;
      if (servicesDropped) {
        sink.pass(new PathEvent(Region.all(), BigFraction.ONE, new PathEvent.CallsUncounted()));
      }
    }
    if (servicesDropped) {
      arrivals.forEach(each -> each.state().called = null);
    }
  }

  private static double heaviestOf(List<Arrival> arrivals) {
    return arrivals.stream().mapToDouble(each -> each.state().priority).max().orElseThrow();
  }

  private Key keyOf(Arrival arrival) {
    ExecutionState execution = arrival.state();
    boolean carries = arrival.carry() != null;
    Digest context =
        context(execution, depthMatters || !carries).add(execution.machine.thread.draws).digest();
    boolean keepsSummary =
        !carries
            || Objects.requireNonNull(arrival.carry()).conditions().kept().stream()
                .anyMatch(each -> each.variables().stream().anyMatch(DrawSummary::standsForDraws));
    return new Key(
        arrival.fingerprint(),
        context,
        execution.constraints.structures(),
        keepsSummary ? execution.constraints.summary() : null,
        execution.after);
  }

  private static Hasher context(ExecutionState execution, boolean withDepth) {
    return new Hasher('c')
        .add(execution.arc)
        .add(String.valueOf(execution.called))
        .add(execution.sawOrderAt == null ? "" : String.valueOf(execution.inUsualOrder))
        .add(withDepth ? execution.constraints.depth() : 0);
  }

  public void drainTo(Consumer<ExecutionState> frontier) {
    waiting.values().forEach(arrivals -> arrivals.forEach(each -> frontier.accept(each.state())));
    waiting.clear();
  }
}
