package io.github.junitreliability.analysis.schedule;

import io.github.junitreliability.analysis.enumerate.EnumerationStatus;
import io.github.junitreliability.analysis.enumerate.PathLister;
import io.github.junitreliability.analysis.enumerate.Sweeper;
import io.github.junitreliability.analysis.probe.FailureConfirmer;
import io.github.junitreliability.analysis.probe.Prober;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.sample.Estimator;
import io.github.junitreliability.analysis.sample.Sampling;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.task.Alarm;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Decider;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides whose turn it is. The explorer has a head start, so that a small test needs no copy of
 * its classes. Then come the probes. From there on enumeration has the cores if it is about to
 * finish, and otherwise the explorer has most of them and the sample the rest.
 */
public final class Scheduler {
  private static final double HEAD_START_SECONDS = 0.15;

  /** The first exploration in a JVM spends longer than that on loading classes. */
  private static final double COLD_HEAD_START_SECONDS = 0.35;

  /** The part of the budget up to which the head start lasts on long concrete code. */
  private static final double CONCRETE_SHARE = 0.5;

  /** The head start does not run out within this time, until the test's code has begun. */
  private static final double LONGEST_BOOT_SECONDS = 1;

  private static final double SLICE_SECONDS = 0.2;
  private static final double TRIAL_SECONDS = 0.05;

  /** No turn begins this late, so that the last run is not cut off. */
  private static final double LAST_RUN_SECONDS = 0.03;

  /** An enumeration that takes no longer than this is not worth putting off. */
  private static final double QUICK_SECONDS = 1.5;

  /**
   * How long the first sample waits for the explorer's first quota, which counting can drag out.
   */
  private static final double FIRST_QUOTA_SECONDS = 1.2;

  /** The processor time that the explorer gets, whatever the other deciders find meanwhile. */
  private static final double OWED_SECONDS = 0.6;

  /** When a failed test stops looking for exact figures, from its start. */
  private static final double FAILED_SECONDS = 1.3;

  /** How long the explorer has before linked structures are listed beside it. */
  private static final double BEFORE_LISTING_SECONDS = 4;

  /** Up to this many inputs, grey paths are listed, which keeps their conditions and depths. */
  private static final int FEW_INPUTS = 2_000;

  /** How long most of the probes wait to see whether a quick enumeration makes them needless. */
  private static final double FIRST_TRIALS_SECONDS = 0.45;

  private static volatile boolean warm;

  private final Task task;
  private final Tallies tallies;
  private final RealRuns runs;
  private final Deadlines deadlines;
  private final Exploration exploration;
  private final Trace trace;
  private final Runnable afterTurn;
  private final FailureConfirmer confirmer;
  private final Prober prober;
  private final Sweeper sweeper;
  private final PathLister lister;
  private final Estimator estimator;
  private Explorer.@Nullable Ending explored;
  private boolean decidedBeforehand;
  private boolean committed;
  private boolean listed;
  private boolean listedAll;
  private boolean dependsOnSpeed;
  private double sampledSeconds;

  /** A scheduler that has something done after each turn, which may end it by throwing. */
  public Scheduler(
      Task task,
      Tallies tallies,
      RealRuns runs,
      Deadlines deadlines,
      Exploration exploration,
      Trace trace,
      Runnable afterTurn) {
    this.task = task;
    this.tallies = tallies;
    this.runs = runs;
    this.deadlines = deadlines;
    this.exploration = exploration;
    this.trace = trace;
    this.afterTurn = afterTurn;
    this.confirmer = new FailureConfirmer(task, tallies, runs, deadlines);
    this.prober = new Prober(task, tallies, runs, confirmer, this::isAnythingOpen);
    this.sweeper = new Sweeper(task, tallies, runs, confirmer);
    this.lister = new PathLister(task, tallies, runs);
    this.estimator = new Estimator(task, tallies, runs, confirmer);
  }

