package io.github.junitreliability.analysis;

import io.github.junitreliability.analysis.check.PinnedInputs;
import io.github.junitreliability.analysis.check.SelfCheck;
import io.github.junitreliability.analysis.explain.Concluder;
import io.github.junitreliability.analysis.explain.Conclusion;
import io.github.junitreliability.analysis.explain.Remedies;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.sample.Sampling;
import io.github.junitreliability.analysis.schedule.DecisionSummary;
import io.github.junitreliability.analysis.schedule.Exploration;
import io.github.junitreliability.analysis.schedule.Scheduler;
import io.github.junitreliability.analysis.schedule.Trace;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.task.Alarm;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Progress;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.RealTest;
import io.github.junitreliability.explore.BuiltInExplorer;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.ExplorationControl;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.result.Effort;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Statistics;
import io.github.junitreliability.spf.SpfExplorer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * The analysis of one test: its pinned inputs, the deciders' turns, the self-check, and the
 * verdicts.
 */
public final class Analysis {
  /** Less time than this at one line is not worth a mention. */
  private static final long SLOW_LINE_MILLIS = 200;

  private final Task task;
  private final RealRuns real;
  private final Deadlines deadlines;
  private final Progress progress;
  private final Tallies tallies;
  private final Exploration exploration;
  private long nextProgress;

  private Analysis(
      Task task,
      RealRuns real,
      Deadlines deadlines,
      Progress progress,
      UnaryOperator<Explorer> altered) {
    this.task = task;
    this.real = real;
    this.deadlines = deadlines;
    this.progress = progress;
    this.tallies = new Tallies(task);
    this.exploration =
        new Exploration(task, altered.apply(explorer()), tallies, deadlines.exploring());
    this.nextProgress = deadlines.start() + progress.interval().toNanos();
  }

  /**
   * Returns a conclusion for each profile, in order. If the thread is interrupted they come early,
   * are as sound as any, and the thread stays interrupted.
   */
  public static List<Conclusion> of(Task task, RealTest test, Progress progress) {
    return of(task, test, progress, UnaryOperator.identity());
  }

  /** The same with another explorer, made from the usual one. */
  static List<Conclusion> of(
      Task task, RealTest test, Progress progress, UnaryOperator<Explorer> altered) {
    Deadlines deadlines = Deadlines.from(System.nanoTime(), task.timeBudget());
    try (RealRuns real = new RealRuns(test, task.timeBudget(), deadlines)) {
      return new Analysis(task, real, deadlines, progress, altered).run();
    }
  }

  private List<Conclusion> run() {
    try (Trace trace = new Trace(task.traced(), exploration, deadlines.start())) {
      PinnedInputs pins = PinnedInputs.run(task, real, deadlines);
      Scheduler scheduler =
          new Scheduler(task, tallies, real, deadlines, exploration, trace, this::tellProgress);
      scheduler.run(!pins.broken().isEmpty());
      SelfCheck selfCheck = new SelfCheck(real);
      trace.turn(
          "self-check",
          () -> Alarm.by(deadlines.concluding(), () -> selfCheck.check(tallies.all())));
      DecisionSummary summary = scheduler.summary();
      List<Conclusion> conclusions = new ArrayList<>();
      trace.turn(
          "conclude",
          () ->
              Alarm.by(
                  deadlines.concluding(),
                  () ->
                      tallies
                          .all()
                          .forEach(
                              tally ->
                                  conclusions.add(conclude(tally, summary, selfCheck, pins)))));
      String text = trace.text();
      return conclusions.stream().map(it -> new Conclusion(it.result(), it.cause(), text)).toList();
    }
  }

