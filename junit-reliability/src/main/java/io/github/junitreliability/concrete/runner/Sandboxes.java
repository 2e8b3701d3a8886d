package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.OutcomeCodes;
import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.sandbox.RunPolicy;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import io.github.junitreliability.input.Coding;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Makes the sandboxes of one test, and learns from their runs how the next ones must be made. */
final class Sandboxes {
  private static final int MAX_STUCK = 1;

  final RealTest test;
  final RunPolicy policy = new RunPolicy();
  final OutcomeCodes codes = new OutcomeCodes();
  final RunThreads group = RunThreads.ofCaller();
  final LongAdder runs = new LongAdder();

  private volatile boolean copiesLibraries;

  /** Whether the JVM has thrown an exception without a stack trace. */
  volatile boolean tracksLines;

  /** Why no further run can be made, if none can. */
  volatile Ending.@Nullable Unknown obstacle;

  /** A loop inside the JDK has no probes to stop it, and takes a core until it ends. */
  private final List<Thread> stuck = new ArrayList<>();

  private volatile @Nullable Coding coding;

  Sandboxes(RealTest test, boolean copiesLibraries) {
    this.test = test;
    this.copiesLibraries = copiesLibraries;
    if (test.sideEffects()) {
      policy.noteSideEffects();
    }
  }

  Sandbox next(int lane) {
    return new Sandbox(test.harness().testClass(), policy, copiesLibraries, tracksLines, lane);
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
      copiesLibraries = false;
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