  /**
   * Runs the deciders until the verdicts are settled, nothing is left to do, or the time is up.
   *
   * @param failed whether the test has failed already, whatever its masses
   */
  public void run(boolean failed) {
    decidedBeforehand = failed;
    exploration.start();
    try {
      giveHeadStart();
      if (tallies.support() != null && !task.isRecorded() && isAnythingOpen()) {
        decide();
      }
    } finally {
      warm = true;
      endExploration();
    }
  }

  private void giveHeadStart() {
    if (task.spf() != null) {
      exploration.release();
    }
    // Real runs need to know which inputs are valid, and SPF makes real runs of its own.
    double seconds = warm ? HEAD_START_SECONDS : COLD_HEAD_START_SECONDS;
    long until = Deadlines.within(seconds, deadlines.exploring());

    long booted = Deadlines.within(LONGEST_BOOT_SECONDS, deadlines.exploring());
    long latest =
        Deadlines.within(CONCRETE_SHARE * task.timeBudget().toNanos() / 1e9, deadlines.exploring());
    while (exploration.hasWork() && !Thread.currentThread().isInterrupted()) {
      if (!exploration.control().hasBegun()) {
        until = Math.max(until, Deadlines.within(HEAD_START_SECONDS, booted));
      } else if (exploration.control().isOnConcreteCode()) {
        // Each real run would take a good part of the time that the path takes.

        until = Math.max(until, Deadlines.within(seconds + exploration.seconds() / 2, latest));
      }
      boolean mustWait = task.spf() != null || tallies.support() == null;
      if (!mustWait && (Deadlines.isOver(until) || exploration.isWaiting())) {
        return;
      }
      turn(
          exploration,
          mustWait
              ? System.nanoTime() + (long) (TRIAL_SECONDS * 1e9)
              : Deadlines.within(TRIAL_SECONDS, until));
    }
    noticeEndOfExploration();
  }

  private void decide() {
    if (exploration.hasWork()) {
      sweeper.planAll();
    }
    // A few inputs are all run anyway, and each run may have side effects.
    if (explored != null && sweeper.pointsLeft() <= FEW_INPUTS / 2) {
      listGreyPaths();
    }
    if (prober.hasWork()) {
      turn(prober, deadlines.deciding());
    }
    if (runs.sawThreads()) {
      leaveThreadsToExplorer();
    }
    long measuring = Deadlines.within(FIRST_TRIALS_SECONDS, deadlines.deciding());
    while (!runsAreStuck()
        && sweeper.needsTrial(QUICK_SECONDS)
        && !isQuick()
        && isAnythingOpen()
        && !Deadlines.isOver(measuring)) {
      trySweeping(timeLeft());
    }
    while (isQuick() && isAnythingOpen() && !prefersListing()) {
      sweep();
    }
    if (prober.hasWork() && runs.areCheap()) {
      exploration.whileThrottled(() -> turn(prober, deadlines.deciding()));
    } else if (prober.hasWork()) {
      turn(prober, deadlines.deciding());
    }
    while (isAnythingDecidable()
        && timeLeft() > LAST_RUN_SECONDS
        && !Thread.currentThread().isInterrupted()) {
      noticeEndOfExploration();
      if (isSettled() && !(committed && fits())) {
        afterVerdict();
        break;
      }
      if (!takeTurn()) {
        break;
      }
    }
    letExplorerFinish();
    endExploration();
    if (isAnythingOpen()) {
      estimator.isLeftAlone(this::openPaths, true);
      trace.turn(
          estimator.name(),
          () -> Alarm.by(deadlines.deciding(), () -> estimator.topUp(deadlines.deciding())));
    }
  }

  /** A run that starts a thread decides nothing, and costs a new copy of the classes. */
  private void leaveThreadsToExplorer() {
    if (prober.hasWork()) {
      turn(prober, deadlines.deciding());
    }
    while (exploration.hasWork() && !isSettled() && !Deadlines.isOver(deadlines.exploring())) {
      explore(SLICE_SECONDS);
    }
    noticeEndOfExploration();
  }

