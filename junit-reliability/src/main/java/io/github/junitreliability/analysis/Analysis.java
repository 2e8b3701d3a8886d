package io.github.junitreliability.analysis;

import io.github.junitreliability.analysis.check.Contradiction;
import io.github.junitreliability.analysis.check.PinnedInputs;
import io.github.junitreliability.analysis.check.RunAudit;
import io.github.junitreliability.analysis.check.SelfCheck;
import io.github.junitreliability.analysis.check.Validator;
import io.github.junitreliability.analysis.explain.Concluder;
import io.github.junitreliability.analysis.explain.Conclusion;
import io.github.junitreliability.analysis.explain.Remedies;
import io.github.junitreliability.analysis.realrun.Distrust;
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
import io.github.junitreliability.concrete.rewrite.Influence;
import io.github.junitreliability.explore.BuiltInExplorer;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.ExplorationControl;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.result.Assumption;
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
 * The analysis of one test: its pinned inputs, the deciders' turns, the checks on the real JVM, and
 * the verdicts. If a check fails, it starts again without what was found to be wrong.
 */
public final class Analysis {
  /** Less time than this at one line is not worth a mention. */
  private static final long SLOW_LINE_MILLIS = 200;

  /** What each turn may spend on comparing real runs with paths, and the end on the rest. */
  private static final double AUDIT_SECONDS = 0.01;

  private static final double LAST_AUDIT_SECONDS = 0.2;

  private final Task task;
  private final Distrust distrust;
  private final RunAudit audit;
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
      Distrust distrust,
      UnaryOperator<Explorer> altered) {
    this.task = task;
    this.distrust = distrust;
    this.real = real;
    this.deadlines = deadlines;
    this.progress = progress;
    this.tallies = new Tallies(task);
    this.audit = new RunAudit(task.inputs(), tallies, real);
    distrust.warnings().forEach(tallies::warn);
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
    Distrust distrust = Distrust.NONE;
    UnaryOperator<Explorer> explorer = altered;
    while (true) {
      try (RealRuns real = new RealRuns(test, task.timeBudget(), deadlines, distrust)) {
        Analysis analysis = new Analysis(task, real, deadlines, progress, distrust, explorer);
        try {
          return analysis.run();
        } catch (Contradiction found) {
          distrust = analysis.distrustAfter(found);
          if (distrust.interpreter()) {
            Explorer none = new Disbelieved(Objects.requireNonNull(analysis.tallies.support()));
            explorer = usual -> none;
          }
        }
      }
    }
  }

  private Distrust distrustAfter(Contradiction found) {
    Distrust next = found.after(distrust);
    // The real JVM may just have taken another order, which all its runs would take too.
    boolean ordered =
        tallies.remarks().assumptions().stream().anyMatch(it -> it.kind() == Assumption.Kind.ORDER);
    return next.interpreter() && ordered ? next.ofRuns(Influence.ORDER) : next;
  }

  private List<Conclusion> run() {
    try (Trace trace = new Trace(task.traced(), exploration, deadlines.start())) {
      PinnedInputs pins = PinnedInputs.run(task, real, deadlines);
      Scheduler scheduler =
          new Scheduler(task, tallies, real, deadlines, exploration, trace, this::afterTurn);
      scheduler.run(!pins.broken().isEmpty());
      SelfCheck selfCheck = new SelfCheck(real);
      trace.turn(
          "self-check",
          () -> Alarm.by(deadlines.concluding(), () -> selfCheck.check(tallies.all())));
      DecisionSummary summary = scheduler.summary();
      trace.turn("validate", () -> validate(summary));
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

  private void afterTurn() {
    tellProgress();
    checkClasses();
    audit.compareWithPaths(Deadlines.within(AUDIT_SECONDS, deadlines.deciding()));
  }

  private void checkClasses() {
    if (real.wereOnWrongClasses()) {
      String reason = Objects.requireNonNull(real.whyNoCopies());
      throw new Contradiction(known -> known.ofCopies(reason));
    }
  }

  /** The examples and the failure map need the last part of the time. */
  private void validate(DecisionSummary summary) {
    checkClasses();
    long until = deadlines.concluding() - (deadlines.concluding() - deadlines.deciding()) / 3;
    boolean ranForReal = tallies.all().stream().anyMatch(it -> Decimals.sign(it.enumerated()) > 0);
    if (ranForReal && task.subject().strict() && real.changedLibraries()) {
      throw new Contradiction(known -> known.ofRuns(Influence.LIBRARY_STATE));
    }
    audit.compareWithPaths(Deadlines.within(LAST_AUDIT_SECONDS, until));
    if (!task.probes() || tallies.support() == null || task.isRecorded()) {
      return;
    }
    if (ranForReal) {
      audit.repeatRuns(until);
    }
    real.close();
    try (Validator validator = new Validator(task, tallies, real, until)) {
      Alarm.by(
          until,
          () -> {
            validator.validatePaths(
                summary.explored() == Explorer.Ending.COMPLETE
                    && tallies.all().stream().noneMatch(Tally::countGaveUp));
            validator.validateCopies();
          });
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
            real.assumptions(),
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
    String obstacle = BuiltInExplorer.obstacle();
    Explorer builtIn = obstacle == null ? new BuiltInExplorer() : new NoExplorer(obstacle);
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
