package io.github.junitreliability.report.html;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.MassWording;
import io.github.junitreliability.report.format.Tables;
import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.result.Background;
import io.github.junitreliability.result.Concurrency;
import io.github.junitreliability.result.Condition;
import io.github.junitreliability.result.Example;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.Graph;
import io.github.junitreliability.result.GreyReason;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.SourceLine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The sections of the HTML page on failures, grey mass and thread schedules. */
final class CauseSections {
  private static final int MOST_STEPS = 1000;

  private CauseSections() {}

  static void failures(Html html, Result result) {
    if (!result.failures().isEmpty()) {
      html.heading("Failures");
    }
    for (FailureGroup group : result.failures()) {
      card(html, "failure", mass(group, result), Wording.failure(group), group.at());
      if (group.estimatedMass() != null) {
        html.element("small", "", MassWording.basis(group));
      }
      SourceLine at = group.at();
      Background.Excerpt excerpt = at == null ? null : result.background().excerpts().get(at);
      if (at != null && excerpt != null) {
        source(html, excerpt, at.line());
      }
      String message = Wording.message(group);
      if (!message.isEmpty()) {
        html.element("pre", "", message);
      }
      List<Condition> shown = Wording.conditions(group);
      conditions(html, shown, Wording.hasMore(group, shown));
      if (group.example() != null) {
        example(html, group.example());
      }
      html.close();
    }
  }

  private static String mass(FailureGroup group, Result result) {
    if (group.mass().equals(BigFraction.ZERO) && group.estimatedMass() == null) {
      return MassWording.of(group, result) + ":";
    }
    return MassWording.isPartial(result.masses())
        ? MassWording.of(group, result)
        : Figures.percentAndOdds(group.mass());
  }

  static void conditions(Html html, List<Condition> conditions, boolean more) {
    if (conditions.isEmpty()) {
      return;
    }
    html.open("table", "");
    for (Condition condition : conditions) {
      html.open("tr", "").element("td", "num", Figures.percent(condition.mass()));
      html.open("td", "").text("when ").element("code", "", condition.text()).close().close();
    }
    if (more) {
      html.open("tr", "").element("td", "", "");
      html.element("td", "soft", "and under other conditions").close();
    }
    html.close();
  }

  private static void example(Html html, Example example) {
    if (!example.replay().isEmpty()) {
      html.open("p", "").text("For example ").element("code", "", Wording.example(example));
      String check = example.confirmed() ? "confirmed on the real JVM" : "by the analysis alone";
      html.element("span", "soft", ", " + check).close();
      html.open("details", "").element("summary", "", "Debug it, and keep it fixed");
      snippet(html, "To run just this input:", Wording.replay(example.replay()));
      snippet(html, "To fail while it does, add to the annotation:", Wording.pin(example.replay()));
      if (example.plainTest() != null) {
        snippet(html, "Or add a plain test:", example.plainTest());
      }
      html.close();
    }
    for (Graph structure : example.structures()) {
      DiagramLayouts.structure(html, structure);
    }
  }

  private static void snippet(Html html, String purpose, String code) {
    html.element("small", "", purpose).element("pre", "code copy", code);
  }

  private static void source(Html html, Background.Excerpt excerpt, int failing) {
    List<String> lines = excerpt.lines().stream().map(line -> line.replace("\t", "    ")).toList();
    int indent =
        lines.stream()
            .filter(line -> !line.isBlank())
            .mapToInt(line -> line.length() - line.stripLeading().length())
            .min()
            .orElse(0);
    html.open("pre", "code");
    for (int i = 0; i < lines.size(); i++) {
      int number = excerpt.first() + i;
      html.open("span", number == failing ? "row hit" : "row");
      html.element("i", "", Integer.toString(number))
          .text(lines.get(i).isBlank() ? "" : Wording.shortened(lines.get(i).substring(indent)))
          .close();
    }
    html.close();
  }

  static void greyReasons(Html html, Result result) {
    if (!result.greyReasons().isEmpty()) {
      html.heading("What is grey");
    }
    for (GreyReason grey : result.greyReasons()) {
      card(html, "grey", Figures.percentAndOdds(grey.mass()), grey.reason(), grey.at());
      html.element("p", "", grey.remedy()).close();
    }
    SourceLine slowest = result.statistics().effort().slowestLine();
    if (slowest != null && !result.greyReasons().isEmpty()) {
      html.open("p", "").text("The analysis spent the most time ");
      html.element("code", "", "at " + slowest).close();
    }
  }

  private static void card(
      Html html, String outcome, String mass, String what, @Nullable SourceLine at) {
    html.markup("\n").open("div", "card " + outcome).open("h3", "");
    html.element("span", "mass", mass);
    html.text(" " + what).close();
    if (at != null) {
      html.element("code", "soft", "at " + at);
    }
  }

  static void threads(Html html, Result result) {
    Concurrency threads = result.concurrency();
    if (threads == null) {
      return;
    }
    html.heading("Schedules");
    html.element("p", "", "The verdict uses " + threads.scheduling() + ".");
    html.table(Tables.measures(threads));
    Concurrency.Interleaving interleaving = threads.interleaving();
    if (interleaving != null) {
      html.element("h3", "", "Shortest failing interleaving");
      html.element("code", "copy", Wording.replay(interleaving.replay()));
      html.open("div", "steps")
          .table(Tables.interleaving(interleaving.steps(), MOST_STEPS))
          .close();
    }
    for (Concurrency.Race race : threads.races()) {
      html.open("div", "card warning").element("h3", "", "Data race on " + race.variable());
      for (Concurrency.Step step : List.of(race.first(), race.second())) {
        html.open("p", "").text(step.thread() + " " + step.action());
        html.element("code", "soft", Wording.at(step.at())).close();
      }
      html.close();
    }
  }
}
