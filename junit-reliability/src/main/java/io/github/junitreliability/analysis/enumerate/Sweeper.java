package io.github.junitreliability.analysis.enumerate;

import io.github.junitreliability.analysis.population.Candidate;
import io.github.junitreliability.analysis.probe.Attempt;
import io.github.junitreliability.analysis.probe.FailureConfirmer;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Decider;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.term.Cond;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Enumerates boxes of inputs, where the measured rate says that they fit the time. While the
 * explorer is at work those are all inputs; once it is done, just its grey paths if they are fewer.
 */
public final class Sweeper implements Decider {
  /** No loop runs more inputs in a second on one core. */
  private static final double UTMOST_RATE = 2e9;

  /** By the trials made, how many times faster the runs may still get as the JIT does its work. */
  private static final double[] HOPES = {
    1e18, 1e6, 3_000, 500, 100, 50, 30, 20, 10, 10, 8, 6, 5, 4, 3
  };

  private static final double NEARLY = 10;
  private static final int MOST_ENDLESS_PATHS = 16;

  /** The sweep of one profile. */
  private record Part(Tally tally, BoxSweep sweep, boolean ofAllInputs, Set<Integer> shown) {}

  private final Task task;
  private final Tallies tallies;
  private final RealRuns runs;
  private final FailureConfirmer confirmer;
  private List<Part> parts = List.of();
  private boolean onlyGrey;
  private int slices;

  /** Points in a second, on all lanes. */
  private double rate;

  private boolean speedsUp = true;
  private double secondsInAll = Double.POSITIVE_INFINITY;

  public Sweeper(Task task, Tallies tallies, RealRuns runs, FailureConfirmer confirmer) {
    this.task = task;
    this.tallies = tallies;
    this.runs = runs;
    this.confirmer = confirmer;
  }

  @Override
  public String name() {
    return "enumerate";
  }

  /** Plans to run all valid inputs, but for those that the explorer has proven never to end. */
  public void planAll() {
    List<LabelledPath> paths = tallies.locked(() -> List.copyOf(tallies.index().paths()));
    if (task.maxDepth() == Integer.MAX_VALUE
        && paths.stream().noneMatch(path -> path.outcome() instanceof Outcome.Scheduled)) {
      List<Cond> endless =
          paths.stream()
              .filter(Sweeper::neverEnds)
              .limit(MOST_ENDLESS_PATHS)
              .map(path -> Cond.all(path.region().conditions()))
              .toList();
      adopt(Objects.requireNonNull(tallies.support()), Cond.any(endless).not(), false);
    }
  }

  private static boolean neverEnds(LabelledPath path) {
    return path.outcome() instanceof Outcome.Failure failure
        && failure.kind() == Outcome.Failure.Kind.ENDLESS_LOOP
        && path.origin().isPlain()
        && Cond.all(path.region().conditions()).variables().stream()
            .noneMatch(it -> Draws.isDraw(it.name()));
  }

  /** Plans to run some grey paths instead, if that is less work. They must be all that is open. */
  public void planGrey(List<LabelledPath> paths) {
    adopt(paths.stream().map(LabelledPath::inputs).toList(), Cond.TRUE, true);
  }

  private void adopt(List<InputSet> sets, Cond also, boolean grey) {
    List<Part> planned = new ArrayList<>();
    for (Tally tally : tallies.all()) {
      BoxPlan plan = BoxPlan.of(sets, also, task.inputs(), runs.coding(), tally.measure());
      if (plan == null) {
        return;
      }
      planned.add(
          new Part(tally, new BoxSweep(plan, runs), !grey && also.isTrue(), new HashSet<>()));
    }
    if (!hasWork() || pointsLeft(planned) < pointsLeft(parts)) {
      drop();
      parts = planned;
      onlyGrey = grey;
    }
  }

  /** Forgets the plan, and what it found if that might be counted again. */
  public void drop() {
    if (onlyGrey) {
      tallies.update(() -> parts.forEach(part -> part.tally.setSwept(null, false)));
    }
    parts = List.of();
  }

