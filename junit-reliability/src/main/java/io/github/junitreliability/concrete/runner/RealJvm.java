package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.OutcomeCodes;
import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.sandbox.MutedConsole;
import io.github.junitreliability.concrete.sandbox.RunPolicy;
import io.github.junitreliability.input.Coding;
import io.github.junitreliability.input.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The real runs of one test. It costs nothing until the first of them. The calling thread only
 * keeps watch, so it can always walk away from a run.
 */
public final class RealJvm implements AutoCloseable {
  /** How the rest of some work ends, once no copy will do. */
  static final Ending.Unknown ON_WRONG_CLASSES =
      new Ending.Unknown(
          Ending.Cause.NO_SET_UP, "needs its original classes", null, "Raise timeBudget.");

  private final Sandboxes copies;
  private final List<Lane> lanes = new ArrayList<>();
  private @Nullable JupiterRunner jupiter;
  private boolean direct;
  private boolean muted;
  private boolean wasOnWrongClasses;

  /** Prepares to run. */
  public RealJvm(RealTest test, RunOptions options) {
    this.copies = new Sandboxes(test, options);
    this.direct = test.direct() && !copies.areOriginals();
  }

  /** Makes the runs use the present fixture, for a reason that completes "the test". */
  public void avoidCopies(String reason) {
    copies.uncopiable = reason;
  }

  /** Why runs use the present fixture, or will; null if they do not. */
  public @Nullable String whyNoCopies() {
    return copies.uncopiable;
  }

  /**
   * Whether it was found in the middle of some work that no copy will do, so that the work is void.
   */
  public boolean wasOnWrongClasses() {
    return wasOnWrongClasses;
  }

  /** What the runs may do, and have done. */
  public RunPolicy policy() {
    return copies.policy;
  }

  /** Whether runs have changed the static state of a library. */
  public boolean changedLibraries() {
    return copies.changedLibraries();
  }

  /** A few of the runs that decided something: the first, and the first that did not succeed. */
  public List<Run> remembered() {
    return copies.remembered();
  }

  /**
   * Runs one input.
   *
   * @param deadline the {@link System#nanoTime} at which to stop waiting
   */
  public Run run(Input input, Chooser chooser, HangTimeout timeout, long deadline) {
    AtomicReference<@Nullable Run> run = new AtomicReference<>();
    Ending.Unknown stuck =
        execute(1, timeout, deadline, runner -> run.set(runner.run(input, chooser)));
    Run made = stuck != null ? Run.undecided(input, stuck) : Objects.requireNonNull(run.get());
    return made.ending().equals(ON_WRONG_CLASSES) ? run(input, chooser, timeout, deadline) : made;
  }

  /**
   * Does some work once in each lane, and returns when all have ended. After the deadline each run
   * is stopped at once; the work must then end by itself.
   *
   * @param most the number of lanes, if the runs may be made in parallel
   * @return why the work could not begin, or a lane had to be left in the middle of a run; or null
   */
  public Ending.@Nullable Unknown execute(
      int most, HangTimeout timeout, long deadline, Consumer<Runner> work) {
    if (copies.mustFallBack() && copies.obstacle == null) {
      close();
      direct = false;
      copies.fallBack();
    }
    if (copies.obstacle != null) {
      return copies.obstacle;
    }
    mute();
    if (direct) {
      AtomicReference<Ending.@Nullable Unknown> unfit = new AtomicReference<>();
      AtomicBoolean began = new AtomicBoolean();
      // The first lane shows whether the class can be set up more than once.
      int count = lanes.isEmpty() || copies.policy.isSerial() ? 1 : most;
      Ending.Unknown stuck =
          inLanes(
              count,
              timeout,
              deadline,
              runner -> {
                Ending.Unknown obstacle = runner.setUp();
                if (obstacle == null) {
                  began.set(true);
                  work.accept(runner);
                } else {
                  unfit.set(obstacle);
                }
              });
      Ending.Unknown obstacle = unfit.get();
      if (stuck != null || began.get() || obstacle == null) {
        wasOnWrongClasses |= copies.mustFallBack();
        return stuck;
      }
      if (obstacle.cause() != Ending.Cause.NO_SET_UP) {
        return obstacle;
      }
      close();
      direct = false;
      return execute(most, timeout, deadline, work);
    }
    jupiter = jupiter == null ? new JupiterRunner(copies) : jupiter;
    jupiter.limit(timeout, deadline);
    work.accept(jupiter);
    return null;
  }

  private void mute() {
    if (copies.policy.quiet && !muted) {
      muted = true;
      MutedConsole.install();
      if (copies.areOriginals()) {
        MutedConsole.installInHandlers();
      }
    }
  }

  private Ending.@Nullable Unknown inLanes(
      int count, HangTimeout timeout, long deadline, Consumer<DirectRunner> work) {
    while (lanes.size() < count) {
      lanes.add(new Lane(copies, lanes.size()));
    }
    copies.policy.parallel = count > 1;
    List<Lane> started = new ArrayList<>(lanes.subList(0, count));
    started.forEach(lane -> lane.start(work));
    Ending.Unknown stuck = null;
    boolean interrupted = false;
    for (Lane awaited : List.copyOf(started)) {
      while (!awaited.isDone() && started.contains(awaited)) {
        try {
          awaited.await();
        } catch (InterruptedException e) {
          interrupted = true;
        }
        for (Lane lane : List.copyOf(started)) {
          Ending.Unknown why =
              lane.isDone()
                  ? null
                  : lane.look(timeout, interrupted || System.nanoTime() - deadline >= 0);
          if (why != null) {
            stuck = why;
            started.remove(lane);
            int index = lanes.indexOf(lane);
            lanes.set(index, new Lane(copies, index));
          }
        }
      }
    }
    copies.policy.parallel = false;
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    started.forEach(lane -> lane.finish(timeout));
    return stuck;
  }

  /** The codes by which sweeps name outcomes. */
  public OutcomeCodes codes() {
    return copies.codes;
  }

  public Coding coding() {
    return copies.coding();
  }

  /** Whether runs are plain calls, and so far have touched nothing outside the JVM. */
  public boolean isFast() {
    return direct && !hasSideEffects();
  }

  /** Whether runs have touched files, the network or other processes, or may have unseen. */
  public boolean hasSideEffects() {
    return copies.policy.hasSideEffects();
  }

  /** Why no further run can be made, if none can. */
  public Ending.@Nullable Unknown obstacle() {
    return copies.obstacle;
  }

  /** The number of runs so far. */
  public long runs() {
    return copies.runs.sum();
  }

  /** The failure with its exception in the classes that the build knows, not in their copies. */
  public Ending.Failure inOriginalClasses(Ending.Failure failure) {
    ClassLoader loader = copies.test.harness().testClass().getClassLoader();
    return new Ending.Failure(
        ExceptionTransfer.asSeenBy(loader, failure.thrown()), failure.at(), failure.exit());
  }

  /** Drops the copies of the test class. A later run makes a new one. */
  @Override
  public void close() {
    lanes.forEach(Lane::close);
    lanes.clear();
    if (jupiter != null) {
      jupiter.close();
    }
    // Beside other tests the streams are swapped as seldom as can be, since those may capture them.
    if (muted && !copies.test.outer().concurrent()) {
      MutedConsole.uninstall();
    }
    muted = false;
  }
}
