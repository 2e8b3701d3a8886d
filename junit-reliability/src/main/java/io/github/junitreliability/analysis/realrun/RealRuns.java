package io.github.junitreliability.analysis.realrun;

import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.OutcomeCodes;
import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.RunOutcome;
import io.github.junitreliability.concrete.runner.HangTimeout;
import io.github.junitreliability.concrete.runner.RealJvm;
import io.github.junitreliability.concrete.runner.RunOptions;
import io.github.junitreliability.concrete.runner.Runner;
import io.github.junitreliability.concrete.sandbox.LibraryLoader;
import io.github.junitreliability.input.Coding;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.term.Valuation;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The real runs of one test, and their limits. It costs nothing until the first of them. */
public final class RealRuns implements AutoCloseable {
  /** The most runs that enumerate, if they have side effects. */
  public static final int MOST_ENUMERATED = 20_000;

  /** The most runs that nobody asked for, if they have side effects. */
  public static final int MOST_PROBES = 100;

  private static final Duration LEAST_CHECK_TIME = Duration.ofSeconds(30);
  private static final Duration DEBUGGING_TIME = Duration.ofDays(1);

  private static final Ending.Unknown NOT_SEEN =
      new Ending.Unknown(
          Ending.Cause.LIMIT, "could not be run to its end", null, "Raise timeBudget.");

  private static final int MOST_OBSERVATIONS = 8_000;

  private final List<Observation> observations = new ArrayList<>();
  private final RealTest test;
  private final Duration timeBudget;
  private final Deadlines deadlines;
  private final RealJvm bulk;
  private final RealJvm checks;
  private final HangTimeout timeout;
  private final HangTimeout checkTimeout;
  private final HangTimeout amongMany = HangTimeout.amongMany();
  private final HangTimeout patience = HangTimeout.hasty();
  private @Nullable Runner prober;
  private long probes;
  private boolean sawThreads;
  private long probesInBulk;
  private long quickestNanos = Long.MAX_VALUE;

  public RealRuns(RealTest test, Duration timeBudget, Deadlines deadlines, Distrust distrust) {
    this.test = test;
    this.timeBudget = timeBudget;
    this.deadlines = deadlines;
    this.bulk = new RealJvm(test, RunOptions.BULK);
    this.checks = new RealJvm(test, RunOptions.SHOWN);
    bulk.policy().strict = test.subject().strict();
    bulk.policy().doubt = distrust.runs();
    if (distrust.copies() != null) {
      bulk.avoidCopies(distrust.copies());
      checks.avoidCopies(distrust.copies());
    }
    this.timeout = HangTimeout.ofBudget(timeBudget);
    this.checkTimeout =
        HangTimeout.ofBudget(Collections.max(List.of(timeBudget, LEAST_CHECK_TIME)));
  }

  /** Does some work in up to so many lanes, as {@link RealJvm#execute} does, within the budget. */
  public Ending.@Nullable Unknown execute(int lanes, Consumer<Runner> work) {
    // Each copy puts back the settings that it found, so only one is kept at a time.
    checks.close();
    return bulk.execute(lanes, timeout, deadlines.deciding(), work);
  }

  /**
   * The same for a sweep or a sample, where a run that is far slower than the others is not waited
   * for.
   */
  public Ending.@Nullable Unknown executeInBulk(int lanes, Consumer<Runner> work) {
    checks.close();
    return bulk.execute(lanes, areCheap() ? amongMany : timeout, deadlines.deciding(), work);
  }

  /**
   * Does some work that makes {@linkplain #probe probes}. It runs in a lane, so that no run is
   * handed from thread to thread; if one cannot be stopped, the work is left there.
   */
  public void probing(Runnable work) {
    checks.close();
    long before = bulk.runs();
    bulk.policy().frugal = true;
    try {
      bulk.execute(
          1,
          patience,
          deadlines.deciding(),
          runner -> {
            prober = runner;
            work.run();
          });
    } finally {
      prober = null;
      bulk.policy().frugal = false;
      probesInBulk += bulk.runs() - before;
    }
  }

  /** Runs an input whose outcome is worth only a short wait. */
  public Run probe(Input input, Chooser chooser) {
    Runner runner = prober;
    if (runner == null) {
      Run[] run = {Run.undecided(input, NOT_SEEN)};
      probing(() -> run[0] = probe(input, chooser));
      return run[0];
    }
    probes++;
    long start = System.nanoTime();
    Run run = runner.run(input, chooser);
    sawThreads |= run.ending().isUnknownFor(Ending.Cause.SCHEDULE);
    quickestNanos = Math.min(quickestNanos, System.nanoTime() - start);
    return run;
  }