  /**
   * Paths tell more than runs do: conditions, depths, services. So an explorer that needs little
   * gets it.
   */
  private void letExplorerFinish() {
    boolean followsUse =
        task.usageModel().isPresent()
            || tallies.locked(() -> tallies.all().stream().anyMatch(Tally::hasEvents));
    double owed = OWED_SECONDS * (isAnythingDecidable() ? 1 : followsUse ? 5 : 2.0 / 3);
    while (explored == null
        && exploration.isOwed(owed)
        && !Deadlines.isOver(deadlines.exploring())) {
      turn(exploration, Deadlines.within(TRIAL_SECONDS, deadlines.exploring()));
    }
    noticeEndOfExploration();
    if (explored != null && !listed && isAnythingOpen()) {
      listGreyPaths();
    }
  }

  /** Gives one decider its turn; false if none has anything to do. */
  private boolean takeTurn() {
    if (runsAreStuck()) {
      explore(SLICE_SECONDS);
    } else if (prefersListing()) {
      listGreyPaths();
    } else if (isQuick()) {
      sweep();
    } else if (!(committed && fits()) && sweeper.needsTrial(timeLeft())) {
      trySweeping(timeLeft());
    } else if (estimator.hasWork()
        && estimator.isOpening()
        && explored == null
        && (task.maySample() || sweeper.secondsLeft() > 2 * QUICK_SECONDS)) {
      open();
    } else if (fits() && !(estimator.maySettle() && sampledSeconds < sweeper.secondsLeft() / 4)) {
      raceExplorer();
    } else if (explored == null) {
      exploreOrSample();
    } else if (!listed) {
      listGreyPaths();
    } else {
      estimator.isLeftAlone(this::openPaths, explored != Explorer.Ending.TIME);
      if (!estimator.hasWork()) {
        return false;
      }
      sample();
    }
    return true;
  }

  /** Runs that do not return decide nothing, so the explorer gets most of the time first. */
  private boolean runsAreStuck() {
    return confirmer.sawSlowRun()
        && exploration.hasWork()
        && exploration.seconds() < 2 * timeLeft();
  }

  private boolean fits() {
    return sweeper.hasWork() && sweeper.secondsLeft() < timeLeft() && !runsAreStuck();
  }

  private boolean isQuick() {
    return fits() && sweeper.secondsLeft() < QUICK_SECONDS;
  }

  /** Draws the first members of the sample, once the explorer has done its first quota. */
  private void open() {
    if (!exploration.isWaiting() && exploration.seconds() < FIRST_QUOTA_SECONDS) {
      turn(
          exploration,
          Deadlines.within(FIRST_QUOTA_SECONDS - exploration.seconds(), deadlines.deciding()));
    } else if (sampledSeconds < 2 * SLICE_SECONDS) {
      sample();
    } else {
      raceOrExplore();
    }
  }

  private void raceOrExplore() {
    if (fits()) {
      raceExplorer();
    } else {
      exploreOrSample();
    }
  }

  /**
   * The explorer may be far quicker than an enumeration, so it first has a third of that one's
   * time.
   */
  private void raceExplorer() {
    double seconds = sweeper.secondsLeft();
    double allowance = Math.min(seconds / 3 - exploration.seconds(), timeLeft() - 1.5 * seconds);
    if (explored == null && !committed && allowance > TRIAL_SECONDS) {
      explore(Math.min(SLICE_SECONDS, allowance));
    } else {
      sweep();
    }
  }

  private void exploreOrSample() {
    double share = estimator.maySettle() ? 0.5 : 0.04;
    boolean mustMakeRoom =
        task.maySample()
            && isAnythingOpen()
            && runs.haveSideEffects()
            && timeLeft() < task.timeBudget().toNanos() / 2e9;
    if (mustMakeRoom) {
      endExploration();
    } else if (!listedAll
        && !runs.coding().isComplete()
        && task.maxDepth() == Integer.MAX_VALUE
        && exploration.seconds() > BEFORE_LISTING_SECONDS) {
      listedAll = true;
      trace.turn("list", () -> lister.listAll(deadlines.exploring()));
    } else if (estimator.hasWork()
        && sampledSeconds < share * Deadlines.secondsSince(deadlines.start())) {
      sample();
    } else {
      explore(SLICE_SECONDS);
    }
  }

