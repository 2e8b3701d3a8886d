package io.github.junitreliability.report.format;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.Depth;
import io.github.junitreliability.result.ExpectedCost;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.ScenarioResult;
import io.github.junitreliability.result.Service;
import io.github.junitreliability.result.UsageFigures;
import io.github.junitreliability.result.UsageStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Builds the tables of a result that several formats share. */
public final class Tables {
  private static final int MOST_SWITCHES = 20;

  private Tables() {}

  /** At most {@code limit} evenly spaced items, with the first and the last. */
  public static <T> List<T> thinned(List<T> items, int limit) {
    if (items.size() <= limit) {
      return items;
    }
    List<T> kept = new ArrayList<>();
    for (long i = 0; i < limit; i++) {
      kept.add(items.get((int) (i * (items.size() - 1) / (limit - 1))));
    }
    return kept;
  }

  public static Table depths(List<Depth> depths, Masses whole) {
    // In the headings, so that the cells stay numbers in a CSV file.
    boolean partial = MassWording.isPartial(whole);
    String bound = partial ? " at least" : "";
    Table table = new Table(">Depth", ">Success" + bound, ">Failure" + bound, ">Confidence");
    for (Depth depth : depths) {
      Masses masses = depth.masses();
      table.row(
          Integer.toString(depth.depth()),
          partial ? Figures.lowerBound(masses.success()) : Figures.percent(masses.success()),
          partial ? Figures.lowerBound(masses.failure()) : Figures.percent(masses.failure()),
          Figures.percent(masses.confidence()));
    }
    return table;
  }

  public static Table scenarios(Result result) {
    Table table = new Table("Scenario", ">Usage", ">Reliability", shareHeading(result));
    for (ScenarioResult scenario : result.scenarios()) {
      table.row(
          scenario.condition(),
          Figures.percent(scenario.probability()),
          scenario.probability().equals(BigFraction.ZERO)
              ? ""
              : ReliabilityRange.of(scenario.masses()).toString(),
          share(scenario.contribution(), result));
    }
    return table;
  }

  public static Table measures(Concurrency concurrency) {
    Table table = new Table("Scheduling", ">Reliability", ">Confidence", "Schedule");
    for (Concurrency.Measure measure : concurrency.measures()) {

      table.row(
          measure.scheduling().name(),
          ReliabilityRange.of(measure.masses()).toString(),
          Figures.percent(measure.masses().confidence()),
          schedule(measure.schedule()));
    }
    return table;
  }

  /** A schedule with repeats collapsed, as in {@code main, 1 (6 turns), 2}. */
  public static String schedule(List<String> turns) {
    List<String> runs = new ArrayList<>();
    for (int start = 0, end = 0; start < turns.size(); start = end) {
      if (runs.size() == MOST_SWITCHES) {
        runs.add("...");
        break;
      }
      while (end < turns.size() && turns.get(end).equals(turns.get(start))) {
        end++;
      }
      runs.add(turns.get(start) + (end - start == 1 ? "" : " (" + (end - start) + " turns)"));
    }
    return String.join(", ", runs);
  }

  /** A column for each thread, and a row for each of the last {@code limit} steps. */
  public static Table interleaving(List<Concurrency.Step> steps, int limit) {
    List<String> threads = new ArrayList<>();
    List<String> columns = new ArrayList<>(List.of(">Step"));
    for (Concurrency.Step step : steps) {
      if (!threads.contains(step.thread())) {
        threads.add(step.thread());
        columns.add(step.thread().startsWith(">") ? " " + step.thread() : step.thread());
      }
    }
    Table table = new Table(columns.toArray(new String[0]));
    for (int i = Math.max(0, steps.size() - limit); i < steps.size(); i++) {
      Concurrency.Step step = steps.get(i);
      String[] cells = new String[columns.size()];
      Arrays.fill(cells, "");
      cells[0] = Integer.toString(i + 1);
      cells[threads.indexOf(step.thread()) + 1] =
          step.action() + (step.at() == null ? "" : " (" + step.at().fileAndLine() + ")");
      table.row(cells);
    }
    return table;
  }

  public static Table arcs(UsageFigures usage, Result result) {
    Table table = new Table("From", "Stimulus", "To", ">Probability", shareHeading(result));
    for (UsageFigures.Arc arc : usage.arcs()) {
      table.row(
          arc.from(),
          arc.stimulus(),
          arc.to(),
          Figures.percent(arc.probability()),
          share(arc.failure(), result));
    }
    return table;
  }

  public static Table estimates(UsageStatistics usage) {
    Table table = new Table("Estimate", ">Value");
    table.row("Single-use reliability", ReliabilityRange.of(usage.reliability()).toString());
    if (!usage.series().isEmpty()) {
      UsageStatistics.Estimates last = usage.series().get(usage.series().size() - 1);
      table.row("Uses", Figures.count(last.uses()));
      table.row("Failures", Figures.count(last.failures()));
      table.row("Reliability (Whittaker)", Figures.percent(last.reliability()));
      table.row("Reliability (Miller-Sayre)", Figures.percent(last.millerSayre()));
      table.row("Mean steps between failures", Figures.number(last.stepsBetweenFailures()));
      table.row("State coverage", Figures.percent(last.stateCoverage()));
      table.row("Arc coverage", Figures.percent(last.arcCoverage()));
      table.row("Discriminant, in bits", Figures.number(last.discriminant()));
    }
    for (UsageStatistics.Severity severity : usage.severities()) {
      table.row("Failures of severity " + severity.name(), Figures.count(severity.failures()));
    }
    return table;
  }

  public static Table services(List<Service> services, Masses whole) {
    Table table = new Table("Service", ">Called", ">Failure", ">Uncovered");
    for (Service service : services) {
      table.row(
          service.name(),
          Figures.percent(service.called()),
          MassWording.percent(service.failure(), whole),
          Figures.percent(service.uncovered()));
    }
    return table;
  }

  public static Table costs(ExpectedCost cost, Masses whole) {
    Table table = new Table("Failure", ">Cost", ">Mass", ">Expected cost");
    for (ExpectedCost.Item item : cost.items()) {
      table.row(
          item.failure(),
          Figures.number(item.cost()),
          MassWording.percent(item.mass(), whole),
          (MassWording.isPartial(whole) ? "at least " : "")
              + Figures.number(item.cost().multiply(item.mass())));
    }
    return table;
  }

  private static String shareHeading(Result result) {
    return MassWording.isPartial(result.masses()) ? ">Share of known failure" : ">Share of failure";
  }

  private static String share(BigFraction part, Result result) {
    BigFraction failure = result.masses().failure();
    return failure.equals(BigFraction.ZERO) ? "" : Figures.percent(part.divide(failure));
  }
}
