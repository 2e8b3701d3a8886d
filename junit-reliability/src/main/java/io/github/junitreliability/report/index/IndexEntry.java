package io.github.junitreliability.report.index;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.ChangeWording;
import io.github.junitreliability.report.format.EstimateWording;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.MassWording;
import io.github.junitreliability.report.format.ReliabilityRange;
import io.github.junitreliability.report.format.Table;
import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.report.html.Html;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Change;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Result;
import io.github.junitreliability.result.TestId;
import io.github.junitreliability.result.Tracking;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the index shows of one report.
 *
 * @param test the name of the test, as {@link TestId#name()} has it
 * @param reliability the bounds that the verdict uses
 * @param assumes the kinds of the stated assumptions
 */
public record IndexEntry(
    String test,
    @Nullable String profile,
    Verdict verdict,
    Masses masses,
    ReliabilityRange reliability,
    @Nullable EstimateWording estimate,
    BigFraction required,
    boolean hasBrokenPin,
    List<String> assumes,
    Instant finished,
    List<Fault> faults,
    Tracking tracking) {

  public static IndexEntry of(Result result, Instant finished) {
    List<String> assumes = new ArrayList<>();
    for (Assumption assumption : result.assumes()) {
      assumes.add(Wording.kind(assumption));
    }
    return new IndexEntry(
        result.id().name(),
        result.id().profile(),
        result.verdict(),
        result.masses(),
        ReliabilityRange.of(result),
        EstimateWording.of(result),
        result.thresholds().minReliability(),
        !result.brokenPins().isEmpty(),
        assumes,
        finished,
        Fault.of(result),
        result.tracking());
  }

  static Table columns() {
    return new Table("Verdict", "Test", ">Reliability", ">Required", ">Failure", ">Grey");
  }

  /** The cells and the end of the row, on one line. */
  String cells(String fileName) {
    Html html = new Html();
    html.open("td", "").element("span", "badge " + verdict, verdict.name()).close();
    int simpleName = test.length() - withoutPackage(test).length();
    html.open("td", "").link(fileName + ".html", test.substring(simpleName));
    if (profile != null) {
      html.text(" (" + profile + ")");
    }
    html.element(
        "small", "", (simpleName == 0 ? "" : test.substring(0, simpleName - 1) + ", ") + time());
    if (hasBrokenPin) {
      html.element("small", "", "an input of mustSucceed fails");
    }
    Change change = tracking.change();
    if (change != null && change.trend() != Change.Trend.SAME) {
      html.element(
          "small",
          change.trend() == Change.Trend.WORSE ? "mass failure" : "",
          ChangeWording.trend(change.trend())
              + ", where failure was "
              + MassWording.percent(change.before().failure(), change.before()));
    }
    if (!assumes.isEmpty()) {
      html.element("small", "", "assumes: " + String.join(", ", new LinkedHashSet<>(assumes)));
    }
    reliability(html.close().open("td", "num"));
    html.close().element("td", "num", Figures.threshold(required));
    failure(html.open("td", estimate == null ? "num" : "num wrap"));
    html.close().open("td", "num").text(Figures.percent(masses.grey()));
    html.element("small", "", estimate == null ? Figures.oneIn(masses.grey()) : sampled(estimate));
    return html.finish() + "</tr>";
  }

  ReliabilityRange bestKnown() {
    return estimate == null ? reliability : estimate.range();
  }

  static String withoutPackage(String test) {
    return test.substring(test.lastIndexOf('.', test.indexOf('#')) + 1);
  }

  private void reliability(Html html) {
    ReliabilityRange best = bestKnown();
    if (estimate != null && reliability.level() == null) {
      html.element("small", "", "estimated");
    }
    html.text(best.lowerBeside(required));
    if (!best.isPoint()) {
      html.element("small", "", "to " + best.upperBeside(required));
    }
    if (best.level() != null) {
      html.element("small", "", "at level " + Figures.threshold(best.level()));
    }
  }

  private void failure(Html html) {
    BigFraction failure = masses.failure();
    String known = MassWording.percent(failure, masses);
    if (estimate == null) {
      String odds = MassWording.isPartial(masses) ? "" : Figures.oneIn(failure);
      html.text(known).element("small", "", odds);
      return;
    }
    String rate = estimate.rate();
    boolean noneKnown = failure.equals(BigFraction.ZERO);
    html.text(rate != null ? rate : noneKnown ? estimate.failureInterval() : known);
    html.element("small", "", estimate.runs());
  }

  private String sampled(EstimateWording estimate) {
    return estimate.sample().mass().compareTo(masses.grey()) < 0 ? "partly sampled" : "sampled";
  }

  /** To the minute, and without loading {@code java.time}'s formatters. */
  private String time() {
    LocalDateTime utc = LocalDateTime.ofEpochSecond(finished.getEpochSecond(), 0, ZoneOffset.UTC);
    return utc.toLocalDate() + " " + utc.toLocalTime().withSecond(0) + " UTC";
  }
}
