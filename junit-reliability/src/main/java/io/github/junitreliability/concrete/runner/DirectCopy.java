package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.RunOutcome;
import io.github.junitreliability.concrete.bulk.BulkLoop;
import io.github.junitreliability.concrete.bulk.KnownThrows;
import io.github.junitreliability.concrete.bulk.LifeCycle;
import io.github.junitreliability.concrete.bulk.LoopBuilder;
import io.github.junitreliability.concrete.rewrite.Site;
import io.github.junitreliability.concrete.sandbox.RunMonitor;
import io.github.junitreliability.concrete.sandbox.RunnerThread;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import io.github.junitreliability.input.Coding;
import io.github.junitreliability.input.type.RejectedInputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One copy of the user's classes that is set up for direct runs, on the calling thread. */
final class DirectCopy {
  /** Beyond this many scalars, composing the handles would cost more than a loop saves. */
  private static final int MOST_SLOTS = 20_000;

  final Sandbox sandbox;
  final RunMonitor monitor;
  final boolean tracksLines;
  final LifeCycle cycle;
  final Map<Integer, UsageArguments> uses;

  /** By site, the outcomes of the assertions that have failed. */
  short[] knownOutcomes = RunnerThread.NO_OUTCOMES;

  final KnownThrows knownThrows = new KnownThrows();

  /** The runs that it has served. */
  long runs;

  private @Nullable BulkLoop loop;
  private boolean triedLoop;

  /**
   * Runs the {@code @BeforeAll} methods. They are stopped before they do anything that another test
   * could notice, so the copy needs no {@code @AfterAll}.
   */
  DirectCopy(Sandboxes copies, Sandbox sandbox, boolean tracksLines) throws Throwable {
    this.sandbox = sandbox;
    this.monitor = sandbox.monitor();
    this.tracksLines = tracksLines;
    sandbox.requireCopyOf(copies.test.harness().testClass());
    monitor.guard(true);
    for (Class<?> type : copies.test.subject().classes()) {
      Class.forName(type.getName(), true, sandbox);
    }
    cycle = new LifeCycle(copies.test, sandbox);
    List<Object> kept = cycle.setUp();
    uses = UsageArguments.of(copies.test, sandbox);
    if (monitor.hasRefused()) {
      throw monitor.stop();
    }
    monitor.guard(false);
    kept.forEach(monitor::keep);
  }

  /** Its loop, or null if it can have none. */
  @Nullable BulkLoop loop(Coding coding, Supplier<RunRecorder> present) {
    if (!triedLoop && coding.leaves().size() <= MOST_SLOTS) {
      triedLoop = true;
      try {
        loop =
            LoopBuilder.of(
                cycle,
                coding,
                sandbox,
                position -> Objects.requireNonNull(uses.get(position)).of(present.get()));
      } catch (ReflectiveOperationException
          | IOException
          | RejectedInputException
          | LinkageError
          | IllegalArgumentException e) {
        // An enum's initialiser threw, or a method has too many parameters. Single runs cope.
      }
    }
    return loop;
  }

  /** Lets later failures of the assertion at a site be counted without an exception. */
  void learn(int site, RunOutcome outcome, short code) {
    Site.Line line = (Site.Line) sandbox.site(site);
    boolean cameFromIt =
        outcome.ending() instanceof Ending.Failure failure
            ? line.at().equals(failure.at())
            : outcome.ending() instanceof Ending.Rejected;
    if (cameFromIt && cycle.isInBody(line)) {
      knownOutcomes = Arrays.copyOf(knownOutcomes, Math.max(site + 1, knownOutcomes.length));
      knownOutcomes[site] = code;
    }
  }
}
