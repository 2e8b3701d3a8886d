package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.concrete.Draw;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Ending.Cause;
import io.github.junitreliability.concrete.Ending.Unknown;
import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.RunOutcome;
import io.github.junitreliability.concrete.Throwables;
import io.github.junitreliability.concrete.rewrite.Influence;
import io.github.junitreliability.concrete.sandbox.RunAborted;
import io.github.junitreliability.concrete.sandbox.RunMonitor;
import io.github.junitreliability.concrete.sandbox.RunnerThread;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The record of a run while it is under way. Any thread of the run may add to it. */
final class RunRecorder {
  private static final int MAX_DRAWS = 1_000_000;

  private final Map<String, Long> given;
  private final Chooser chooser;
  private final Sandbox sandbox;
  private final RunMonitor monitor;
  private final List<Draw> draws = new ArrayList<>();
  private final List<UsageChain.Arc> steps = new ArrayList<>();
  private final List<Run.Fault> faults = new ArrayList<>();
  private @Nullable RunnerThread lean;
  private boolean useTaken;
  private RunMonitor.@Nullable Findings findings;
  private @Nullable Ending cutShort;
  private @Nullable ConfigurationException mistake;

  /** A record of a run in which some draws are given, by their names. */
  RunRecorder(Map<String, Long> given, Chooser chooser, Sandbox sandbox) {
    this.given = given;
    this.chooser = chooser;
    this.sandbox = sandbox;
    this.monitor = sandbox.monitor();
  }

  /** Lets one record serve run after run of a thread, as long as they only draw. */
  void keepNoDraws(RunnerThread of) {
    lean = of;
  }

  long draw(String thread, int index, WeightFunction distribution) {
    RunnerThread runner = lean;
    if (runner == null || runner != Thread.currentThread()) {
      return keptDraw(thread, index, distribution);
    }
    if (runner.notable) {
      monitor.hiddenState();
    }
    return chooser.choose(distribution);
  }

  private synchronized long keptDraw(String thread, int index, WeightFunction distribution) {
    monitor.hiddenState();
    if (draws.size() == MAX_DRAWS) {
      throw stop(
          Cause.LIMIT, "makes over a million draws in one run", "Bound the loop that draws.");
    }
    Long fixed = given.isEmpty() ? null : given.get(Draws.name(thread, index));
    if (fixed == null && chooser == Chooser.LOWEST && !faults.isEmpty()) {
      // The input ends at its recorded failure, and lowest values might never end the use.
      throw monitor.stop();
    }
    long value = fixed == null ? chooser.choose(distribution) : fixed;
    if (fixed != null && distribution.weight(value).signum() == 0) {
      throw stop(
          Cause.LIMIT,
          "makes a draw that cannot be " + value,
          "Take the input from a failure message of the test as it is now.");
    }
    draws.add(new Draw(thread, index, distribution, value));
    return value;
  }

  /** Whether the caller's use is the run's first, whose steps are kept. */
  synchronized boolean takeUse() {
    boolean first = !useTaken && lean == null;
    useTaken = true;
    return first;
  }

  synchronized void step(UsageChain.Arc arc) {
    steps.add(arc);
  }

  synchronized void fail(Throwable thrown) {
    monitor.markNotable();
    faults.add(new Run.Fault(steps.size(), thrown));
  }

  /** Ends the run undecided, at the user's line that is running. */
  RunAborted stop(Cause cause, String reason, String remedy) {
    RunAborted stop = monitor.stop();
    cutShort(new Unknown(cause, reason, monitor.usersLine(stop.getStackTrace()), remedy));
    return stop;
  }

  /** Fixes how the run ends, whatever is thrown from here on. */
  synchronized void cutShort(Ending ending) {
    if (cutShort == null) {
      cutShort = ending;
    }
  }

  /** Ends the run, and the analysis, over a mistake in the test. */
  synchronized RunAborted stop(ConfigurationException found) {
    mistake = found;
    return monitor.stop();
  }

