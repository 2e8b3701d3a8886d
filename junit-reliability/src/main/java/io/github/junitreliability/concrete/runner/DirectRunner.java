package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.OutcomeCodes;
import io.github.junitreliability.concrete.Points;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.RunOutcome;
import io.github.junitreliability.concrete.bulk.BulkLoop;
import io.github.junitreliability.concrete.sandbox.RunAborted;
import io.github.junitreliability.concrete.sandbox.RunMonitor;
import io.github.junitreliability.concrete.sandbox.RunnerThread;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import io.github.junitreliability.concrete.state.StaticState;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.type.RejectedInputException;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Calls the test's methods itself, on the thread of its lane. Only {@link #stop} comes from
 * another.
 */
final class DirectRunner implements Runner {
  /** A copy that has served this many runs is likely to last, and gets a compiled loop. */
  private static final int RUNS_BEFORE_LOOP = 8;

  /** Ends a lane that was given up while it was stuck in the user's code. */
  static final class Abandoned extends Error {}

  private final Sandboxes copies;
  private final int lane;
  private final DrawMemo memo = new DrawMemo();
  private volatile @Nullable DirectCopy copy;
  private volatile @Nullable RunMonitor monitor;
  private volatile Ending.@Nullable Unknown stoppedFor;
  private volatile boolean abandoned;
  private @Nullable RunRecorder recorder;
  private boolean sweeping;
  private boolean guarded;

  /** Whether an audit has failed, so that each run is checked in full. */
  private boolean careful;

  /** Whether each run must be ready to be repeated: after an earlier one, or in another order. */
  private boolean orderMatters;

  private int threadsAtAudit;

  // The watchdog reads these without synchronisation, to see whether anything moves.
  private long ended;
  private long[] codes = {};

  DirectRunner(Sandboxes copies, int lane) {
    this.copies = copies;
    this.lane = lane;
  }

  private static RunnerThread thread() {
    return (RunnerThread) Thread.currentThread();
  }

  /** Makes sure that there is a copy, and returns what kept it from being set up, if anything. */
  Ending.@Nullable Unknown setUp() {
    while (copy == null) {
      boolean tracksLines = copies.tracksLines;
      Sandbox sandbox = copies.next(lane);
      monitor = sandbox.monitor();
      sandbox.monitor().runOn(thread());
      thread().setContextClassLoader(sandbox);
      try {
        copy = new DirectCopy(copies, sandbox, tracksLines);
        copies.group.listen(sandbox, copies.test, () -> recorder);
        threadsAtAudit = copies.group.otherThreads();
      } catch (Throwable thrown) {
        sandbox.monitor().retire();
        checkAbandoned();
        Ending.Unknown stopped = takeStop();
        if (stopped != null) {
          return stopped;
        }
        String uncopiable = sandbox.monitor().uncopiable();
        if (uncopiable != null) {
          copies.uncopiable = uncopiable;
        }
        if (uncopiable != null
            || !copies.stopsCopyingLibraries(sandbox, !(thrown instanceof RunAborted))) {
          return JupiterRunner.setUpFailed(thrown, sandbox.monitor());
        }
      }
    }
    return null;
  }

  /** Drops the copy. A later run makes a new one. */
  void retire() {
    DirectCopy old = copy;
    copy = null;
    if (old != null) {
      old.monitor.retire();
      copies.group.forget(old.sandbox);
    }
  }

  @Override
  public Run run(Input input, Chooser chooser) {
    return BothOrders.run(copies, this::make, input, chooser);
  }