  /** Runs an input on a copy that no other run has used. */
  public Run onFreshCopy(Input input) {
    checks.close();
    if (!bulk.isFast()) {
      bulk.close();
    }
    probes++;
    try (RealJvm fresh =
        new RealJvm(test, bulk.changedLibraries() ? RunOptions.FRESH : RunOptions.BULK)) {
      if (whyNoCopies() != null) {
        fresh.avoidCopies(Objects.requireNonNull(whyNoCopies()));
      }
      return fresh.run(input, Chooser.LOWEST, timeout, deadlines.concluding());
    }
  }

  /**
   * Runs an input that the interpreter has decided, to compare. The run's ending is what was
   * observed, even if the code also read the clock, and its exception is of the build's classes.
   * The caller leaves out inputs that are known to hang or that need a schedule.
   */
  public Run check(Input input) {
    bulk.close();
    return forReport(checks.run(input, Chooser.LOWEST, checkTimeout, deadlines.concluding()));
  }

  /** Runs an input as {@link #check} does, but without a time limit under a debugger. */
  public Run replay(Input input) {
    boolean debugging =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .anyMatch(argument -> argument.contains("jdwp"));
    Duration time = debugging ? DEBUGGING_TIME : timeBudget;
    return forReport(
        checks.run(
            input, Chooser.LOWEST, HangTimeout.ofBudget(time), System.nanoTime() + time.toNanos()));
  }

  /** The run as it was observed, with its exception in the build's own classes. */
  public Run forReport(Run run) {
    Ending observed =
        run.outcome().observed() instanceof Ending.Failure failure
            ? checks.inOriginalClasses(failure)
            : run.outcome().observed();
    return run.with(RunOutcome.of(observed));
  }

  /** Runs an input again that has been run before, after all that came since. */
  public Run repeat(Input input) {
    checks.close();
    long before = bulk.runs();
    Run run =
        bulk.run(input, Chooser.LOWEST, HangTimeout.ofBudget(timeBudget), deadlines.concluding());
    probesInBulk += bulk.runs() - before;
    probes++;
    return run;
  }

  /** Counts runs that were made elsewhere, to validate paths. */
  public void countValidations(long runs) {
    probes += runs;
  }

  /** Keeps an input's outcome, to be compared with the path that it lies on. */
  public synchronized void observe(Valuation point, Ending ending) {
    if (!(ending instanceof Ending.Unknown) && observations.size() < MOST_OBSERVATIONS) {
      observations.add(new Observation(point, ending));
    }
  }

  /** Those kept so far, in order. */
  public synchronized List<Observation> observations() {
    return List.copyOf(observations);
  }

  /** A few of the runs that decided something. */
  public List<Run> remembered() {
    return bulk.remembered();
  }

  /** What the runs that decide mass have rested on. */
  public List<Assumption> assumptions() {
    List<Assumption> all = new ArrayList<>(bulk.policy().assumptions());
    if (changedLibraries()) {
      all.add(LibraryLoader.assumption());
    }
    return all;
  }

  public boolean changedLibraries() {
    return bulk.changedLibraries();
  }

  /**
   * Whether runs have changed files or the like, so that an input may end otherwise a second time.
   */
  public boolean changeOutside() {
    return bulk.policy().changesOutside();
  }

  /** Why runs use the present fixture; null if they are made on copies. */
  public @Nullable String whyNoCopies() {
    return bulk.whyNoCopies() != null ? bulk.whyNoCopies() : checks.whyNoCopies();
  }

  /** Whether some decider's work is void, since it turned out to need the original classes. */
  public boolean wereOnWrongClasses() {
    return bulk.wasOnWrongClasses();
  }

  public RealTest test() {
    return test;
  }

  public OutcomeCodes codes() {
    return bulk.codes();
  }

  public Coding coding() {
    return bulk.coding();
  }

  /** Whether runs are plain calls, and so far have touched nothing outside the JVM. */
  public boolean areDirect() {
    return bulk.isFast();
  }

  /** Whether the probes have shown that runs are direct and take well under a millisecond. */
  public boolean areCheap() {
    return bulk.isFast() && quickestNanos < 500_000;
  }

  /** Whether a probe has handed work to another thread. */
  public boolean sawThreads() {
    return sawThreads;
  }

  public boolean haveSideEffects() {
    return bulk.hasSideEffects();
  }

  /** Whether runs can still be made. */
  public boolean arePossible() {
    return bulk.obstacle() == null;
  }

  /** The runs that enumerated or sampled. */
  public long decidingRuns() {
    return bulk.runs() - probesInBulk;
  }

  /** The runs that looked for failures, confirmed or shrank them. */
  public long probes() {
    return probes;
  }

  /** Whether a run was given up for not returning, which makes the result depend on the machine. */
  public boolean sawHang() {
    return timeout.sawHang() || amongMany.sawHang() || checkTimeout.sawHang();
  }

  @Override
  public void close() {
    checks.close();
    bulk.close();
  }
}
