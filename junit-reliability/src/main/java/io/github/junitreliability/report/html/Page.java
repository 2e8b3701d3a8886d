package io.github.junitreliability.report.html;

import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.Headline;
import io.github.junitreliability.report.format.ReliabilityRange;
import io.github.junitreliability.report.format.Tables;
import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.result.Depth;
import io.github.junitreliability.result.InputMap;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.Statistics;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The HTML page of one result. */
public final class Page {
  private static final int MOST_DEPTH_ROWS = 50;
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
    page.masses();
    page.notes(true);
    CauseSections.failures(page.html, result);
    CauseSections.greyReasons(page.html, result);
    page.html.open("div", "figures");
    page.map();
    page.depths();
    page.html.close();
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
    html.text(" " + Headline.of(result)).close();
  }

  /** Draws the bounds on the reliability against the threshold. */
  private void bar(ReliabilityRange range) {
    html.open("div", "bar", "aria-hidden", "true");
    segment("success", range.lower());
    segment("grey", range.upper().subtract(range.lower()));
    segment("failure", BigFraction.ONE.subtract(range.upper()));
    BigFraction required = result.thresholds().minReliability();
    double at = 100 * Figures.toDouble(required);
    html.element(
        "i",
        at > 50 ? "before" : "after",
        "required " + Figures.threshold(required),
        "style",
        at > 50 ? "right:" + (100 - at) + "%" : "left:" + at + "%");
    html.close();
  }

  private void masses() {
    ReliabilityRange range = ReliabilityRange.of(result);
    bar(range);
    if (range.level() != null) {
      html.open("div", "card accent").text("Reliability").element("b", "big", range.toString());
      Sample sample = result.sample();
      if (sample != null) {
        String mass = Figures.percent(sample.mass());
        html.element("small", "", mass + " of the mass was sampled: " + Wording.sample(sample));
      }
      html.close().element("p", "soft", "In the exact figures, sampled mass stays grey:");
    }
    Masses masses = result.masses();
    html.open("div", "cards");
    card("success", "Success", masses.success()).close();
    card("failure", "Failure", masses.failure()).close();
    BigFraction minConfidence = result.thresholds().minConfidence();
    String confidence = "confidence " + Figures.percentBeside(masses.confidence(), minConfidence);
    if (!minConfidence.equals(BigFraction.ZERO)) {
      confidence += ", required " + Figures.threshold(minConfidence);
    }
    card("grey", "Grey", masses.grey()).element("small", "", confidence).close().close();
  }

  private void segment(String outcome, BigFraction mass) {
    if (!mass.equals(BigFraction.ZERO)) {
      html.element("span", outcome, "", "style", "width:" + 100 * Figures.toDouble(mass) + "%");
    }
  }

  private Html card(String outcome, String name, BigFraction mass) {
    html.open("div", "card " + outcome).text(name).element("b", "big", Figures.percent(mass));
    String fraction = Figures.fraction(mass);
    int below = fraction.indexOf('/') + 1;
    html.element("div", "", Figures.oneIn(mass)).open("small", "");
    return html.text(fraction.substring(0, below))
        .markup(below == 0 ? "" : "<wbr>")
        .text(fraction.substring(below))
        .close();
  }

  private void notes(boolean warnings) {
    for (Note note : Wording.notes(result)) {
      if (note.warning() == warnings) {
        html.element("p", warnings ? "card warning" : "", note.text());
      }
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
    if (depths.size() < 2) {
      return;
    }
    html.open("section", "").heading("Confidence against depth");

    new Plot<>(Tables.thinned(depths, MOST_POINTS), "depth", Depth::depth)
        .line("success", "success", depth -> Figures.toDouble(depth.masses().success()))
        .line("failure", "failure", depth -> Figures.toDouble(depth.masses().failure()))
        .line("confidence", "accent dash", depth -> Figures.toDouble(depth.masses().confidence()))
        .draw(html, Plot.Scale.MASS);
    String part = depths.size() > MOST_DEPTH_ROWS ? " (some rows; the JSON report has all)" : "";
    html.open("details", "").element("summary", "", "Depth table" + part);
    html.table(Tables.depths(Tables.thinned(depths, MOST_DEPTH_ROWS))).close().close();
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
