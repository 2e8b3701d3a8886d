package io.github.junitreliability.concrete;

import io.github.junitreliability.concrete.Ending.Cause;
import io.github.junitreliability.concrete.Ending.Unknown;
import io.github.junitreliability.concrete.sandbox.RunMonitor;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.result.SourceLine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs the inputs of one test on the real JVM, one at a time, each from a fresh fixture and fresh
 * static state. One copy of the user's classes serves until a run leaves state behind.
 */
public final class RealJvm implements AutoCloseable {
  private static final long UNWIND_MILLIS = 200;
  private static final int MAX_STUCK = 2;
  private static final long TEAR_DOWN_MILLIS = 10_000;

  /** The test to run, and the exception types that count as its success. */
  public record Subject(
      Harness harness, List<Parameter> parameters, List<Class<? extends Throwable>> allowed) {}

  private final Subject subject;
  private final HangTimeout patience;
  private final RunThreads group = RunThreads.ofCaller();
  private final List<Thread> abandoned = new ArrayList<>();
  private boolean copiesLibraries;
  private boolean reloadsAlways;
  private @Nullable Session session;
  private @Nullable Unknown noSetUp;
  private long runs;

  /**
   * Prepares to run, which costs nothing until the first run.
   *
   * @param watchesLibraries whether to notice what libraries do too, which slows the first run
   */
  public RealJvm(Subject subject, Duration timeBudget, boolean watchesLibraries) {
    this.subject = subject;
    this.patience = new HangTimeout(timeBudget);
    this.copiesLibraries = watchesLibraries;
  }

  /**
   * Runs one input.
   *
   * @param deadline the {@link System#nanoTime} at which to stop waiting
   */
  public Run run(Input input, Chooser chooser, long deadline) {
    while (noSetUp == null) {
      if (session == null) {
        session =
            new Session(
                subject, new Sandbox(subject.harness().testClass(), copiesLibraries), group);
      }
      Run run = attempt(session, input, chooser, deadline);
      if (run != null) {
        return run;
      }
    }
    return new Run(input, noSetUp, null, List.of(), List.of(), List.of());
  }

  /** The number of runs so far. */
  public long runs() {
    return runs;
  }

  /** Whether a run was given up for not returning. */
  public boolean sawHang() {
    return patience.sawHang();
  }

  /** The failure with its exception in the classes that the build knows, not in their copies. */
  public Ending.Failure inOriginalClasses(Ending.Failure failure) {
    ClassLoader loader = subject.harness().testClass().getClassLoader();
    return new Ending.Failure(
        ExceptionTransfer.asSeenBy(loader, failure.thrown()), failure.at(), failure.exit());
  }

  /** Tears down the copy of the test class. A later run makes a new one. */
  @Override
  public void close() {
    retire(TEAR_DOWN_MILLIS);
  }

  /** Returns null if the run must be made again, on a new copy. */
  private @Nullable Run attempt(Session on, Input input, Chooser chooser, long deadline) {
    Sandbox sandbox = on.sandbox();
    RunRecorder trial = new RunRecorder(input, chooser, sandbox.watch());
    group.startRun(trial, sandbox);
    on.submit(trial);
    Session.Report report = await(on, trial, deadline);
    group.endRun();
    if (report == null) {
      runs++;
      RunMonitor.Sighting sighting = sandbox.watch().sighting();
      abandon(on);
      return trial.toRun(new Ending.Success(), false, sighting);
    }
    if (report instanceof Session.Finished finished) {
      runs += finished.reached() ? 1 : 0;
      Throwable thrown = finished.thrown();
      boolean unfit =
          thrown != null && (!finished.reached() || CopyingArtefacts.met(thrown) != null);
      if (!stopsCopyingLibraries(sandbox, unfit)) {
        Run run = judge(trial, finished, sandbox.watch());
        if (reloadsAlways || !finished.seen().clean()) {
          close();
        }
        return run;
      }
    } else if (report instanceof Session.Ended ended) {
      Throwable thrown = ended.thrown();
      if (thrown instanceof OutOfMemoryError) {
        // JUnit lets this one error through, and ends its execution.
        runs++;
        close();
        Unknown limit = Objects.requireNonNull(CopyingArtefacts.met(thrown));
        return trial.toRun(limit, false, sandbox.watch().sighting());
      }
      if (!stopsCopyingLibraries(sandbox, true)) {
        noSetUp = setUpFailed(thrown, sandbox.watch());
      }
    } else {
      reloadsAlways = true;
    }
    close();
    return null;
  }