  private BothOrders.Made make(Input input, Chooser chooser, boolean reversed) {
    Input repeated = input;
    while (true) {
      if (copies.mustFallBack()) {
        return new BothOrders.Made(Run.undecided(input, RealJvm.ON_WRONG_CLASSES), false);
      }
      Ending.Unknown obstacle = setUp();
      DirectCopy on = copy;
      if (on == null) {
        return new BothOrders.Made(Run.undecided(input, Objects.requireNonNull(obstacle)), false);
      }
      RunRecorder record = begin(on, repeated.draws(), chooser, reversed);
      int threads = copies.group.otherThreads();
      Throwable thrown = null;
      try {
        on.cycle.run(
            on.cycle.construct(), UsageArguments.all(repeated, on.sandbox, on.uses, record));
      } catch (Throwable e) {
        thrown = e;
      }
      // This sees the threads that a framework starts, where there are no probes.
      if (copies.group.otherThreads() > threads) {
        on.monitor.noticeThread();
      }
      if (careful) {
        on.monitor.touchedAll();
      }
      RunOutcome outcome = end(on, record, thrown, null, true);
      if (outcome != null) {
        copies.runs.increment();
        // A sweep is audited as a whole.
        if (!sweeping && copy != null && !careful && !on.monitor.isIntact()) {
          careful = true;
          retire();
        }
        return record.toRun(input, outcome);
      }
      repeated = record.repeating(repeated);
    }
  }

  private RunRecorder begin(
      DirectCopy on, Map<String, Long> draws, Chooser chooser, boolean reversed) {
    RunRecorder record = new RunRecorder(draws, chooser, on.sandbox);
    recorder = record;
    new ThreadDraws(record, "", memo).install();
    thread().failedSite = -1;
    on.monitor.guard(guarded);
    on.monitor.begin(reversed);
    on.monitor.inTest(true);
    if (stoppedFor != null) {
      on.monitor.stop();
    }
    return record;
  }

  /**
   * Ends a run; null if it must be made again, on a new copy.
   *
   * @param counted the outcome that an assertion gave it without throwing
   * @param needsTrace whether its exception will be shown
   */
  private @Nullable RunOutcome end(
      DirectCopy on,
      RunRecorder record,
      @Nullable Throwable thrown,
      @Nullable RunOutcome counted,
      boolean needsTrace) {
    checkAbandoned();
    on.monitor.inTest(false);
    Ending.Unknown stopped = takeStop();
    RunMonitor.Findings seen = on.monitor.end();
    ended++;
    on.runs++;
    thread().setContextClassLoader(on.sandbox);
    if (seen.refusal() == RunMonitor.Refusal.SIDE_EFFECT) {
      retire();
      throw new Retry();
    }
    if (seen.refusal() == RunMonitor.Refusal.NEEDS_ORIGINALS
        || CopyingArtefacts.needsOriginals(thrown, on.sandbox)) {
      copies.uncopiable =
          Objects.requireNonNullElse(on.monitor.uncopiable(), CopyingArtefacts.REASON);
      retire();
      return null;
    }
    // A compiled loop cannot try both orders.
    if (seen.sawOrder() && !needsTrace) {
      orderMatters = true;
      return null;
    }
    boolean traceless =
        CopyingArtefacts.lostItsTrace(thrown) && on.runs > 1 && (needsTrace || !on.tracksLines);
    orderMatters |= seen.aftermath() == StaticState.Aftermath.TAINTED;
    copies.tracksLines |= traceless && !needsTrace;
    if (stopped == null
        && (traceless
            || seen.aftermath() == StaticState.Aftermath.TAINTED
            || copies.stopsCopyingLibraries(
                on.sandbox, thrown != null && CopyingArtefacts.met(thrown) != null))) {
      retire();
      return null;
    }
    Throwable judged = thrown;
    if (stopped != null) {
      record.cutShort(stopped);
    } else if (counted != null && counted.observed() instanceof Ending.Failure failure) {
      judged = failure.thrown();
    } else if ((counted != null
            && (thrown == null || CopyingArtefacts.isAllowed(thrown, copies.test)))
        || thrown instanceof BulkLoop.Rejection
        || (thrown instanceof RejectedInputException
            && !(thrown.getCause() instanceof RunAborted))) {
      record.cutShort(new Ending.Rejected());
    } else if (thrown != null && CopyingArtefacts.isAllowed(thrown, copies.test)) {
      judged = null;
    }
    RunOutcome outcome = record.outcome(record.judge(judged, seen, copies.test), seen);
    if (seen.aftermath() != StaticState.Aftermath.CLEAN) {
      retire();
    }
    return outcome;
  }