  /** Goes on for a little while, in which the figures may still become exact. */
  private void afterVerdict() {
    boolean failed =
        decidedBeforehand
            || tallies.locked(() -> tallies.all().stream().anyMatch(Tally::hasFailed));
    double seconds =
        failed
            ? Math.max(0, FAILED_SECONDS - Deadlines.secondsSince(deadlines.start()))
            : Math.max(3, task.timeBudget().toNanos() / 5e9);
    boolean exact =
        decidedBeforehand
            || tallies.locked(
                () -> tallies.all().stream().allMatch(it -> it.isSettledBy(it.totals(), null)));
    long until =
        Deadlines.within(
            exact ? seconds : Math.min(seconds, FIRST_QUOTA_SECONDS), deadlines.deciding());
    double sweeping = Math.min(Deadlines.secondsUntil(until), exact ? 3 : QUICK_SECONDS);
    while (isAnythingDecidable() && !Deadlines.isOver(deadlines.deciding())) {
      noticeEndOfExploration();
      double left = Math.min(sweeping, Deadlines.secondsUntil(until));
      if (prefersListing()) {
        listGreyPaths();
      } else if (sweeper.hasWork()
          && sweeper.secondsLeft() < left + SLICE_SECONDS
          && !Deadlines.isOver(until + (long) 4e8)) {
        sweep();
      } else if (left > 0 && sweeper.needsTrial(left)) {
        trySweeping(left);
      } else if (explored == null && !exploration.isWaiting() && !Deadlines.isOver(until)) {
        turn(exploration, until);
      } else if (explored != null && !listed) {
        listGreyPaths();
      } else {
        dependsOnSpeed |=
            committed
                || sweeper.nearlyFits(sweeping)
                || (explored == null && !exploration.isWaiting());
        return;
      }
    }
  }

  private void explore(double seconds) {
    dependsOnSpeed = true;
    exploration.release();
    turn(exploration, Deadlines.within(seconds, deadlines.deciding()));
  }

  private void sample() {
    long start = System.nanoTime();
    exploration.whileThrottled(
        () ->
            Alarm.by(
                deadlines.deciding(),
                () ->
                    turn(
                        estimator,
                        Deadlines.within(
                            Math.min(SLICE_SECONDS, timeLeft() - LAST_RUN_SECONDS),
                            deadlines.deciding()))));
    sampledSeconds += Deadlines.secondsSince(start);
  }

  private void sweep() {
    committed = true;
    exploration.whileThrottled(
        () -> turn(sweeper, Deadlines.within(SLICE_SECONDS, deadlines.deciding())));
  }

  /** Measures the rate in one lane, and leaves a core to the JIT. */
  private void trySweeping(double seconds) {
    long until = Deadlines.within(Math.min(seconds, TRIAL_SECONDS), deadlines.deciding());
    exploration.whileThrottled(() -> trace.turn("measure", () -> sweeper.trial(until)));
  }

  private boolean prefersListing() {
    return explored != null
        && !listed
        && sweeper.pointsLeft() <= (runs.areDirect() ? FEW_INPUTS : RealRuns.MOST_ENUMERATED)
        && !committed;
  }

  /** Paths that are merely open are run only for a verdict. */
  private void listGreyPaths() {
    listed = true;
    if (sweeper.isComplete()) {
      return;
    }
    dependsOnSpeed |=
        committed
            || (sweeper.pointsLeft() > RealRuns.MOST_ENUMERATED && sweeper.nearlyFits(timeLeft()));
    boolean couldSweep = sweeper.hasWork() && runs.areDirect();
    sweeper.drop();
    boolean settled = isSettled();
    List<LabelledPath> paths =
        decidable().stream().filter(path -> !(settled && path.isOpen())).toList();
    long until =
        task.maySample()
            ? Deadlines.within(timeLeft() / 2, deadlines.deciding())
            : deadlines.deciding();
    trace.turn("list", () -> lister.list(paths, !settled, until));
    // A few inputs can have a tree of draws below them that is too large to list.
    if (couldSweep
        && (lister.obstacles().containsValue(EnumerationStatus.TOO_LARGE) || !liesOnGreyPaths())) {
      sweeper.planAll();
    }
  }

