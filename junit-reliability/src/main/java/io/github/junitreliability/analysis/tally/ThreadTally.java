package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.Scheduling;
import io.github.junitreliability.explore.threads.ExtremeSchedules;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.ScheduleGraph;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Undecided;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The paths that start threads, under one profile and by each of the four measures. */
public final class ThreadTally {
  private static final int MOST_HELD = 10_000;
  private static final int MOST_RACES = 50;

  /** How far the search for the worst or best schedule goes, if the verdict needs it or not. */
  private static final long STATES_FOR_VERDICT = 2_000_000;

  private static final long STATES_FOR_REPORT = 20_000;

  /** A path whose outcome depends on the schedule. */
  private record Held(LabelledPath path, ScheduleGraph graph, PathMass portion) {}

  private final Scheduling chosen;
  private final Tally tally;
  private final Map<Scheduling, Totals> totals = new EnumMap<>(Scheduling.class);
  private final Map<Scheduling, List<String>> schedules = new EnumMap<>(Scheduling.class);
  private final List<Held> held = new ArrayList<>();
  private final Set<Concurrency.Race> races = new LinkedHashSet<>();
  private FailureTally.@Nullable Explored shortest;
  private boolean dropped;

  ThreadTally(Scheduling chosen, Tally tally) {
    this.chosen = chosen;
    this.tally = tally;
  }

  void add(LabelledPath path, Outcome.Scheduled outcome, PathMass portion) {
    count(Scheduling.EVERY, path, outcome.every(), portion);
    count(Scheduling.SOME, path, outcome.some(), portion);
    ScheduleGraph graph = outcome.graph();
    if (outcome.every().getClass() == outcome.some().getClass()) {
      count(Scheduling.WORST, path, outcome.every(), portion);
      count(Scheduling.BEST, path, outcome.every(), portion);
    } else if (graph != null && held.size() < MOST_HELD) {
      held.add(new Held(path, graph, portion));
    } else {
      dropped = true;
      count(Scheduling.WORST, path, unscheduled(), portion);
      count(Scheduling.BEST, path, unscheduled(), portion);
    }
    if (Decimals.sign(portion.mass()) > 0) {
      outcome.races().stream().limit(MOST_RACES - races.size()).forEach(races::add);
      if (outcome.every() instanceof Outcome.Failure failure && isShortest(failure)) {
        shortest = new FailureTally.Explored(path, failure, portion.mass());
      }
    }
  }

  private boolean isShortest(Outcome.Failure failure) {
    int steps = failure.interleaving().size();
    return steps > 0 && (shortest == null || steps < shortest.failure().interleaving().size());
  }

  private static Outcome unscheduled() {
    String detail = "has too many schedules to find the worst or the best";
    return new Outcome.Grey(Undecided.SCHEDULE, detail, null, UsageContext.NONE);
  }

  private void count(Scheduling measure, LabelledPath path, Outcome outcome, PathMass portion) {
    BigFraction mass = portion.mass();
    totals.merge(
        measure,
        new Totals(
            outcome instanceof Outcome.Success ? mass : BigFraction.ZERO,
            outcome instanceof Outcome.Failure ? mass : BigFraction.ZERO,
            outcome instanceof Outcome.Rejected ? mass : BigFraction.ZERO),
        Totals::plus);
    if (measure == chosen) {
      tally.add(path, outcome, portion);
    }
  }

  /** Finds the worst and the best schedule, which takes all the paths, and counts by them. */
  public void finish() {
    for (Scheduling measure : List.of(Scheduling.WORST, Scheduling.BEST)) {
      if (held.isEmpty() || (dropped && measure != chosen)) {
        continue;
      }
      Optional<ExtremeSchedules.Extreme> extreme =
          ExtremeSchedules.find(
              measure,
              held.stream().map(Held::graph).toList(),
              held.stream().map(path -> path.portion().mass()).toList(),
              measure == chosen ? STATES_FOR_VERDICT : STATES_FOR_REPORT);
      extreme.ifPresent(found -> schedules.put(measure, names(found.schedule())));
      for (int i = 0; i < held.size(); i++) {
        Outcome outcome = extreme.isEmpty() ? unscheduled() : outcome(extreme.get(), i);
        count(measure, held.get(i).path(), outcome, held.get(i).portion());
      }
    }
  }

  private static List<String> names(List<String> threads) {
    return threads.stream().map(thread -> thread.isEmpty() ? "main" : thread).toList();
  }

  /** The lower bound takes grey as failure and the upper as success, each with its own schedule. */
  private static Outcome outcome(ExtremeSchedules.Extreme extreme, int path) {
    Outcome pessimistic = extreme.pessimistic().get(path);
    Outcome optimistic = extreme.optimistic().get(path);
    if (pessimistic instanceof Outcome.Success) {
      return pessimistic;
    }
    if (optimistic instanceof Outcome.Failure || optimistic instanceof Outcome.Grey) {
      return optimistic;
    }
    return pessimistic instanceof Outcome.Grey ? pessimistic : unscheduled();
  }

  /** What to report; null if no path started a thread. */
  public @Nullable Concurrency concurrency() {
    if (totals.isEmpty()) {
      return null;
    }
    Totals unthreaded = tally.totals().plus(totals.getOrDefault(chosen, Totals.NONE).negate());
    boolean scheduleMatters = dropped || !held.isEmpty();
    List<Concurrency.Measure> measures = new ArrayList<>();
    for (Scheduling measure : Scheduling.values()) {
      boolean needsSearch = measure == Scheduling.WORST || measure == Scheduling.BEST;
      if (measure == chosen || !needsSearch || !scheduleMatters || schedules.containsKey(measure)) {
        Masses masses = unthreaded.plus(totals.getOrDefault(measure, Totals.NONE)).masses();
        measures.add(
            new Concurrency.Measure(measure, masses, schedules.getOrDefault(measure, List.of())));
      }
    }
    return new Concurrency(chosen, measures, interleaving(), List.copyOf(races));
  }

  private Concurrency.@Nullable Interleaving interleaving() {
    FailureTally.Explored failing = shortest;
    if (failing == null) {
      return null;
    }
    return failing
        .example(tally.measure())
        .map(it -> new Concurrency.Interleaving(it.toString(), failing.failure().interleaving()))
        .orElse(null);
  }
}
