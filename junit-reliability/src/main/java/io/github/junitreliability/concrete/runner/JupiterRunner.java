package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Points;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.RunOutcome;
import io.github.junitreliability.concrete.sandbox.RunMonitor;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import io.github.junitreliability.concrete.state.StaticState;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.result.SourceLine;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs inputs through the test's framework, so that other extensions take part. One copy of the
 * user's classes serves until a run leaves state that cannot be put back.
 */
final class JupiterRunner implements Runner {
  private static final long UNWIND_MILLIS = 200;
  private static final long TEAR_DOWN_MILLIS = 10_000;

  private final Sandboxes copies;
  private HangTimeout timeout = HangTimeout.hasty();
  private long deadline;
  private boolean reloadsAlways;
  private @Nullable Session session;
  private volatile @Nullable RunRecorder present;

  JupiterRunner(Sandboxes copies) {
    this.copies = copies;
  }

  /** Sets how long the next runs are waited for, each and in all. */
  void limit(HangTimeout each, long until) {
    timeout = each;
    deadline = until;
  }

  @Override
  public Run run(Input input, Chooser chooser) {
    Input repeated = input;
    while (true) {
      Ending.Unknown obstacle = copies.obstacle;
      if (obstacle != null) {
        return Run.undecided(input, obstacle);
      }
      if (session == null) {
        session = new Session(copies.test, copies.next(0), copies.group);
        copies.group.listen(session.sandbox(), () -> present);
      }
      RunRecorder recorder = new RunRecorder(repeated.draws(), chooser, session.sandbox());
      RunOutcome outcome = attempt(session, new Session.Order(repeated, recorder));
      if (outcome != null) {
        return recorder.toRun(input, outcome);
      }
      repeated = recorder.repeating(repeated);
    }
  }

  @Override
  public int sweep(Points points, short[] outcomes, int count) {
    return RunByRun.sweep(this, copies, points, outcomes, count);
  }

  @Override
  public void audit() {
    // All static state is compared after each run.
  }

  /** Tears down the copy of the test class. A later run makes a new one. */
  void close() {
    retire(TEAR_DOWN_MILLIS);
  }

  /** Returns null if the run must be made again, on a new copy. */
  private @Nullable RunOutcome attempt(Session on, Session.Order order) {
    Sandbox sandbox = on.sandbox();
    RunRecorder recorder = order.recorder();
    present = recorder;
    on.submit(order);
    Session.Report report = await(on, recorder);
    present = null;
    if (report == null) {
      copies.runs.increment();
      RunMonitor.Sighting sighting = sandbox.monitor().sighting();
      abandon(on);
      return recorder.outcome(new Ending.Success(), false, sighting);
    }
    if (report instanceof Session.Finished finished) {
      copies.runs.add(finished.reached() ? 1 : 0);
      Throwable thrown = finished.thrown();
      boolean unfit =
          thrown != null && (!finished.reached() || CopyingArtefacts.met(thrown) != null);
      StaticState.Aftermath aftermath = finished.seen().aftermath();
      if (!copies.stopsCopyingLibraries(sandbox, unfit)
          && aftermath != StaticState.Aftermath.TAINTED
          && !(CopyingArtefacts.lostItsTrace(thrown) && on.runs() > 1)) {
        RunOutcome outcome = judge(recorder, finished, sandbox.monitor());
        if (reloadsAlways || aftermath == StaticState.Aftermath.SPOILT) {
          close();
        }
        return outcome;
      }
    } else if (report instanceof Session.Ended ended) {
      Throwable thrown = ended.thrown();
      if (thrown instanceof OutOfMemoryError) {
        // JUnit lets this one error through, and ends its execution.
        copies.runs.increment();
        close();
        return recorder.outcome(Objects.requireNonNull(CopyingArtefacts.met(thrown)), false, null);
      }
      if (!copies.stopsCopyingLibraries(sandbox, true)) {
        copies.obstacle = setUpFailed(thrown, sandbox.monitor());
      }
    } else {
      reloadsAlways = true;
    }
    close();
    return null;
  }

  /** Returns null, with the reason recorded in the record, if it is time to give up. */
  private Session.@Nullable Report await(Session on, RunRecorder recorder) {
    RunMonitor monitor = on.sandbox().monitor();
    long looks = 0;
    try {
      do {
        Session.Report report = on.await(HangTimeout.LOOK_MILLIS);
        if (report != null) {
          timeout.ended(looks);
          return report;
        }
        StackTraceElement[] stack = on.runner().getStackTrace();
        if (monitor.isInTest() && !HangTimeout.isStartingUp(stack) && timeout.isHung(++looks)) {
          recorder.cutShort(HangTimeout.hung(monitor.usersLine(stack)));
          return null;
        }
      } while (System.nanoTime() - deadline < 0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    recorder.cutShort(HangTimeout.outOfTime());
    return null;
  }

  private RunOutcome judge(RunRecorder recorder, Session.Finished finished, RunMonitor monitor) {
    Throwable thrown = finished.thrown();
    RunMonitor.Findings seen = finished.seen();
    if (thrown != null
        && !finished.reached()
        && seen.exit() == null
        && !recorder.isDecided()
        && CopyingArtefacts.met(thrown) == null) {
      // No input had a part in this, and the same steps worked for the original class.
      Ending.Unknown obstacle = setUpFailed(thrown, monitor);
      copies.obstacle = obstacle;
      return recorder.outcome(obstacle, false, null);
    }
    return recorder.outcome(
        recorder.judge(thrown, seen, copies.test), seen.exit() != null, seen.sighting());
  }

  static Ending.Unknown setUpFailed(@Nullable Throwable thrown, RunMonitor monitor) {
    SourceLine at = thrown == null ? null : monitor.usersLine(thrown.getStackTrace());
    return new Ending.Unknown(
        Ending.Cause.NO_SET_UP,
        "cannot be set up for real runs" + (thrown == null ? "" : ": " + thrown),
        at,
        "Real runs load the test class anew, so its @BeforeAll, constructor and extensions must be able to run a second time.");
  }

  private void abandon(Session on) {
    on.sandbox().monitor().stop();
    // An interrupt could break a framework's start-up for the rest of the build.
    if (!HangTimeout.isStartingUp(on.runner().getStackTrace())) {
      on.runner().interrupt();
    }
    retire(UNWIND_MILLIS);
    copies.abandoned(on.runner());
  }

  private void retire(long waitMillis) {
    Session old = session;
    if (old == null) {
      return;
    }
    session = null;
    old.dismiss();
    try {
      old.runner().join(waitMillis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    old.sandbox().monitor().retire();
    copies.group.forget(old.sandbox());
  }
}
