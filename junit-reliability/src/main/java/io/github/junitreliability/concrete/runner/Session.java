package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Harness;
import io.github.junitreliability.concrete.Harness.Step;
import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.UsageHook;
import io.github.junitreliability.concrete.sandbox.RunAborted;
import io.github.junitreliability.concrete.sandbox.RunMonitor;
import io.github.junitreliability.concrete.sandbox.RunnerThread;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.type.RejectedInputException;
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

  /** A run to make. */
  record Order(Input input, RunRecorder recorder, boolean reversed) {}

  private final RealTest subject;
  private final Sandbox sandbox;
  private final @Nullable PresentFixture present;
  private final RunMonitor monitor;
  private final ThreadGroup group;
  private final RunnerThread runner;
  private final BlockingQueue<Optional<Order>> trials = new LinkedBlockingQueue<>();
  private final BlockingQueue<Report> reports = new LinkedBlockingQueue<>();

  private long runs;

  // Only the runner touches these.
  private final DrawMemo memo = new DrawMemo();
  private @Nullable Map<Integer, UsageArguments> uses;
  private @Nullable Order order;
  private @Nullable List<@Nullable Object> arguments;
  private @Nullable Throwable unbuilt;
  private boolean reached;
  private boolean stale;

  Session(Sandboxes copies, Sandbox sandbox) {
    this.subject = copies.test;
    this.present = copies.present;
    this.sandbox = sandbox;
    this.monitor = sandbox.monitor();
    this.group = copies.group;
    this.runner = RunnerThread.of(group, this::work);
    runner.setContextClassLoader(sandbox.forContext());
    monitor.runOn(runner);
    runner.start();
  }

  Sandbox sandbox() {
    return sandbox;
  }

  Thread runner() {
    return runner;
  }

  /** The runs that it has been given. */
  long runs() {
    return runs;
  }

  void submit(Order next) {
    runs++;
    trials.add(Optional.of(next));
  }

  @Nullable Report await(long millis) throws InterruptedException {
    return reports.poll(millis, TimeUnit.MILLISECONDS);
  }

  /** Lets the runner end. */
  void dismiss() {
    trials.add(Optional.empty());
  }

  private void work() {
    try {

      boolean copied = sandbox.copiesUsersClasses();
      if (copied) {
        sandbox.requireCopyOf(subject.harness().testClass());
      }
      monitor.guard(copied);
      (subject.direct() && !copied ? new PlainHarness(subject) : subject.harness())
          .execute(this, copied);
      reports.add(new Ended(null));
    } catch (Throwable thrown) {
      reports.add(new Ended(thrown));
    }
  }

  @Override
  public boolean next() {
    if (monitor.hasRefused()) {
      return false;
    }
    Thread.interrupted(); // A run may have left the flag set.
    try {
      order = trials.take().orElse(null);
    } catch (InterruptedException e) {
      return false;
    }
    // What an extension has stored is closed after the last run, and that must not be noticed
    // either.
    monitor.guard(order == null && sandbox.copiesUsersClasses());
    if (order == null) {
      return false;
    }
    if (present != null) {
      present.begin();
    }
    arguments = null;
    unbuilt = null;
    reached = false;
    stale = false;
    new ThreadDraws(order.recorder(), "", memo).install();
    monitor.begin(order.reversed());
    // Extensions reach static fields through reflection, where there are no probes.
    monitor.touchedAll();
    return true;
  }

  @Override
  public boolean supplies(int parameter) {
    return !subject.parameters().get(parameter).isForeign();
  }

  @Override
  public List<@Nullable Object> arguments() throws Throwable {
    if (unbuilt != null) {
      throw unbuilt;
    }
    try {
      if (arguments == null) {
        uses = uses == null ? UsageArguments.of(subject, sandbox) : uses;
        arguments =
            UsageArguments.all(Objects.requireNonNull(order).input(), sandbox, uses, recorder());
      }
      return arguments;
    } catch (Throwable thrown) {
      if (thrown instanceof RejectedInputException && !(thrown.getCause() instanceof RunAborted)) {
        recorder().cutShort(new Ending.Rejected());
      }
      unbuilt = thrown;
      throw thrown;
    }
  }

  @Override
  public void callFixture(Step step, List<Object> fixture, boolean kept) throws Throwable {
    reached = true;
    if (present != null) {
      present.add(fixture);
    }
    stale = stale || (sandbox.copiesUsersClasses() && !monitor.acceptFixture(fixture, kept));
    if (stale) {
      throw monitor.stop();
    }
    int threads = group.activeCount();
    monitor.inTest(true);
    try {
      step.run();
    } finally {
      // This sees the threads that a framework starts, where there are no probes.
      if (group.activeCount() > threads) {
        monitor.noticeThread();
      }
      monitor.inTest(false);
    }
  }

  @Override
  public void callBody(Step step, List<Object> fixture, boolean kept) throws Throwable {
    try {
      callFixture(step, fixture, kept);
    } catch (Throwable thrown) {
      if (!CopyingArtefacts.isAllowed(thrown, subject)) {
        throw thrown;
      }
    }
  }

  @Override
  public void finish(@Nullable Throwable thrown) {
    UsageHook.uninstall();
    if (present != null) {
      present.end();
    }
    RunMonitor.Findings seen = monitor.end();
    reports.add(stale ? new Stale() : new Finished(thrown, reached, seen));
  }

  private RunRecorder recorder() {
    return Objects.requireNonNull(order).recorder();
  }
}