  @Override
  public int sweep(Points points, short[] outcomes, int count) {
    guarded = !copies.policy.hasSideEffects();
    sweeping = true;
    codes = points.codes;
    try {
      int done = 0;
      while (done < count) {
        DirectCopy on = copy;
        BulkLoop loop =
            on == null
                    || on.runs < RUNS_BEFORE_LOOP
                    || careful
                    || orderMatters
                    || !guarded
                    || !points.areCoded()
                ? null
                : on.loop(copies.coding(), () -> Objects.requireNonNull(recorder));
        int from = done;
        if (on == null || loop == null) {
          done = alone(points, outcomes, done);
        } else {
          done = inBulk(on, loop, points, outcomes, done, count);
        }
        if (done > from
            && outcomes[done - 1] > OutcomeCodes.SKIPPED
            && RunByRun.wasStopped(copies.codes.outcomeOf(outcomes[done - 1]))) {
          break;
        }
      }
      return done;
    } finally {
      sweeping = false;
      guarded = false;
    }
  }

  private int alone(Points points, short[] outcomes, int position) {
    if (outcomes[position] != OutcomeCodes.SKIPPED) {
      Run run = run(points.input(), points);
      points.saw(run);
      outcomes[position] = copies.codes.codeOf(run.outcome());
    }
    points.advance();
    return position + 1;
  }

  /** Runs points up to the first that needs a closer look, that one included. */
  private int inBulk(
      DirectCopy on, BulkLoop loop, Points points, short[] outcomes, int from, int to) {
    RunnerThread thread = thread();
    RunRecorder record = begin(on, Map.of(), points, false);
    record.keepNoDraws(thread);
    thread.knownOutcomes = on.knownOutcomes;
    int at = loop.run(thread, on.knownThrows, on.monitor.routine(), points, outcomes, from, to);
    thread.knownOutcomes = RunnerThread.NO_OUTCOMES;
    copies.runs.add(at - from - loop.skipped());
    if (at == to) {
      checkAbandoned();
      on.monitor.inTest(false);
      ended++;
      return to;
    }
    Throwable thrown = loop.takeThrown();
    int site = thread.failedSite;
    RunOutcome counted = thread.outcome == 0 ? null : copies.codes.outcomeOf(thread.outcome);
    RunOutcome outcome = end(on, record, thrown, counted, false);
    if (outcome == null) {
      throw new Retry();
    }
    copies.runs.increment();
    outcomes[at] = copies.codes.codeOf(outcome);
    if (site >= 0 && thrown != null && record.endedWith(thrown)) {
      on.learn(site, outcome, outcomes[at]);
    }
    if (thrown != null
        && counted == null
        && (record.endedWith(thrown) || thrown instanceof BulkLoop.Rejection)
        && outcome.doubt() == null
        && !(outcome.ending() instanceof Ending.Unknown)) {
      if (!(outcome.ending() instanceof Ending.Failure)) {
        on.knownThrows.add(thrown.getClass(), outcomes[at]);
      } else if (CopyingArtefacts.lostItsTrace(thrown)) {
        on.knownThrows.add(thrown, thread.line, outcomes[at]);
      }
    }
    points.advance();
    return at + 1;
  }

  @Override
  public void audit() {
    DirectCopy on = copy;
    if (on != null
        && !careful
        && (!on.monitor.isIntact() || copies.group.otherThreads() > threadsAtAudit)) {
      careful = true;
      retire();
      throw new Retry();
    }
  }

  private Ending.@Nullable Unknown takeStop() {
    Ending.Unknown stopped = stoppedFor;
    if (stopped != null) {
      stoppedFor = null;
    }
    Thread.interrupted(); // The run, or its stopping, may have left the flag set.
    return stopped;
  }

  private void checkAbandoned() {
    if (abandoned) {
      throw new Abandoned();
    }
  }

  /** A number that changes from run to run. */
  long progress() {
    return 31 * ended + Arrays.hashCode(codes);
  }

  /** The monitor of the copy that is at work, or being set up. */
  @Nullable RunMonitor monitor() {
    return monitor;
  }

  /** Ends the present run, or else the next one, undecided. */
  void stop(Ending.Unknown why) {
    stoppedFor = why;
    RunMonitor present = monitor;
    if (present != null) {
      present.stop();
    }
  }

  /** Takes back a stop that came when no run was left to take it. */
  void resume() {
    if (takeStop() != null) {
      retire();
    }
  }

  void abandon() {
    abandoned = true;
    retire();
  }
}
