package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Harness;
import io.github.junitreliability.concrete.Points;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.RunOutcome;
import io.github.junitreliability.concrete.Throwables;
import io.github.junitreliability.concrete.sandbox.RunMonitor;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import io.github.junitreliability.concrete.state.StaticState;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.result.SourceLine;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs inputs through a {@link Harness}: so that other extensions take part, or in the present
 * fixture. One copy of the user's classes serves until a run leaves state that cannot be put back.
 */
final class JupiterRunner implements Runner {
  private static final long UNWIND_MILLIS = 200;
  private static final long TEAR_DOWN_MILLIS = 10_000;

  private static final String NO_SECOND_SET_UP = "cannot be set up a second time";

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
    return BothOrders.run(copies, this::make, input, chooser);
  }

  private BothOrders.Made make(Input input, Chooser chooser, boolean reversed) {
    Input repeated = input;
    while (true) {
      if (copies.mustFallBack() && copies.obstacle == null) {
        close();
        copies.fallBack();
      }
      Ending.Unknown obstacle = copies.obstacle;
      if (obstacle != null) {
        return new BothOrders.Made(Run.undecided(input, obstacle), false);
      }
      if (session == null) {
        session = new Session(copies, copies.next(0));
        copies.group.listen(session.sandbox(), copies.test, () -> present);
      }
      RunRecorder recorder = new RunRecorder(repeated.draws(), chooser, session.sandbox());
      RunOutcome outcome = attempt(session, new Session.Order(repeated, recorder, reversed));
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

  /** Drops the copy of the test class. A later run makes a new one. */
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
      RunOutcome outcome = recorder.outcome(new Ending.Success(), null);
      abandon(on);
      return outcome;
    }
    if (report instanceof Session.Finished finished) {
      copies.runs.add(finished.reached() ? 1 : 0);
      Throwable thrown = finished.thrown();
      boolean unfit =
          thrown != null && (!finished.reached() || CopyingArtefacts.met(thrown) != null);
      StaticState.Aftermath aftermath = finished.seen().aftermath();
      String uncopiable = uncopiable(finished, recorder, sandbox);
      if (uncopiable != null) {
        copies.uncopiable = uncopiable;
      } else if (!copies.stopsCopyingLibraries(sandbox, unfit)
          && aftermath != StaticState.Aftermath.TAINTED
          && !(CopyingArtefacts.lostItsTrace(thrown) && on.runs() > 1 && !copies.areOriginals())) {
        RunOutcome outcome = judge(recorder, finished, sandbox.monitor());
        if (!copies.areOriginals()
            && (reloadsAlways || aftermath == StaticState.Aftermath.SPOILT)) {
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
        return recorder.outcome(Objects.requireNonNull(CopyingArtefacts.met(thrown)), null);
      }
      if (copies.areOriginals()) {
        copies.obstacle = setUpFailed(thrown, sandbox.monitor());
      } else if (sandbox.monitor().uncopiable() != null
          || !copies.stopsCopyingLibraries(sandbox, true)) {
        copies.uncopiable =
            Objects.requireNonNullElse(sandbox.monitor().uncopiable(), NO_SECOND_SET_UP);
      }
    } else {
      reloadsAlways = true;
    }
    close();
    return null;
  }

  /** Why a run shows that no copy will do; null if it does not. */
  private static @Nullable String uncopiable(
      Session.Finished finished, RunRecorder recorder, Sandbox sandbox) {
    if (finished.seen().refusal() == RunMonitor.Refusal.NEEDS_ORIGINALS) {
      return sandbox.monitor().uncopiable();
    }
    if (CopyingArtefacts.needsOriginals(finished.thrown(), sandbox)) {
      return CopyingArtefacts.REASON;
    }
    return sandbox.copiesUsersClasses()
            && !sandbox.copiedLibrary()
            && failedBeforeTest(finished, recorder)
        ? NO_SECOND_SET_UP
        : null;
  }

  /** No input had a part in such a failure, and the same steps worked for the outer execution. */
  private static boolean failedBeforeTest(Session.Finished finished, RunRecorder recorder) {
    Throwable thrown = finished.thrown();
    return thrown != null
        && !finished.reached()
        && finished.seen().exit() == null
        && !recorder.isDecided()
        && CopyingArtefacts.met(thrown) == null;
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
    if (failedBeforeTest(finished, recorder)) {
      Ending.Unknown obstacle = setUpFailed(thrown, monitor);
      copies.obstacle = obstacle;
      return recorder.outcome(obstacle, null);
    }
    return recorder.outcome(recorder.judge(thrown, seen, copies.test), seen);
  }

  static Ending.Unknown setUpFailed(@Nullable Throwable thrown, RunMonitor monitor) {
    SourceLine at = thrown == null ? null : monitor.usersLine(Throwables.stackOf(thrown));
    return new Ending.Unknown(
        Ending.Cause.NO_SET_UP,
        "cannot be set up for real runs"
            + (thrown == null ? "" : ": " + Throwables.describe(thrown)),
        at,
        "Each real run makes a new instance of the test class, so its constructor and its extensions' callbacks for each test must be able to run again.");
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
