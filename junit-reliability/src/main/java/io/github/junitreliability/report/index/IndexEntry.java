package io.github.junitreliability.report.index;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.ReliabilityRange;
import io.github.junitreliability.report.format.Table;
import io.github.junitreliability.report.html.Html;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Result;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What the index shows of one report.
 *
 * @param test the name of the test, as {@link TestId#name()} has it
 */
public record IndexEntry(
    String test,
    @Nullable String profile,
    Verdict verdict,
    Masses masses,
    ReliabilityRange reliability,
    BigFraction required,
    Instant finished) {

  public static IndexEntry of(Result result, Instant finished) {
    return new IndexEntry(
        result.id().name(),
        result.id().profile(),
        result.verdict(),
        result.masses(),
        ReliabilityRange.of(result),
        result.thresholds().minReliability(),
        finished);
  }

  static Table columns() {
    return new Table("Verdict", "Test", ">Reliability", ">Required", ">Failure", ">Grey");
  }

  /** The cells and the end of the row, on one line. */
  String cells(String fileName) {
    Html html = new Html();
    html.open("td", "").element("span", "badge " + verdict, verdict.name()).close();
    int simpleName = test.lastIndexOf('.', test.indexOf('#')) + 1;
    html.open("td", "").link(fileName + ".html", test.substring(simpleName));
    if (profile != null) {
      html.text(" (" + profile + ")");
    }
    html.element(
        "small", "", (simpleName == 0 ? "" : test.substring(0, simpleName - 1) + ", ") + time());
    html.close().open("td", "num").text(Figures.percentBeside(reliability.lower(), required));
    if (!reliability.isPoint()) {
      html.element("small", "", "to " + Figures.percentBeside(reliability.upper(), required));
    }
    if (reliability.level() != null) {
      html.element("small", "", "at level " + Figures.threshold(reliability.level()));
    }
    html.close().element("td", "num", Figures.threshold(required));
    for (BigFraction mass : List.of(masses.failure(), masses.grey())) {
      // A sample may have seen failures, and their mass is not among the exact figures.
      boolean isSampled = reliability.level() != null && mass.equals(BigFraction.ZERO);
      html.open("td", "num").text(isSampled ? "sampled" : Figures.percent(mass));
      html.element("small", "", Figures.oneIn(mass)).close();
    }
    return html.finish() + "</tr>";
  }

  /** To the minute, and without loading {@code java.time}'s formatters. */
  private String time() {
    LocalDateTime utc = LocalDateTime.ofEpochSecond(finished.getEpochSecond(), 0, ZoneOffset.UTC);
    return utc.toLocalDate() + " " + utc.toLocalTime().withSecond(0) + " UTC";
  }
}
