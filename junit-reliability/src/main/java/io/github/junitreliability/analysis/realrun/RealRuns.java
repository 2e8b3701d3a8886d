package io.github.junitreliability.analysis.realrun;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.analysis.Alarm;
import io.github.junitreliability.analysis.Task;
import io.github.junitreliability.analysis.sample.SamplePlan;
import io.github.junitreliability.analysis.sample.Sampling;
import io.github.junitreliability.analysis.tally.GreyTally;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.tally.Totals;
import io.github.junitreliability.input.profile.ValidInputs;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Undecided;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Gives the grey paths to the real JVM: small ones are enumerated, and the rest may be sampled. */
public final class RealRuns {
  private final Task task;
  private final Tallies tallies;
  private final RealRunner fallback;
  private final long deadline;
  private final Map<Outcome.Grey, EnumerationStatus> obstacles = new HashMap<>();
  private final List<LabelledPath> untouched = new ArrayList<>();
  private boolean outOfTime;
  private long pieces;

  public RealRuns(Task task, Tallies tallies, RealRunner fallback, long deadline) {
    this.task = task;
    this.tallies = tallies;
    this.fallback = fallback;
    this.deadline = deadline;
  }

  public static boolean mayDecide(Undecided reason) {
    return switch (reason) {
      case NOT_A_FUNCTION, SCHEDULE, UNCOVERED, MAX_DEPTH -> false;
      case NOT_MODELLED,
          FOREIGN_OBJECT,
          TOO_MANY_VALUES,
          FRAME_LIMIT,
          ALLOCATION_LIMIT,
          ENGINE_FAULT,
          COUNTING,
          UNEXPLORED ->
          true;
    };
  }

  /** Enumerates what it can, heaviest first. Paths that are merely open run only for a verdict. */
  public void enumerate() {
    List<LabelledPath> paths = tallies.runnable();
    if (!paths.isEmpty()) {
      long now = System.nanoTime();
      long end = task.maySample() ? now + (deadline - now) / 2 : deadline;
      outOfTime = !Alarm.by(end, () -> enumerate(paths, end));
    }
  }

  /** Returns whether the time was enough. */
  private boolean enumerate(List<LabelledPath> paths, long end) {
    boolean needsOpenPaths = !tallies.areSettled();
    boolean late = false;
    for (LabelledPath path : paths) {
      Outcome.Grey grey = (Outcome.Grey) path.outcome();
      if (isOpen(path) && !needsOpenPaths) {
        continue;
      }
      long before = pieces;
      late |= System.nanoTime() - end >= 0 || Thread.currentThread().isInterrupted();
      EnumerationStatus ending =
          late
              ? EnumerationStatus.OUT_OF_TIME
              : fallback.enumerate(path, end, task.maySample(), piece -> add(path, grey, piece));
      late |= ending == EnumerationStatus.OUT_OF_TIME;
      if (ending != EnumerationStatus.DONE) {
        obstacles.putIfAbsent(GreyTally.keyOf(grey), ending);
      }
      if (pieces == before) {
        untouched.add(path);
      }
    }
    return !late && !Thread.currentThread().isInterrupted();
  }

  private void add(LabelledPath path, Outcome.Grey grey, EnumeratedInput piece) {
    pieces++;
    tallies.all().forEach(tally -> tally.add(path, grey, piece));
    tallies.tellProgress();
  }

  /** Samples what is left for one profile, in an equal share of the time; null if it may not. */
  public @Nullable Sampling sample(Tally tally, int profilesLeft) {
    ValidInputs support = tallies.support();
    Totals totals = tally.totals();
    if (!task.maySample()
        || support == null
        || totals.isAllRejected()
        || Thread.currentThread().isInterrupted()) {
      return null;
    }
    long now = System.nanoTime();
    long end = now + (deadline - now) / profilesLeft;
    Sampling sampling =
        Alarm.by(
            end,
            () ->
                fallback.sample(
                    new SamplePlan(
                        untouched,
                        unlisted(tally),
                        support,
                        tally.measure(),
                        totals.success(),
                        totals.failure(),
                        totals.rejected(),
                        task.statisticalLevel(),
                        Decimals.toDouble(task.requirements().thresholds().minReliability()),
                        end)));
    outOfTime |= !Sampling.NONE.equals(sampling) && System.nanoTime() - end >= 0;
    return sampling;
  }

  /**
   * The mass that the explorer left open without handing over its paths; zero if the test can pass
   * without it.
   */
  private BigFraction unlisted(Tally tally) {
    Totals totals = tally.totals();
    BigFraction listed = SamplePlan.massOf(untouched, tally.measure());
    Totals hoped = totals.plus(new Totals(listed, BigFraction.ZERO, BigFraction.ZERO));
    if (tally.verdict(totals) != Verdict.UNDECIDED || tally.verdict(hoped) == Verdict.PASSED) {
      return BigFraction.ZERO;
    }
    List<LabelledPath> open = untouched.stream().filter(RealRuns::isOpen).toList();
    BigFraction unlisted =
        tally.greys().unexplained(totals).subtract(SamplePlan.massOf(open, tally.measure()));
    return Decimals.sign(unlisted) > 0 ? unlisted : BigFraction.ZERO;
  }

  /** Whether the explorer merely did not get to the path's end. */
  public static boolean isOpen(LabelledPath path) {
    return path.outcome() instanceof Outcome.Grey grey && grey.reason() == Undecided.UNEXPLORED;
  }

  /** What kept the paths of each grey reason from being enumerated. */
  public Map<Outcome.Grey, EnumerationStatus> obstacles() {
    return obstacles;
  }

  public boolean ranOutOfTime() {
    return outOfTime;
  }
}
