package io.github.junitreliability.report.text;

import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.Headline;
import io.github.junitreliability.report.format.ReliabilityRange;
import io.github.junitreliability.report.format.Table;
import io.github.junitreliability.report.format.Tables;
import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.Condition;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.GreyReason;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.Service;
import io.github.junitreliability.result.UsageFigures;
import io.github.junitreliability.result.UsageStatistics;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** A result as plain text: the verdict, the masses, the causes, and what to do about them. */
public final class Summary {
  private static final int MOST_GROUPS = 8;
  private static final int MOST_CONDITIONS = 3;
  private static final int MOST_STEPS = 60;
  private static final int LONGEST_CONDITION = 240;
  private static final String DETAIL = " ".repeat(10);

  private final Result result;
  private final StringBuilder text = new StringBuilder();

  private Summary(Result result) {
    this.result = result;
  }

  public static String of(Result result, @Nullable Path page) {
    Summary summary = new Summary(result);
    summary.masses();
    summary.failures();
    summary.greyReasons();
    summary.threads();
    summary.usage();
    summary.services();
    summary.notes();
    summary.nextSteps(page);
    return summary.text.toString().stripTrailing();
  }

  private void masses() {
    String profile = result.id().profile();
    line(Headline.of(result) + (profile == null ? "" : " (profile " + profile + ")"));
    Masses masses = result.masses();
    int width = 0;
    for (BigFraction mass : List.of(masses.success(), masses.failure(), masses.grey())) {
      width = Math.max(width, aligned(Figures.percent(mass)).length());
    }
    String confidence = "confidence " + Figures.percent(masses.confidence());
    mass("success", masses.success(), width, Figures.fraction(masses.success()));
    mass("failure", masses.failure(), width, exactAndOdds(masses.failure()));
    mass("grey   ", masses.grey(), width, confidence);
    if (result.sample() != null) {
      Sample sample = result.sample();
      String runs = Wording.sample(sample) + "; reliability " + ReliabilityRange.of(result);
      mass("sampled", sample.mass(), width, runs);
    }
    if (result.cost() != null) {
      line("  expected cost " + Wording.cost(result.cost()));
    }
  }

  private static String exactAndOdds(BigFraction mass) {
    String odds = Figures.oneIn(mass);
    return Figures.fraction(mass) + (odds.isEmpty() ? "" : "  " + odds);
  }

  private void mass(String name, BigFraction mass, int width, String remark) {
    line("  " + name + " " + padded(aligned(Figures.percent(mass)), width) + "  " + remark);
  }

  private void failures() {
    paragraph();
    for (FailureGroup group : first(result.failures(), MOST_GROUPS)) {
      cause(Wording.mass(group), Wording.failure(group) + Wording.at(group.at()));
      if (group.kind() != FailureGroup.Kind.EXCEPTION) {
        for (String part : Wording.message(group).lines().toList()) {
          line(DETAIL + part);
        }
      }
      if (group.example() != null && !group.example().replay().isEmpty()) {
        line(DETAIL + "for example " + shortened(group.example().replay()));
      }
      List<Condition> shown = first(group.conditions(), MOST_CONDITIONS);
      conditions(DETAIL, shown);
      if (Wording.hasMore(group, shown)) {
        line(DETAIL + "...");
      }
    }
    more(result.failures(), "failure group");
    String scenario = Wording.heaviestScenario(result);
    if (scenario != null) {
      paragraph();
      line(scenario);
    }
  }

  private void conditions(String indent, List<Condition> conditions) {
    for (Condition condition : conditions) {
      line(indent + Figures.percent(condition.mass()) + " when " + shortened(condition.text()));
    }
  }

  private void greyReasons() {
    paragraph();
    for (GreyReason reason : first(result.greyReasons(), MOST_GROUPS)) {
      cause(Figures.percent(reason.mass()), "grey: " + reason.reason() + Wording.at(reason.at()));
      line(DETAIL + reason.remedy());
    }
    more(result.greyReasons(), "grey reason");
  }

