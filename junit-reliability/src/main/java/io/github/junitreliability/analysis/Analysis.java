package io.github.junitreliability.analysis;

import io.github.junitreliability.analysis.explain.Concluder;
import io.github.junitreliability.analysis.explain.Remedies;
import io.github.junitreliability.analysis.realrun.RealRunner;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.realrun.SelfCheck;
import io.github.junitreliability.analysis.sample.Sampling;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.concrete.Harness;
import io.github.junitreliability.explore.BuiltInExplorer;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.result.Effort;
import io.github.junitreliability.result.Statistics;
import io.github.junitreliability.spf.SpfExplorer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The analysis of one test: exploration, self-check, real runs of what is grey, and verdicts. */
public final class Analysis {
  private final Task task;
  private final long start = System.nanoTime();
  private final Tallies tallies;
  private final RealRunner fallback;
  private final SelfCheck examples;
  private final RealRuns realRuns;

  private Analysis(Task task, RealRunner fallback, Progress progress) {
    long deadline = start + task.timeBudget().toNanos();
    this.task = task;
    this.fallback = fallback;
    this.tallies = new Tallies(task, progress, deadline);
    this.examples = new SelfCheck(fallback);
    this.realRuns = new RealRuns(task, tallies, fallback, deadline);
  }

  /**
   * Returns a conclusion for each profile, in order. If the thread is interrupted they come early,
   * are as sound as any, and the thread stays interrupted.
   */
  public static List<Conclusion> of(Task task, Harness harness, Progress progress) {
    try (RealRunner fallback = fallback(task, harness)) {
      return new Analysis(task, fallback, progress).run();
    }
  }

  public static RealRunner fallback(Task task, Harness harness) {
    return new RealRunner(harness, task.inputs(), task.subject().allowed(), task.timeBudget());
  }

  private List<Conclusion> run() {
    Explorer.Ending ending = explore();
    tallies.all().forEach(tally -> tallies.threads(tally).finish());
    if (!task.isRecorded()) {
      realRuns.enumerate();
    }
    examples.check(tallies.all());
    Map<Tally, @Nullable Sampling> samplings = new LinkedHashMap<>();
    for (Tally tally : tallies.all()) {
      samplings.put(tally, realRuns.sample(tally, tallies.all().size() - samplings.size()));
    }
    Remedies remedies = new Remedies(task, ending, realRuns.obstacles(), tallies.support() != null);
    List<Conclusion> conclusions = new ArrayList<>();
    samplings.forEach(
        (tally, sampling) ->
            conclusions.add(
                new Concluder(task, tallies, tally, examples, sampling)
                    .conclude(remedies, statistics(ending, tally))));
    return conclusions;
  }

  /** An explorer that would use all the time must leave some for the real JVM. */
  private Explorer.Ending explore() {
    long nanos = task.timeBudget().toNanos();
    long deadline = start + (task.maySample() ? nanos / 2 : nanos - nanos / 5);
    ExplorationLimits limits = new ExplorationLimits(task.maxDepth(), deadline, task.workers());
    Explorer.Ending ending = explorer().explore(task.subject(), limits, tallies);
    if (ending == Explorer.Ending.INTERRUPTED) {
      Thread.currentThread().interrupt();
    }
    return ending;
  }

  private Explorer explorer() {
    if (task.isRecorded()) {
      return new NoExplorer("is known only from recorded results");
    }
    if (!task.untrusted().isEmpty()) {
      String extensions = String.join(" and ", task.untrusted());
      String why = "runs inside the callbacks of " + extensions;
      if (task.spf() != null) {
        throw new ConfigurationException(
            "the SPF engine does not take a test that "
                + why
                + ". Use the built-in engine, Engine.BUILT_IN.");
      }
      return new NoExplorer(why);
    }
    Task.Spf spf = task.spf();
    Explorer builtIn = new BuiltInExplorer();
    return spf == null
        ? builtIn
        : new SpfExplorer(spf.settings(), spf.reportDir(), builtIn, fallback::check);
  }

  private Statistics statistics(Explorer.Ending explored, Tally tally) {
    Task.Spf spf = task.spf();
    return new Statistics(
        spf == null || spf.settings().crossCheck() ? "built-in" : "SPF",
        new Effort(tallies.paths(), 0, 0, fallback.realRuns(), 0, false, null),
        ending(explored, tally),
        tally.countGaveUp(),
        false,
        Duration.ofNanos(System.nanoTime() - start));
  }

  private Statistics.Ending ending(Explorer.Ending explored, Tally tally) {
    if (fallback.sawHang()) {
      return Statistics.Ending.HUNG_RUN;
    }
    if (Thread.currentThread().isInterrupted()) {
      return Statistics.Ending.INTERRUPTED;
    }
    if (realRuns.ranOutOfTime()) {
      return Statistics.Ending.TIME;
    }
    return switch (explored) {
      case COMPLETE ->
          Decimals.sign(tally.totals().masses().grey()) == 0
              ? Statistics.Ending.COMPLETE
              : Statistics.Ending.BOUND;
      case SETTLED -> Statistics.Ending.SETTLED;
      case TIME -> Statistics.Ending.TIME;
      case MEMORY -> Statistics.Ending.MEMORY;
      case INTERRUPTED -> Statistics.Ending.INTERRUPTED;
    };
  }
}
