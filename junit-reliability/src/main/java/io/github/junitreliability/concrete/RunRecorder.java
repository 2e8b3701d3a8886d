package io.github.junitreliability.concrete;

import io.github.junitreliability.concrete.Ending.Cause;
import io.github.junitreliability.concrete.Ending.Unknown;
import io.github.junitreliability.concrete.sandbox.Influence;
import io.github.junitreliability.concrete.sandbox.RunAborted;
import io.github.junitreliability.concrete.sandbox.RunMonitor;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The record of a run while it is under way. Any thread of the run may add to it. */
final class RunRecorder {
  private static final int MAX_DRAWS = 1_000_000;

  private final Input input;
  private final Chooser chooser;
  private final RunMonitor watch;
  private final List<Draw> draws = new ArrayList<>();
  private final List<UsageChain.Arc> steps = new ArrayList<>();
  private final List<Run.Fault> faults = new ArrayList<>();
  private boolean useTaken;
  private @Nullable Ending cutShort;
  private @Nullable ConfigurationException mistake;

  RunRecorder(Input input, Chooser chooser, RunMonitor watch) {
    this.input = input;
    this.chooser = chooser;
    this.watch = watch;
  }

  Input input() {
    return input;
  }

  synchronized long draw(String name, WeightFunction law) {
    watch.hiddenState();
    if (draws.size() == MAX_DRAWS) {
      throw stop(
          Cause.LIMIT, "makes over a million draws in one run", "Bound the loop that draws.");
    }
    Long given = input.draws().get(name);
    if (given == null && chooser == Chooser.LOWEST && !faults.isEmpty()) {
      // The input ends at its recorded failure, and lowest values might never end the use.
      throw watch.stop();
    }
    long value = given == null ? chooser.choose(law) : given;
    if (law.weight(value).signum() == 0) {
      throw stop(
          Cause.LIMIT,
          "makes a draw that cannot be " + value,
          "Take the input from a failure message of the test as it is now.");
    }
    draws.add(new Draw(name, law, value));
    return value;
  }

  /** Whether the caller's use is the run's first, whose steps are kept. */
  synchronized boolean takeUse() {
    boolean first = !useTaken;
    useTaken = true;
    return first;
  }

  synchronized void step(UsageChain.Arc arc) {
    steps.add(arc);
  }

  synchronized void fail(Throwable thrown) {
    faults.add(new Run.Fault(steps.size(), thrown));
  }

  /** Ends the run undecided, at the user's line that is running. */
  RunAborted stop(Cause cause, String reason, String remedy) {
    RunAborted stop = watch.stop();
    cutShort(new Unknown(cause, reason, watch.usersLine(stop.getStackTrace()), remedy));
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
    return watch.stop();
  }

  synchronized boolean isDecided() {
    return cutShort != null;
  }

  /**
   * Closes the record. A failure that came before the run was cut short or rejected stands.
   *
   * @param otherwise how the run ended if nothing was recorded
   * @throws ConfigurationException if the test made a mistake in calling us
   */
  synchronized Run toRun(Ending otherwise, boolean exit, RunMonitor.@Nullable Sighting sighting) {
    if (mistake != null) {
      throw mistake;
    }
    Ending observed = cutShort == null ? otherwise : cutShort;
    if (!faults.isEmpty()) {
      Throwable first = faults.get(0).thrown();
      observed =
          new Ending.Failure(
              first, watch.usersLine(first.getStackTrace()), exit && faults.size() == 1);
    }
    Map<String, Long> made = new HashMap<>();
    draws.forEach(draw -> made.put(draw.name(), draw.value()));
    return new Run(
        input.withDraws(made),
        observed,
        observed instanceof Unknown || sighting == null ? null : doubt(sighting),
        List.copyOf(draws),
        List.copyOf(steps),
        List.copyOf(faults));
  }

  private static Unknown doubt(RunMonitor.Sighting sighting) {
    Influence influence = sighting.influence();
    return new Unknown(Cause.NOT_A_FUNCTION, influence.reason(), sighting.at(), influence.remedy());
  }
}