  private Conclusion conclude(
      Tally tally, DecisionSummary summary, SelfCheck selfCheck, PinnedInputs pins) {
    Remedies remedies =
        new Remedies(
            task,
            summary.explored(),
            summary.obstacles(),
            tallies.support() != null,
            real.haveSideEffects());
    return new Concluder(
            task,
            tallies,
            tally,
            selfCheck,
            Objects.requireNonNull(summary.samplings().get(tally)),
            pins,
            deadlines)
        .conclude(remedies, statistics(summary, tally), summary.secondsToEnumerate());
  }

  private Explorer explorer() {
    if (task.isRecorded()) {
      return new NoExplorer("is known only from recorded results");
    }
    Task.Spf spf = task.spf();
    if (!task.untrusted().isEmpty()) {
      String why = "runs inside the callbacks of " + String.join(" and ", task.untrusted());
      if (spf != null) {
        throw new ConfigurationException(
            "the SPF engine does not take a test that "
                + why
                + ". Use the built-in engine, Engine.BUILT_IN.");
      }
      return new NoExplorer(why);
    }
    Explorer builtIn = new BuiltInExplorer();
    return spf == null
        ? builtIn
        : new SpfExplorer(spf.settings(), spf.reportDir(), builtIn, real::check);
  }

  private void tellProgress() {
    if (System.nanoTime() - nextProgress >= 0) {
      nextProgress = System.nanoTime() + progress.interval().toNanos();
      Duration left = Duration.ofNanos(Math.max(0, deadlines.deciding() - System.nanoTime()));
      for (Tally tally : tallies.all()) {
        progress
            .listener()
            .accept(
                new Progress.Snapshot(
                    tally.id(), tallies.locked(tally::totals).masses(), tallies.paths(), left));
      }
    }
  }

  private Statistics statistics(DecisionSummary summary, Tally tally) {
    Task.Spf spf = task.spf();
    boolean exact = Decimals.sign(tally.totals().open()) == 0;
    SourceLine slowest =
        exact || summary.explored() == Explorer.Ending.COMPLETE
            ? null
            : exploration.millisByLine().stream()
                .findFirst()
                .filter(it -> it.getValue() >= SLOW_LINE_MILLIS)
                .map(Map.Entry::getKey)
                .orElse(null);
    ExplorationControl control = exploration.control();
    // What real runs did beside an explorer that then decided everything is no part of the result.
    boolean ranAny = real.decidingRuns() + real.probes() > 0;
    long decidingRuns =
        exact
                && Decimals.sign(tally.enumerated()) == 0
                && !real.haveSideEffects()
                && Decimals.sign(tally.explored().open()) == 0
                && tallies.greyPaths().isEmpty()
            ? 0
            : real.decidingRuns();
    Effort effort =
        new Effort(
            tallies.paths(),
            control.forks.total(),
            control.merges.total(),
            decidingRuns,
            real.probes(),
            ranAny && real.haveSideEffects(),
            slowest);
    Statistics.Ending ending = exact ? Statistics.Ending.COMPLETE : ending(summary);
    boolean explorerEnded =
        summary.explored() == Explorer.Ending.COMPLETE
            && summary.samplings().getOrDefault(tally, Sampling.NONE).estimate() == null;
    return new Statistics(
        spf == null || spf.settings().crossCheck() ? "built-in" : "SPF",
        effort,
        ending,
        !exact && tally.countGaveUp(),
        summary.dependsOnSpeed() && !exact && !explorerEnded && ending.isReproducible(),
        Duration.ofNanos(System.nanoTime() - deadlines.start()));
  }

  private Statistics.Ending ending(DecisionSummary summary) {
    if (real.sawHang()) {
      return Statistics.Ending.HUNG_RUN;
    }
    return switch (summary.explored()) {
      case INTERRUPTED -> Statistics.Ending.INTERRUPTED;
      case MEMORY -> Statistics.Ending.MEMORY;
      case TIME -> Statistics.Ending.TIME;
      case SETTLED -> Statistics.Ending.SETTLED;
      case COMPLETE -> summary.late() ? Statistics.Ending.TIME : Statistics.Ending.BOUND;
    };
  }
}