  private List<LabelledPath> decidable() {
    return tallies.greyPaths().stream()
        .filter(path -> ((Outcome.Grey) path.outcome()).reason().yieldsToRealRuns())
        .toList();
  }

  /**
   * The paths that are left to a sample; null if some open mass lies on none, or on a part of one.
   */
  private @Nullable List<LabelledPath> openPaths() {
    boolean known =
        explored == Explorer.Ending.COMPLETE
            && !lister.hasLeftParts()
            && !sweeper.isComplete()
            && tallies.all().stream().noneMatch(Tally::hasSwept);
    return known
        ? tallies.greyPaths().stream().filter(path -> !lister.hasTouched(path)).toList()
        : null;
  }

  private void noticeEndOfExploration() {
    if (explored == null && !exploration.hasWork()) {
      endExploration();
      if (tallies.support() != null
          && !task.isRecorded()
          && isAnythingOpen()
          && !sweeper.isComplete()) {
        if (!sweeper.hasWork()) {
          sweeper.planAll();
        }
        if (liesOnGreyPaths()) {
          sweeper.planGrey(decidable());
        }
      }
    }
  }

  /** Whether the explorer has a path for all the mass that it left open. */
  private boolean liesOnGreyPaths() {
    return tallies.all().stream()
        .allMatch(it -> it.explored().open().compareTo(it.greys().total()) <= 0);
  }

  private void endExploration() {
    if (explored == null) {
      try {
        explored = exploration.stop();
      } finally {
        tallies.close();
      }
      trace.turn(
          "explore",
          () ->
              Alarm.by(
                  deadlines.concluding(),
                  () -> tallies.all().forEach(tally -> tallies.threads(tally).finish())));
    }
  }

  private void turn(Decider decider, long until) {
    trace.turn(decider.name(), () -> decider.work(until));
    afterTurn.run();
  }

  private double timeLeft() {
    return Deadlines.secondsUntil(deadlines.deciding());
  }

  private boolean isSettled() {
    return decidedBeforehand || estimator.areAllSettled();
  }

  /** Whether some mass is grey that real runs could decide or sample. */
  private boolean isAnythingOpen() {
    return tallies.locked(
        () -> tallies.all().stream().anyMatch(tally -> Decimals.sign(tally.sampleable()) > 0));
  }

  /** Real runs give up on mass that the explorer may yet decide, such as that of threads. */
  private boolean isAnythingDecidable() {
    return isAnythingOpen() || (explored == null && isAnythingGrey());
  }

  private boolean isAnythingGrey() {
    return tallies.locked(
        () -> tallies.all().stream().anyMatch(tally -> Decimals.sign(tally.totals().open()) > 0));
  }

  /** How the deciders ended. */
  public DecisionSummary summary() {
    Explorer.Ending ending = Objects.requireNonNull(explored);
    boolean late = lister.ranOutOfTime() || timeLeft() <= LAST_RUN_SECONDS;
    if (Thread.currentThread().isInterrupted()) {
      ending = Explorer.Ending.INTERRUPTED;
    } else if (exploration.wasStopped()) {
      ending = isSettled() || !isAnythingGrey() ? Explorer.Ending.SETTLED : Explorer.Ending.TIME;
    }
    Map<Tally, Sampling> samplings = new LinkedHashMap<>();
    tallies.all().forEach(tally -> samplings.put(tally, estimator.conclude(tally, late)));
    return new DecisionSummary(
        ending,
        late,
        dependsOnSpeed || prober.wasCutShort() || estimator.wasCutShort(),
        lister.obstacles(),
        sweeper.secondsInAll(),
        samplings);
  }
}