  private boolean stopsCopyingLibraries(Sandbox sandbox, boolean unfit) {
    boolean stops = sandbox.mixesLibraries() || (unfit && sandbox.copiedLibrary());
    copiesLibraries &= !stops;
    return stops;
  }

  /** Returns null, with the reason recorded in the trial, if it is time to give up. */
  private Session.@Nullable Report await(Session on, RunRecorder trial, long deadline) {
    RunMonitor watch = on.sandbox().watch();
    patience.startRun();
    try {
      do {
        Session.Report report = on.await(HangTimeout.LOOK_MILLIS);
        if (report != null) {
          return report;
        }
        StackTraceElement[] stack = on.runner().getStackTrace();
        if (watch.isInTest() && patience.isHung(stack)) {
          trial.cutShort(
              new Unknown(
                  Cause.HUNG,
                  "does not return on the real JVM",
                  watch.usersLine(stack),
                  "If it is only slow, raise timeBudget: one run may take a tenth of it."));
          return null;
        }
      } while (System.nanoTime() - deadline < 0);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    trial.cutShort(
        new Unknown(
            Cause.OUT_OF_TIME, "was still running when time ran out", null, "Raise timeBudget."));
    return null;
  }

  private Run judge(RunRecorder trial, Session.Finished finished, RunMonitor watch) {
    Throwable thrown = finished.thrown();
    Error exit = finished.seen().exit();
    Ending ending = new Ending.Success();
    if (exit != null) {
      trial.fail(exit);
    } else if (thrown != null && !trial.isDecided()) {
      Unknown limit = CopyingArtefacts.met(thrown);
      if (limit != null) {
        ending = limit;
      } else if (!finished.reached()) {
        // No input had a part in this, and the same steps worked for the original class.
        noSetUp = setUpFailed(thrown, watch);
        ending = noSetUp;
      } else if (subject.harness().isFailedAssumption(thrown)) {
        ending = new Ending.Rejected();
      } else {
        trial.fail(thrown);
      }
    }
    return trial.toRun(ending, exit != null, finished.seen().sighting());
  }

  private static Unknown setUpFailed(@Nullable Throwable thrown, RunMonitor watch) {
    SourceLine at = thrown == null ? null : watch.usersLine(thrown.getStackTrace());
    return new Unknown(
        Cause.NO_SET_UP,
        "cannot be set up for real runs" + (thrown == null ? "" : ": " + thrown),
        at,
        "Real runs load the test class anew, so its @BeforeAll, constructor and extensions must be"
            + " able to run a second time.");
  }

  private void abandon(Session on) {
    on.sandbox().watch().stop();
    // An interrupt could break a framework's start-up for the rest of the build.
    if (!HangTimeout.isStartingUp(on.runner().getStackTrace())) {
      on.runner().interrupt();
    }
    retire(UNWIND_MILLIS);
    // A loop inside the JDK has no probes to stop it, and takes a core until the JVM ends.
    abandoned.add(on.runner());
    abandoned.removeIf(thread -> !thread.isAlive());
    if (abandoned.stream().filter(t -> t.getState() == Thread.State.RUNNABLE).count() > MAX_STUCK) {
      noSetUp =
          new Unknown(
              Cause.NO_SET_UP,
              "was not run, since earlier runs hang where they cannot be stopped",
              null,
              "Keep the inputs that hang out of the domain.");
    }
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
    old.sandbox().watch().retire();
  }
}
