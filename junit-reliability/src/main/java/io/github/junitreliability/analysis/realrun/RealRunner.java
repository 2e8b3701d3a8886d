package io.github.junitreliability.analysis.realrun;

import io.github.junitreliability.analysis.sample.Population;
import io.github.junitreliability.analysis.sample.RecordedUses;
import io.github.junitreliability.analysis.sample.SamplePlan;
import io.github.junitreliability.analysis.sample.Sampler;
import io.github.junitreliability.analysis.sample.Sampling;
import io.github.junitreliability.analysis.sample.TestingChain;
import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Harness;
import io.github.junitreliability.concrete.RealJvm;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.domain.Shape;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.path.LabelledPath;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The real runs of one test. It costs nothing until the first of them. */
public final class RealRunner implements AutoCloseable {
  /** The most runs that enumeration makes for one test, over all its grey paths. */
  public static final int MAX_ENUMERATED = 20_000;

  /** What all the self-checks of a test may take at least, since they come after the budget. */
  private static final Duration CHECK_TIME = Duration.ofSeconds(30);

  private static final Duration DEBUGGING_TIME = Duration.ofDays(1);

  private final RealJvm.Subject subject;
  private final InputSpace space;
  private final Duration timeBudget;
  private final RealJvm checks;
  private final RealJvm decisions;
  private long checkNanosLeft;
  private long enumerated;
  private long wasted;

  /** Prepares the real runs of a test whose {@code allowed} exception types count as success. */
  public RealRunner(
      Harness harness,
      InputSpace space,
      List<Class<? extends Throwable>> allowed,
      Duration timeBudget) {
    this.subject = new RealJvm.Subject(harness, space.parameters(), allowed);
    this.space = space;
    this.timeBudget = timeBudget;
    Duration checkTime = timeBudget.compareTo(CHECK_TIME) > 0 ? timeBudget : CHECK_TIME;
    this.checks = new RealJvm(subject, checkTime, false);
    this.decisions = new RealJvm(subject, timeBudget, true);
    this.checkNanosLeft = checkTime.toNanos();
  }

  /**
   * Runs an input that the interpreter has decided, to compare. The run's ending is what was
   * observed, even if the code also read the clock, and its exception is of the build's classes.
   * The caller leaves out inputs that are known to hang or that need a schedule.
   */
  public Run check(Input input) {
    // Two copies of the test class must not be set up at once: each may hold a port or a file.
    decisions.close();
    long start = System.nanoTime();
    Run run = checks.run(input, Chooser.LOWEST, start + checkNanosLeft);
    checkNanosLeft -= System.nanoTime() - start;
    return forReport(run);
  }

  /** Runs an input as {@link #check} does, but without a time limit under a debugger. */
  public Run replay(Input input) {
    boolean debugging =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .anyMatch(argument -> argument.contains("jdwp"));
    Duration time = debugging ? DEBUGGING_TIME : timeBudget;
    try (RealJvm jvm = new RealJvm(subject, time, false)) {
      return forReport(jvm.run(input, Chooser.LOWEST, System.nanoTime() + time.toNanos()));
    }
  }

  /** The run as it was observed, with its exception in the build's own classes. */
  public Run forReport(Run run) {
    Ending observed =
        run.observed() instanceof Ending.Failure failure
            ? checks.inOriginalClasses(failure)
            : run.observed();
    return new Run(run.input(), observed, null, run.draws(), run.steps(), run.faults());
  }

  /**
   * Runs the inputs of a grey path, and hands over disjoint pieces of it.
   *
   * @param deadline a value of {@link System#nanoTime}
   * @param allOrNothing whether to hand over no pieces of a path that is too large or too slow, so
   *     that it can be sampled instead
   */
  public EnumerationStatus enumerate(
      LabelledPath grey, long deadline, boolean allOrNothing, Consumer<EnumeratedInput> sink) {
    if (!CompletedStructures.canBeMade(grey.origin())) {
      return EnumerationStatus.NOT_PLAIN;
    }
    if (allOrNothing && usageModel(space).filter(RealRunner::hasCycle).isPresent()) {
      return EnumerationStatus.TOO_LARGE;
    }
    checks.close();
    long persistence = allOrNothing ? Enumerator.TRIAL_RUNS - wasted : Long.MAX_VALUE;
    long before = decisions.runs();
    List<EnumeratedInput> held = new ArrayList<>();
    EnumerationStatus ending =
        new Enumerator(
                decisions,
                grey,
                Population.variablesOf(space, grey.region().conditions()),
                MAX_ENUMERATED - enumerated)
            .run(deadline, persistence, allOrNothing ? held::add : sink);
    long runs = decisions.runs() - before;
    enumerated += runs;
    if (ending == EnumerationStatus.TOO_LARGE || ending == EnumerationStatus.OUT_OF_TIME) {
      wasted += runs;
    } else {
      held.forEach(sink);
    }
    return ending;
  }

  /**
   * Samples a profile's grey mass. With one usage model the runs make up its testing chain too, and
   * with recorded results nothing is run.
   */
  public Sampling sample(SamplePlan plan) {
    for (Parameter parameter : space.parameters()) {
      if (parameter.shape() instanceof Shape.Stimuli model && model.recorded() != null) {
        return RecordedUses.analyse(model.recorded(), model.chain(), plan.level());
      }
    }
    if (Decimals.sign(plan.greyMass()) == 0) {
      return Sampling.NONE;
    }
    checks.close();
    UsageChain model =
        usageModel(space).filter(it -> it.states().size() <= TestingChain.MAX_STATES).orElse(null);
    return Sampler.of(plan, space, model)
        .run(decisions, Sampler.size(plan.level(), plan.minReliability(), timeBudget));
  }

  /** The number of runs that enumerated or sampled, without those of {@link #check}. */
  public long realRuns() {
    return decisions.runs();
  }

  /** Whether a run was given up for not returning, which makes the result depend on the machine. */
  public boolean sawHang() {
    return checks.sawHang() || decisions.sawHang();
  }

  @Override
  public void close() {
    checks.close();
    decisions.close();
  }

  /** The chain of the test's usage model, if it has exactly one. */
  public static Optional<UsageChain> usageModel(InputSpace space) {
    List<UsageChain> chains = new ArrayList<>();
    for (Parameter parameter : space.parameters()) {
      if (parameter.shape() instanceof Shape.Stimuli stimuli) {
        chains.add(stimuli.chain());
      }
    }
    return chains.size() == 1 ? Optional.of(chains.get(0)) : Optional.empty();
  }

  /** Kahn's algorithm: only the states that no cycle leads to can be taken away in order. */
  private static boolean hasCycle(UsageChain chain) {
    int[] incoming = new int[chain.states().size()];
    chain.arcs().forEach(arc -> incoming[arc.to()]++);
    List<Integer> free = new ArrayList<>(incoming[0] == 0 ? List.of(0) : List.of());
    for (int i = 0; i < free.size(); i++) {
      for (UsageChain.Arc arc : chain.arcsFrom(free.get(i))) {
        if (--incoming[arc.to()] == 0) {
          free.add(arc.to());
        }
      }
    }
    return free.size() < incoming.length;
  }
}
