package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.result.Estimate;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.UsageStatistics;
import io.github.junitreliability.result.UsageStatistics.Estimates;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The statistical test of a usage model: uses go into a testing chain. The intervals of its series
 * are a confidence sequence, so they hold at all points at once.
 */
final class UsageTesting {

  private static final int MOST_POINTS = 200;
  private static final int LEAST_POINTS = 4;
  private static final double SOLVING_STEPS = 2e8;

  private final TestingChain chain;
  private final double level;
  private final SampleCounts counts = new SampleCounts();
  private final Map<String, Long> severities = new TreeMap<>();
  private final List<Estimates> series = new ArrayList<>();
  private final int points;
  private long uses;
  private long stride = 1;

  /** A failure in a use, after some steps. */
  record Fault(int steps, String severity) {}

  UsageTesting(UsageChain usage, double level) {
    this.chain = new TestingChain(usage);
    this.level = level;
    double affordable = SOLVING_STEPS / Math.pow(usage.states().size(), 3);
    this.points = (int) Math.max(LEAST_POINTS, Math.min(MOST_POINTS, affordable));
  }

  /** Adds a use that was run elsewhere. */
  void addRecorded(List<UsageChain.Arc> steps, List<Fault> faults) {
    counts.add(!faults.isEmpty());
    addToChain(steps, faults);
  }

  /** What the recorded uses say. Nobody fixed their number, so the sequence gives the interval. */
  Sampling recorded() {
    Interval interval = interval();
    return new Sampling(
        new Estimate(
            counts.toSample(BigFraction.ONE, interval), (double) counts.failures() / counts.size()),
        true,
        List.of(),
        List.of(),
        statistics("the recorded results ended", interval));
  }

  UsageStatistics statistics(String stop, Interval interval) {
    if (uses % stride != 0) {
      series.add(estimates());
    }
    List<UsageStatistics.Severity> seen = new ArrayList<>();
    severities.forEach((name, times) -> seen.add(new UsageStatistics.Severity(name, times)));
    return new UsageStatistics(stop, interval, chain.states(), chain.arcs(), seen, series);
  }

  void add(Run run) {
    Ending ending = run.outcome().sampled();
    counts.add(ending, 1);
    if (ending instanceof Ending.Success || ending instanceof Ending.Failure) {
      addToChain(
          run.steps(),
          run.faults().stream()
              .map(fault -> new Fault(fault.steps(), fault.thrown().getClass().getName()))
              .toList());
    }
  }

  private void addToChain(List<UsageChain.Arc> steps, List<Fault> faults) {
    Set<Integer> failedAfter = new HashSet<>();
    for (Fault fault : faults) {
      failedAfter.add(fault.steps());
      severities.merge(fault.severity(), 1L, Long::sum);
    }
    chain.add(steps, failedAfter);
    if (++uses % stride == 0) {
      series.add(estimates());
      if (series.size() > points) {
        stride *= 2;
        series.removeIf(point -> point.uses() % stride != 0);
      }
    }
  }

  private Interval interval() {
    return new Interval(
        BinomialBounds.lowerAtAnyTime(counts.successes(), counts.accepted(), 1 - level),
        BinomialBounds.upperAtAnyTime(counts.unrefuted(), counts.accepted(), 1 - level),
        level);
  }

  private Estimates estimates() {
    Interval interval = interval();
    return new Estimates(
        uses,
        counts.failures(),
        chain.stateCoverage(),
        chain.arcCoverage(),
        chain.discriminant(),
        chain.reliability(),
        chain.stepsBetweenFailures(),
        chain.millerSayre(),
        interval.lower(),
        interval.upper());
  }
}