  synchronized boolean isDecided() {
    return cutShort != null;
  }

  /** Enters how the test's methods ended, and returns how the run ends unless it failed. */
  Ending judge(@Nullable Throwable thrown, RunMonitor.Findings seen, RealTest test) {
    if (seen.exit() != null) {
      fail(seen.exit());
    } else if (seen.refusal() == RunMonitor.Refusal.ALLOCATION) {
      return new Unknown(
          Cause.LIMIT, "allocates a large part of the heap", null, "Give the JVM more heap.");
    } else if (thrown != null && !isDecided()) {
      Unknown limit = CopyingArtefacts.met(thrown);
      if (limit != null) {
        return limit;
      }
      if (test.harness().isFailedAssumption(thrown)) {
        return new Ending.Rejected();
      }
      fail(thrown);
    }
    return RunOutcome.SUCCESS.observed();
  }

  /**
   * Closes the record. A failure that came before the run was cut short or rejected stands.
   *
   * @param otherwise how the run ended if nothing was recorded
   * @param seen null if the run was not seen to end
   * @throws ConfigurationException if the test made a mistake in calling us
   */
  synchronized RunOutcome outcome(Ending otherwise, RunMonitor.@Nullable Findings seen) {
    findings = seen;
    boolean exit = seen != null && seen.exit() != null;
    RunMonitor.Sighting sighting = seen == null ? monitor.sighting() : seen.sighting();
    Assumption unmet = seen == null ? monitor.unmetAssumption() : seen.unmet();
    if (mistake != null) {
      throw mistake;
    }
    Ending observed = cutShort == null ? otherwise : cutShort;
    if (!faults.isEmpty()) {
      Throwable first = faults.get(0).thrown();
      StackTraceElement[] stack = Throwables.stackOf(first);
      observed =
          new Ending.Failure(
              first,
              stack.length == 0 ? sandbox.lastLine() : monitor.usersLine(stack),
              exit && faults.size() == 1);
    }
    if (!(observed instanceof Unknown) && unmet != null) {
      return RunOutcome.of(
          new Unknown(
              Cause.NOT_A_FUNCTION, unmet.asReason(), unmet.at(), Assumption.STRICT_REMEDY));
    }
    if (!(observed instanceof Unknown) && sighting != null && monitor.isStrict()) {
      return RunOutcome.of(doubt(sighting));
    }
    return observed instanceof Unknown || sighting == null
        ? RunOutcome.of(observed)
        : new RunOutcome(observed, doubt(sighting), sighting.influence().kind());
  }

  /** The draws so far, by their names. */
  synchronized Map<String, Long> drawsMade() {
    Map<String, Long> made = new HashMap<>();
    draws.forEach(draw -> made.put(draw.name(), draw.value()));
    return made;
  }

  synchronized BothOrders.Made toRun(Input input, RunOutcome outcome) {
    Run run =
        new Run(
            input.withDraws(drawsMade()),
            outcome,
            List.copyOf(draws),
            List.copyOf(steps),
            List.copyOf(faults),
            findings != null && findings.isolated());
    return new BothOrders.Made(run, findings != null && findings.sawOrder());
  }

  private static Unknown doubt(RunMonitor.Sighting sighting) {
    Influence influence = sighting.influence();
    return new Unknown(
        influence == Influence.THREADS ? Cause.SCHEDULE : Cause.NOT_A_FUNCTION,
        influence.reason(),
        sighting.at(),
        influence.remedy());
  }

  /** The input with the draws that were made, for a run that must be made again. */
  Input repeating(Input input) {
    Map<String, Long> all = new HashMap<>(input.draws());
    all.putAll(drawsMade());
    return input.withDraws(all);
  }

  /** Whether nothing but this exception has a part in how the run ended. */
  synchronized boolean endedWith(Throwable thrown) {
    return cutShort == null && (faults.isEmpty() || faults.get(0).thrown() == thrown);
  }
}
