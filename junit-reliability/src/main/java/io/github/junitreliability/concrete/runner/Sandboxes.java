package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.OutcomeCodes;
import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.sandbox.LibraryLoader;
import io.github.junitreliability.concrete.sandbox.RunPolicy;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import io.github.junitreliability.input.Coding;
import io.github.junitreliability.result.Assumption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Makes the sandboxes of one test, and learns from their runs how the next ones must be made. */
final class Sandboxes {
  private static final int MAX_STUCK = 1;

  /** The first runs are remembered, and some more that did not succeed. */
  private static final int FIRST_RUNS = 24;

  private static final int MOST_REMEMBERED = 32;

  final RealTest test;
  final RunOptions options;
  final RunPolicy policy;
  final OutcomeCodes codes = new OutcomeCodes();
  final RunThreads group = RunThreads.ofCaller();
  final LongAdder runs = new LongAdder();

  private final List<Run> remembered = new ArrayList<>();
  private final Set<LibraryLoader> libraries = ConcurrentHashMap.newKeySet();
  private volatile Sandbox.Copying copying;

  /** Why no copy will do, as a phrase; null while one does. */
  volatile @Nullable String uncopiable;

  /** Present once runs have fallen back on the original classes. */
  volatile @Nullable PresentFixture present;

  /** Whether the JVM has thrown an exception without a stack trace. */
  volatile boolean tracksLines;

  /** Why no further run can be made, if none can. */
  volatile Ending.@Nullable Unknown obstacle;

  /** A loop inside the JDK has no probes to stop it, and takes a core until it ends. */
  private final List<Thread> stuck = new ArrayList<>();

  private volatile @Nullable Coding coding;

  Sandboxes(RealTest test, RunOptions options) {
    this.test = test;
    this.options = options;
    this.policy = new RunPolicy(test);
    // What a library does while the class is set up must be seen.
    this.copying =
        options.copying() == Sandbox.Copying.USERS && !test.subject().beforeAll().isEmpty()
            ? Sandbox.Copying.LIBRARIES
            : options.copying();
    this.uncopiable = copying == Sandbox.Copying.NOTHING ? null : test.outer().uncopiable();
    policy.quiet = options.quiet();
    policy.stopsThreads = options.stopsThreads();
  }

  Sandbox next(int lane) {
    Sandbox sandbox = new Sandbox(test.harness().testClass(), policy, copying, tracksLines, lane);
    if (copying.compareTo(Sandbox.Copying.LIBRARIES) >= 0) {
      libraries.add(sandbox.libraries());
    }
    return sandbox;
  }

  boolean areOriginals() {
    return copying == Sandbox.Copying.NOTHING;
  }

  /** Whether runs are still made on copies, though it has been found that none will do. */
  boolean mustFallBack() {
    return uncopiable != null && !areOriginals();
  }

  /** Makes later runs use the present fixture, or else sets the obstacle. */
  void fallBack() {
    String reason = Objects.requireNonNull(uncopiable);
    PresentFixture fixture = options.fallsBack() ? new PresentFixture(test) : null;
    if (fixture == null || fixture.mayExit()) {
      obstacle =
          new Ending.Unknown(
              Ending.Cause.NO_SET_UP,
              "cannot be run on a copy of its classes, since it " + reason,
              null,
              "Runs on the original classes could not stop System.exit. Keep one of the two out of this test.");
      return;
    }
    copying = Sandbox.Copying.NOTHING;
    present = fixture;
    policy.quiet &= !fixture.mayCaptureConsole();
    policy.noteSideEffects();
    policy.assumeOfEveryRun(
        new Assumption(
            Assumption.Kind.OUTSIDE_STATE,
            "a run depends only on its input, though all share the present fixture because the test "
                + reason,
            null));
  }

  /** Whether runs have changed the static state of a library. */
  boolean changedLibraries() {
    return libraries.stream().filter(LibraryLoader::dropIfChanged).count() > 0;
  }

  /** Keeps a few of the runs that decided something. */
  synchronized void remember(Run run) {
    if (!(run.ending() instanceof Ending.Unknown)
        && remembered.size()
            < (run.ending() instanceof Ending.Success ? FIRST_RUNS : MOST_REMEMBERED)) {
      remembered.add(run);
    }
  }

  synchronized List<Run> remembered() {
    return List.copyOf(remembered);
  }

  Coding coding() {
    Coding known = coding;
    if (known == null) {
      known = test.subject().inputs().coding();
      coding = known;
    }
    return known;
  }

  /**
   * Whether a run must be made again with the libraries as they are, as all later ones will be.
   *
   * @param unfit whether it ended in a way that copying them could have caused
   */
  boolean stopsCopyingLibraries(Sandbox sandbox, boolean unfit) {
    boolean stops = sandbox.mixesLibraries() || (unfit && sandbox.copiedLibrary());
    if (stops) {
      copying = Sandbox.Copying.USERS;
    }
    return stops;
  }

  /** Hears of a thread that could not be stopped, and gives up once too many take a core each. */
  void abandoned(Thread thread) {
    stuck.add(thread);
    stuck.removeIf(each -> !each.isAlive());
    if (stuck.stream().filter(each -> each.getState() == Thread.State.RUNNABLE).count()
        > MAX_STUCK) {
      obstacle =
          new Ending.Unknown(
              Ending.Cause.NO_SET_UP,
              "was not run, since earlier runs hang where they cannot be stopped",
              null,
              "Keep the inputs that hang out of the domain.");
    }
  }
}
