package io.github.junitreliability.concrete;

import io.github.junitreliability.concrete.Harness.Step;
import io.github.junitreliability.concrete.sandbox.Influence;
import io.github.junitreliability.concrete.sandbox.RunAborted;
import io.github.junitreliability.concrete.sandbox.RunMonitor;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.domain.RejectedInputException;
import io.github.junitreliability.input.domain.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One copy of the user's classes, set up once, and the thread that makes runs on it. That thread
 * does all the work, so the caller can always walk away from it.
 */
final class Session implements Harness.Runs {
  /** What the runner has to say about a run. */
  sealed interface Report {}

  /**
   * The run is over.
   *
   * @param thrown what came out of it, if anything
   * @param reached whether it got as far as the test's own methods
   */
  record Finished(@Nullable Throwable thrown, boolean reached, RunMonitor.Findings seen)
      implements Report {}

  /** The fixture held an object that an earlier run had changed, so the run was not made. */
  record Stale() implements Report {}

  /** The runner has ended, and will make no run. */
  record Ended(@Nullable Throwable thrown) implements Report {}

  private final RealJvm.Subject subject;
  private final Sandbox sandbox;
  private final RunMonitor watch;
  private final ThreadGroup group;
  private final Thread runner;
  private final BlockingQueue<Optional<RunRecorder>> trials = new LinkedBlockingQueue<>();
  private final BlockingQueue<Report> reports = new LinkedBlockingQueue<>();

  // Only the runner touches these.
  private final Map<Integer, UsageArguments> uses = new HashMap<>();
  private @Nullable RunRecorder trial;
  private @Nullable List<@Nullable Object> arguments;
  private boolean reached;
  private boolean stale;

  Session(RealJvm.Subject subject, Sandbox sandbox, ThreadGroup group) {
    this.subject = subject;
    this.sandbox = sandbox;
    this.watch = sandbox.watch();
    this.group = group;
    this.runner = new Thread(group, this::work, "reliability-real-run", 0, false);
    runner.setDaemon(true);
    runner.setContextClassLoader(sandbox);
    watch.runOn(runner);
    runner.start();
  }

  Sandbox sandbox() {
    return sandbox;
  }

  Thread runner() {
    return runner;
  }

  void submit(RunRecorder next) {
    trials.add(Optional.of(next));
  }

  @Nullable Report await(long millis) throws InterruptedException {
    return reports.poll(millis, TimeUnit.MILLISECONDS);
  }

  /** Lets the runner tear the test class down and end. */
  void dismiss() {
    trials.add(Optional.empty());
  }

  private void work() {
    try {
      String name = subject.harness().testClass().getName();
      if (sandbox.loadClass(name).getClassLoader() != sandbox) {
        throw new ClassNotFoundException("the class file of " + name + " cannot be copied");
      }
      subject.harness().execute(this);
      reports.add(new Ended(null));
    } catch (Throwable thrown) {
      reports.add(new Ended(thrown));
    }
  }

  @Override
  public boolean next() {
    Thread.interrupted(); // A run may have left the flag set.
    try {
      trial = trials.take().orElse(null);
    } catch (InterruptedException e) {
      return false;
    }
    if (trial == null) {
      return false;
    }
    arguments = null;
    reached = false;
    stale = false;
    new ThreadDraws(trial, "").install();
    watch.begin();
    return true;
  }

  @Override
  public boolean supplies(int parameter) {
    return !(subject.parameters().get(parameter).shape() instanceof Shape.Foreign);
  }

  @Override
  public @Nullable Object argument(int parameter) {
    if (arguments == null) {
      reached = true;
      watch.inTest(true);
      try {
        arguments = buildArguments();
      } catch (RejectedInputException rejected) {
        if (!(rejected.getCause() instanceof RunAborted)) {
          trial().cutShort(new Ending.Rejected());
        }
        throw new IllegalStateException(rejected);
      } catch (ClassNotFoundException e) {
        throw new LinkageError("Cannot copy the type of a stimulus", e);
      } finally {
        watch.inTest(false);
      }
    }
    return arguments.get(parameter);
  }

  private List<@Nullable Object> buildArguments()
      throws RejectedInputException, ClassNotFoundException {
    List<@Nullable Object> built = new ArrayList<>(trial().input().arguments(sandbox));
    List<Parameter> parameters = subject.parameters();
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).shape() instanceof Shape.Stimuli stimuli) {
        UsageArguments known = uses.get(i);
        if (known == null) {
          known = new UsageArguments(stimuli, sandbox);
          uses.put(i, known);
        }
        built.set(i, known.of(trial()));
      }
    }
    return built;
  }

  @Override
  public void callFixture(Step step, List<Object> fixture, boolean kept) throws Throwable {
    reached = true;
    stale = stale || !watch.acceptFixture(fixture, kept);
    if (stale) {
      throw watch.stop();
    }
    int threads = group.activeCount();
    watch.inTest(true);
    try {
      step.run();
    } finally {
      // This sees the threads that a framework starts, where there are no probes.
      if (group.activeCount() > threads) {
        watch.notice(Influence.THREADS);
      }
      watch.inTest(false);
    }
  }

  @Override
  public void callBody(Step step, List<Object> fixture, boolean kept) throws Throwable {
    try {
      callFixture(step, fixture, kept);
    } catch (Throwable thrown) {
      if (!isAllowed(thrown)) {
        throw thrown;
      }
    }
  }

  /** Compares by name, since the exception may be of a copied class. */
  private boolean isAllowed(Throwable thrown) {
    if (thrown instanceof RunAborted
        || CopyingArtefacts.met(thrown) != null
        || subject.harness().isFailedAssumption(thrown)) {
      return false;
    }
    for (Class<?> type = thrown.getClass(); type != null; type = type.getSuperclass()) {
      for (Class<?> allowed : subject.allowed()) {
        if (allowed.getName().equals(type.getName())) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public void finish(@Nullable Throwable thrown) {
    UsageHook.uninstall();
    RunMonitor.Findings seen = watch.end();
    reports.add(stale ? new Stale() : new Finished(thrown, reached, seen));
  }

  private RunRecorder trial() {
    return Objects.requireNonNull(trial);
  }
}
