package io.github.junitreliability.report.html;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.ChangeWording;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.Headline;
import io.github.junitreliability.report.format.Table;
import io.github.junitreliability.report.format.Tables;
import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Background;
import io.github.junitreliability.result.Change;
import io.github.junitreliability.result.Depth;
import io.github.junitreliability.result.InputMap;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.Statistics;
import io.github.junitreliability.result.Suggestion;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The HTML page of one result. */
public final class Page {
  private static final double LEAST_CHARTED = 0.01;
  private static final int MOST_DEPTH_ROWS = 50;
  private static final int MOST_PROFILE_LINES = 50;
  private static final int MOST_POINTS = 200;

  private final Result result;
  private final Html html;

  private Page(Result result) {
    this.result = result;
    this.html = Html.page(result.verdict() + " " + Wording.title(result.id()));
  }

  /** The whole page, with a link to the index unless {@code indexFile} is null. */
  public static String of(Result result, @Nullable String indexFile) {
    Page page = new Page(result);
    page.verdict(indexFile);
    MassSections.write(page.html, result);
    page.change();
    page.notes(true);
    page.assumptions();
    page.suggestions();
    CauseSections.failures(page.html, result);
    CauseSections.greyReasons(page.html, result);
    page.html.open("div", "figures");
    page.map();
    page.depths();
    page.html.close();
    page.inputs();
    page.scenarios();
    CauseSections.threads(page.html, result);
    UsageSections.write(page.html, result);
    page.footer();
    return page.html.finish();
  }

  private void verdict(@Nullable String indexFile) {
    html.open("small", "");
    if (indexFile != null) {
      html.link(indexFile, "All tests").text(" / ");
    }
    html.text(result.id().className()).close().element("h1", "", Wording.title(result.id()));
    html.open("p", "lead").element("span", "badge " + result.verdict(), result.verdict().name());
    // The badge has said so already.
    html.text(" " + Headline.of(result).replaceFirst("^Undecided: ", "")).close();
  }

  private void change() {
    List<String> phrases = ChangeWording.of(result);
    if (phrases.isEmpty()) {
      return;
    }
    Change change = result.tracking().change();
    html.open(
        "div", change != null && change.trend() == Change.Trend.WORSE ? "card failure" : "card");
    for (String phrase : phrases) {
      html.element("p", "", Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1));
    }
    html.close();
  }

  private void notes(boolean warnings) {
    for (Note note : Wording.notes(result)) {
      if (note.warning() == warnings) {
        List<String> lines = Wording.lines(note);
        html.open("div", warnings ? "card warning" : "").element("p", "", lines.get(0));
        if (lines.size() > 1) {
          html.element("pre", "whole", String.join("\n", lines.subList(1, lines.size())));
        }
        html.close();
      }
    }
  }

  private void assumptions() {
    if (!result.assumes().isEmpty()) {
      html.heading("What the figures assume");
    }
    for (Assumption assumption : result.assumes()) {
      html.open("div", "card warning").open("p", "");
      html.element("span", "badge", Wording.kind(assumption));
      html.text(" Assumes that " + assumption.text() + ".").close();
      if (assumption.at() != null) {
        html.element("code", "soft", "at " + assumption.at());
      }
      html.close();
    }
  }

  private void suggestions() {
    if (result.suggestions().isEmpty()) {
      return;
    }
    html.heading("To settle it").open("p", "");
    html.text(result.suggestions().size() == 1 ? "Put this in " : "Put one of these in ");
    html.element("code", "", "@ReliabilityTest").text(":").close();
    for (Suggestion suggestion : result.suggestions()) {
      html.open("div", "card").element("code", "copy", suggestion.attributes());
      html.element("p", "soft", suggestion.effect()).close();
    }
  }

  private void map() {
    InputMap map = result.map();
    if (map != null && !map.cells().isEmpty()) {
      html.open("section", "").heading("Where it fails");
      MapDrawing.draw(html, map);
      html.close();
    }
  }

  private void depths() {
    List<Depth> depths = result.depths();
    if (depths.size() < 3) {
      return;
    }
    Plot<Depth> plot =
        new Plot<>(Tables.thinned(depths, MOST_POINTS), "depth", Depth::depth)
            .line("failure", "failure", depth -> Figures.toDouble(depth.masses().failure()))
            .line("not yet decided", "grey dash", depth -> Figures.toDouble(depth.masses().grey()));
    Masses last = depths.get(depths.size() - 1).masses();
    // A line along the edge of the chart says nothing.
    if (Figures.toDouble(last.confidence()) < LEAST_CHARTED) {
      return;
    }
    html.open("section", "").heading("Confidence against depth");
    plot.draw(html, Plot.Scale.RARE);
    String part = depths.size() > MOST_DEPTH_ROWS ? " (some rows; the JSON report has all)" : "";
    html.open("details", "").element("summary", "", "Depth table" + part);
    html.table(Tables.depths(Tables.thinned(depths, MOST_DEPTH_ROWS), result.masses()))
        .close()
        .close();
  }

  private void inputs() {
    Background background = result.background();
    if (background.domains().isEmpty()) {
      return;
    }
    Table domains = new Table("Parameter", "Values");
    background.domains().forEach(values -> domains.row(values.name(), values.text()));
    html.heading("Inputs").table(domains);
    List<String> profile = background.profile();
    if (profile.isEmpty()) {
      html.element("p", "soft", "No profile weighs the parameters.");
    } else {
      int more = profile.size() - MOST_PROFILE_LINES;
      String shown = String.join("\n", more > 0 ? profile.subList(0, MOST_PROFILE_LINES) : profile);
      html.element("h3", "", "Profile");
      html.element(
          "pre", "", shown + (more > 0 ? "\nand " + Figures.count(more, "more line") : ""));
    }
  }

  private void scenarios() {
    if (result.scenarios().size() > 1) {
      html.heading("Scenarios");
      String heaviest = Wording.heaviestScenario(result);
      if (heaviest != null) {
        html.element("p", "", heaviest);
      }
      html.table(Tables.scenarios(result));
    }
  }

  private void footer() {
    Statistics statistics = result.statistics();
    html.open("footer", "soft");
    notes(false);
    String sideEffects = Wording.sideEffects(statistics.effort());
    if (sideEffects != null) {
      html.element("p", "", "In all, the test had " + sideEffects + ".");
    }
    html.open("p", "");
    html.text("The " + statistics.engine() + " engine took " + Figures.time(statistics.time()));
    html.text(" for " + Figures.count(statistics.effort().paths(), "path"));
    html.text(", and stopped because " + Wording.ending(statistics.ending()) + ". ");
    if (!result.enumerated().equals(BigFraction.ZERO)) {
      html.text(Figures.percent(result.symbolic()) + " was decided symbolically, and ");
      html.text(Figures.percent(result.enumerated()) + " by running each input on the real JVM.");
    }
  }
}
