package io.github.junitreliability.report.text;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.ChangeWording;
import io.github.junitreliability.report.format.EstimateWording;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.Headline;
import io.github.junitreliability.report.format.MassWording;
import io.github.junitreliability.report.format.Table;
import io.github.junitreliability.report.format.Tables;
import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Background;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.Condition;
import io.github.junitreliability.result.Example;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.GreyReason;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.Service;
import io.github.junitreliability.result.SourceLine;
import io.github.junitreliability.result.Suggestion;
import io.github.junitreliability.result.UsageFigures;
import io.github.junitreliability.result.UsageStatistics;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A result as plain text: the verdict, the masses, the causes, and what to do about them. */
public final class Summary {
  private static final int MOST_GROUPS = 8;
  private static final int MOST_CONDITIONS = 3;
  private static final int MOST_MESSAGE_LINES = 4;
  private static final int MOST_STEPS = 60;
  private static final String AT_LEAST = " at least";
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
    summary.inputs();
    summary.notes();
    summary.suggestions();
    summary.nextSteps(page);
    return summary.text.toString().stripTrailing();
  }

  private void masses() {
    String profile = result.id().profile();
    line(Headline.of(result) + (profile == null ? "" : " (profile " + profile + ")"));
    EstimateWording estimate = EstimateWording.of(result);
    if (estimate != null) {
      line("  estimate " + estimate.sentence());
    }
    exactMasses(estimate);
    if (result.cost() != null) {
      line("  expected cost " + Wording.cost(result.cost()));
    }
    for (String phrase : ChangeWording.of(result)) {
      line("  " + phrase);
    }
    String sideEffects = Wording.sideEffects(result.statistics().effort());
    if (sideEffects != null) {
      line("  " + sideEffects);
    }
    for (Assumption assumption : result.assumes()) {
      SourceLine at = assumption.at();
      line("  assumes that " + assumption.text() + (at == null ? "" : "," + Wording.at(at)));
    }
  }

  private void exactMasses(@Nullable EstimateWording estimate) {
    Masses masses = result.masses();
    boolean partial = MassWording.isPartial(masses);
    String success = known(masses.success(), partial);
    String failure = known(masses.failure(), partial);
    String grey =
        " ".repeat(partial ? AT_LEAST.length() : 0) + aligned(Figures.percent(masses.grey()));
    int width = Math.max(grey.length(), Math.max(success.length(), failure.length()));
    String odds = partial ? "" : Figures.oneIn(masses.failure());
    String confidence = "confidence " + Figures.percent(masses.confidence());
    if (estimate != null) {
      confidence += "; " + Figures.percent(estimate.sample().mass()) + " was sampled";
    }
    line("  success " + padded(success, width) + "  " + Figures.fraction(masses.success()));
    line(
        "  failure "
            + padded(failure, width)
            + "  "
            + Figures.fraction(masses.failure())
            + "  "
            + odds);
    line("  grey    " + padded(grey, width) + "  " + confidence);
  }

  private static String known(BigFraction mass, boolean partial) {
    return partial ? AT_LEAST + aligned(Figures.lowerBound(mass)) : aligned(Figures.percent(mass));
  }

  private void failures() {
    paragraph();
    for (FailureGroup group : first(result.failures(), MOST_GROUPS)) {
      cause(MassWording.of(group, result), Wording.failure(group) + Wording.at(group.at()));
      if (group.estimatedMass() != null) {
        line(DETAIL + MassWording.basis(group));
      }
      source(group.at());
      message(group);
      if (group.example() != null && !group.example().replay().isEmpty()) {
        line(DETAIL + "for example " + Wording.shortened(Wording.example(group.example())));
      }
      List<Condition> shown = first(Wording.conditions(group), MOST_CONDITIONS);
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

  private void source(@Nullable SourceLine at) {
    Background.Excerpt excerpt = at == null ? null : result.background().excerpts().get(at);
    if (at != null && excerpt != null) {
      String code = excerpt.lines().get(at.line() - excerpt.first());
      line(DETAIL + "> " + Wording.shortened(code.replace('\t', ' ').strip()));
    }
  }

  private void message(FailureGroup group) {
    List<String> lines = Wording.message(group).lines().filter(part -> !part.isBlank()).toList();
    boolean thrown = group.kind() == FailureGroup.Kind.EXCEPTION;
    for (String part : thrown ? first(lines, MOST_MESSAGE_LINES) : lines) {
      line(DETAIL + (thrown ? "| " + Wording.shortened(part) : part));
    }
    if (thrown && lines.size() > MOST_MESSAGE_LINES) {
      line(DETAIL + "| ...");
    }
  }

  private void inputs() {
    paragraph();
    String label = "Inputs:   ";
    for (Background.Values values : first(result.background().domains(), MOST_GROUPS)) {
      line(label + values.name() + ": " + Wording.shortened(values.text()));
      label = DETAIL;
    }
    more(result.background().domains(), "input");
    label = "Profile:  ";
    for (String entry : first(result.background().profile(), MOST_GROUPS)) {
      line(label + Wording.shortened(entry));
      label = DETAIL;
    }
    more(result.background().profile(), "line");
  }

  private void conditions(String indent, List<Condition> conditions) {
    for (Condition condition : conditions) {
      line(
          indent
              + Figures.percent(condition.mass())
              + " when "
              + Wording.shortened(condition.text()));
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
      String stimuli = Wording.shortened(Wording.stimuli(use));
      line(
          "Most probable failing use: "
              + stimuli
              + " ("
              + MassWording.percent(use.mass(), result.masses())
              + ")");
    }
    UsageStatistics statistics = result.usageStatistics();
    if (statistics != null) {
      table(
          "Testing stopped because " + statistics.stoppedBecause() + ":",
          Tables.estimates(statistics));
    }
  }

  private void services() {
    table("Services:", Tables.services(result.services(), result.masses()));
    for (Service service : result.services()) {
      conditions("  " + service.name() + " fails ", first(service.failsWhen(), 1));
    }
  }

  private void notes() {
    paragraph();
    for (Note note : Wording.notes(result)) {
      text.append(note(note)).append('\n');
    }
  }

  /** A whole note. Its later lines are indented, so that none can pass for a line of ours. */
  static String note(Note note) {
    StringJoiner lines = new StringJoiner("\n    ", note.warning() ? "WARNING: " : "Note: ", "");
    for (String line : Wording.lines(note)) {
      lines.add(Wording.oneLine(line).stripTrailing());
    }
    return lines.toString();
  }

  private void suggestions() {
    paragraph();
    SourceLine slowest = result.statistics().effort().slowestLine();
    if (slowest != null && result.verdict() == Verdict.UNDECIDED) {
      line("The analysis spent the most time" + Wording.at(slowest));
    }
    List<Suggestion> suggestions = result.suggestions();
    if (!suggestions.isEmpty()) {
      line(
          "To settle it, put "
              + (suggestions.size() == 1 ? "this" : "one of these")
              + " in @ReliabilityTest:");
    }
    for (Suggestion suggestion : suggestions) {
      line("  " + suggestion.attributes());
      line(DETAIL + suggestion.effect());
    }
  }

  private void nextSteps(@Nullable Path page) {
    paragraph();
    String input = inputToDebug();
    if (input != null) {
      line("To debug: " + Wording.replay(input));
    }
    Example example = result.brokenPins().isEmpty() ? firstExample() : null;
    if (example != null) {
      line("To keep it fixed: " + Wording.pin(example.replay()));
      if (example.plainTest() != null) {
        line("Or as a plain test:");
        example.plainTest().lines().forEach(code -> line("  " + code));
      }
    }
    if (page != null) {
      line("Report: " + page.toAbsolutePath().normalize().toUri());
    }
  }

  private @Nullable String inputToDebug() {
    if (!result.brokenPins().isEmpty()) {
      return result.brokenPins().get(0);
    }
    Example example = firstExample();
    return example == null ? null : example.replay();
  }

  private @Nullable Example firstExample() {
    for (FailureGroup group : result.failures()) {
      if (group.example() != null && !group.example().replay().isEmpty()) {
        return group.example();
      }
    }
    return null;
  }

  private void cause(String mass, String what) {
    String indented = Character.isLetter(mass.charAt(0)) ? mass : aligned(mass);
    line(padded(indented.startsWith(" ") ? indented.substring(1) : indented, 8) + "  " + what);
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

  private static <T> List<T> first(List<T> items, int limit) {
    return items.subList(0, Math.min(items.size(), limit));
  }
}