  private void threads() {
    Concurrency concurrency = result.concurrency();
    if (concurrency == null) {
      return;
    }
    table("Reliability by scheduling:", Tables.measures(concurrency));
    if (concurrency.interleaving() != null) {
      List<Concurrency.Step> steps = concurrency.interleaving().steps();
      String part = steps.size() > MOST_STEPS ? ", its last " + MOST_STEPS + " steps:" : ":";
      table("Shortest failing interleaving" + part, Tables.interleaving(steps, MOST_STEPS));
    }
    paragraph();
    for (Concurrency.Race race : first(concurrency.races(), MOST_GROUPS)) {
      line("Data race on " + race.variable() + ":");
      for (Concurrency.Step step : List.of(race.first(), race.second())) {
        line("  " + step.thread() + " " + step.action() + Wording.at(step.at()));
      }
    }
    more(concurrency.races(), "data race");
  }

  private void usage() {
    paragraph();
    UsageFigures figures = result.usageFigures();
    if (figures != null && figures.stepsBetweenFailures() != null) {
      line("Mean steps between failures: " + Figures.number(figures.stepsBetweenFailures()));
    }
    if (figures != null && figures.likeliestFailure() != null) {
      UsageFigures.Use use = figures.likeliestFailure();
      String stimuli = shortened(Wording.stimuli(use));
      line("Most probable failing use: " + stimuli + " (" + Figures.percent(use.mass()) + ")");
    }
    UsageStatistics statistics = result.usageStatistics();
    if (statistics != null) {
      table(
          "Testing stopped because " + statistics.stoppedBecause() + ":",
          Tables.estimates(statistics));
    }
  }

  private void services() {
    table("Services:", Tables.services(result.services()));
    for (Service service : result.services()) {
      conditions("  " + service.name() + " fails ", first(service.failsWhen(), 1));
    }
  }

  private void notes() {
    paragraph();
    for (Note note : Wording.notes(result)) {
      line((note.warning() ? "WARNING: " : "Note: ") + note.text());
    }
  }

  private void nextSteps(@Nullable Path page) {
    paragraph();
    for (FailureGroup group : result.failures()) {
      if (group.example() != null && !group.example().replay().isEmpty()) {
        line("To debug: " + Wording.replay(group.example().replay()));
        break;
      }
    }
    if (page != null) {
      line("Report: " + page.toAbsolutePath().normalize().toUri());
    }
  }

  private void cause(String mass, String what) {
    line(padded(aligned(mass).substring(mass.startsWith("100") ? 0 : 1), 8) + "  " + what);
  }

  private void more(List<?> items, String noun) {
    if (items.size() > MOST_GROUPS) {
      line(DETAIL + "and " + Figures.count(items.size() - MOST_GROUPS, "more " + noun));
    }
  }

  private void table(String title, Table table) {
    if (!table.rows().isEmpty()) {
      paragraph();
      line(title);
      for (String line : table.lines()) {
        line(line);
      }
    }
  }

  private void line(String line) {
    text.append(Wording.oneLine(line).stripTrailing()).append('\n');
  }

  private void paragraph() {
    if (text.charAt(text.length() - 2) != '\n') {
      text.append('\n');
    }
  }

  /** Indents a percentage so that its units are in the third column. */
  private static String aligned(String percent) {
    int units = percent.indexOf(percent.contains(".") ? '.' : '%');
    return " ".repeat(units < 0 || percent.contains("e-") ? 1 : Math.max(0, 3 - units)) + percent;
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  private static String shortened(String text) {
    return text.length() <= LONGEST_CONDITION ? text : text.substring(0, LONGEST_CONDITION) + "...";
  }

  private static <T> List<T> first(List<T> items, int limit) {
    return items.subList(0, Math.min(items.size(), limit));
  }
}