  private static double pointsLeft(List<Part> parts) {
    return parts.stream().mapToDouble(part -> part.sweep.pointsLeft()).sum();
  }

  /** The points that are still to be run; infinite without a plan that can be completed. */
  public double pointsLeft() {
    return hasWork() ? pointsLeft(parts) : Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean hasWork() {
    return !isComplete()
        && !parts.isEmpty()
        && parts.stream().allMatch(part -> part.sweep.isAlive());
  }

  public boolean isComplete() {
    return !parts.isEmpty() && parts.stream().allMatch(part -> part.sweep.isComplete());
  }

  /** Whether a somewhat faster machine would have finished within some seconds. */
  public boolean nearlyFits(double seconds) {
    return hasWork() && secondsLeft() < NEARLY * seconds;
  }

  /** What the rest would take at the last rate; infinite if that is not known. */
  public double secondsLeft() {
    return rate > 0 ? Math.max(1, pointsLeft()) / rate : Double.POSITIVE_INFINITY;
  }

  /** What all of the last plan would take at the best rate; infinite if that is not known. */
  public double secondsInAll() {
    return secondsInAll;
  }

  /** Whether another short trial could change the mind about finishing within some seconds. */
  public boolean needsTrial(double seconds) {
    if (pointsLeft() > UTMOST_RATE * task.workers() * seconds || slices >= HOPES.length) {
      return false;
    }
    return slices == 0
        || (secondsLeft() > seconds ? secondsLeft() < seconds * HOPES[slices] : speedsUp);
  }

  @Override
  public void work(long until) {
    work(task.workers(), until, true);
  }

  /**
   * Measures the rate in one lane. How far that gets differs by machine, so only the end counts.
   */
  public void trial(long until) {
    work(1, until, false);
  }

  private void work(int lanes, long until, boolean counts) {
    Part part = parts.stream().filter(it -> !it.sweep.isComplete()).findFirst().orElseThrow();
    double before = part.sweep.pointsDone();
    long start = System.nanoTime();
    int busy = part.sweep.work(lanes, until);
    double perLane =
        (part.sweep.pointsDone() - before) / Deadlines.secondsSince(start) / Math.max(1, busy);
    double now = Math.max(Double.MIN_NORMAL, perLane * (runs.areDirect() ? task.workers() : 1));
    slices++;
    speedsUp = slices < 4 || now > 1.2 * rate;
    // One slow slice may be a pause of the collector, or a new copy.
    rate = Math.max(now, rate / 2);
    secondsInAll =
        hasWork() && slices > 2
            ? (pointsLeft() + part.sweep.pointsDone()) / rate
            : Double.POSITIVE_INFINITY;
    // What a trial comes across is a probe by another name.
    if (counts || part.sweep.isComplete() || task.probes()) {
      publish(part, counts || part.sweep.isComplete());
    }
  }

  private void publish(Part part, boolean counts) {
    boolean repeats = true;
    for (Map.Entry<Integer, Candidate> failure :
        part.sweep.failures(Objects.requireNonNull(tallies.support())).entrySet()) {
      if (part.shown.add(failure.getKey())) {
        Attempt again = confirmer.attempt(failure.getValue(), Chooser.LOWEST);
        repeats &=
            again.failure() == null
                ? again.run().ending() instanceof Ending.Unknown
                    || runs.codes().outcomeOf(failure.getKey()).ending() instanceof Ending.Unknown
                : confirmer.enter(part.tally, again);
      }
    }
    if (repeats && counts) {
      tallies.update(
          () -> part.tally.setSwept(part.sweep.outcomes(part.tally, part.ofAllInputs), onlyGrey));
    } else if (!repeats) {
      tallies.update(() -> parts.forEach(each -> each.tally.setSwept(null, false)));
      tallies.warn(
          "An input failed among many real runs, but not when it was run again on fresh state. Its outcome depends on more than the input, so those runs are not counted.");
      parts = List.of();
      slices = HOPES.length;
      rate = 0;
    }
  }
}
