package io.github.junitreliability.report.html;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.EstimateWording;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.MassWording;
import io.github.junitreliability.report.format.ReliabilityRange;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Result;

/** The figures at the top of the HTML page: the bar, any estimate, and the exact masses. */
final class MassSections {
  private MassSections() {}

  static void write(Html html, Result result) {
    ReliabilityRange range = ReliabilityRange.of(result);
    bar(html, range, result.thresholds().minReliability());
    EstimateWording estimate = EstimateWording.of(result);
    if (estimate != null) {
      estimate(html, estimate);
      String role = range.level() == null ? "The verdict uses only the" : "The";
      html.element("p", "soft", role + " exact figures, in which sampled mass stays grey:");
    } else if (range.level() != null) {
      html.open("div", "card accent").text("Reliability").element("b", "big", range.toString());
      html.close().element("p", "soft", "The exact figures, in which sampled mass stays grey:");
    }
    html.open("div", estimate == null && range.level() == null ? "cards" : "cards minor");
    exact(html, result.masses(), result.thresholds().minConfidence());
    html.close();
  }

  /** Draws the bounds on the reliability against the threshold. */
  private static void bar(Html html, ReliabilityRange range, BigFraction required) {
    html.open("div", "bar", "aria-hidden", "true");
    segment(html, "success", range.lower());
    segment(html, "grey", range.upper().subtract(range.lower()));
    segment(html, "failure", BigFraction.ONE.subtract(range.upper()));
    double at = 100 * Figures.toDouble(required);
    html.element(
        "i",
        at > 50 ? "before" : "after",
        "required " + Figures.threshold(required),
        "style",
        at > 50 ? "right:" + (100 - at) + "%" : "left:" + at + "%");
    html.close();
  }

  private static void segment(Html html, String outcome, BigFraction mass) {
    if (!mass.equals(BigFraction.ZERO)) {
      html.element("span", outcome, "", "style", "width:" + 100 * Figures.toDouble(mass) + "%");
    }
  }

  private static void estimate(Html html, EstimateWording estimate) {
    html.open("div", "cards").open("div", "card accent").text("Estimated reliability");
    html.element("b", "big", estimate.reliability()).element("div", "", estimate.level());
    String sampled = Figures.percent(estimate.sample().mass()) + " of the mass was sampled";
    html.element("small", "", sampled).close();
    String rate = estimate.rate();
    String interval = estimate.failureInterval();
    html.open("div", "card accent").text("Estimated failure");
    html.element("b", "big", rate == null ? interval : rate);
    html.element("div", "", (rate == null ? "" : interval + " ") + estimate.level());
    html.element("small", "", estimate.runs()).close().close();
  }

  private static void exact(Html html, Masses masses, BigFraction minConfidence) {
    boolean partial = MassWording.isPartial(masses);
    card(html, "success", "Success", masses.success(), partial).close();
    card(html, "failure", "Failure", masses.failure(), partial).close();
    String confidence = "confidence " + Figures.percentBeside(masses.confidence(), minConfidence);
    if (!minConfidence.equals(BigFraction.ZERO)) {
      confidence += ", required " + Figures.threshold(minConfidence);
    }
    card(html, "grey", "Grey", masses.grey(), false).element("small", "", confidence).close();
  }

  private static Html card(
      Html html, String outcome, String name, BigFraction mass, boolean isLowerBound) {
    String percent = isLowerBound ? "at least " + Figures.lowerBound(mass) : Figures.percent(mass);
    html.open("div", "card " + outcome).text(name).element("b", "big", percent);
    String fraction = Figures.fraction(mass);
    int below = fraction.indexOf('/') + 1;
    html.element("div", "", isLowerBound ? "" : Figures.oneIn(mass)).open("small", "");
    return html.text(fraction.substring(0, below))
        .markup(below == 0 ? "" : "<wbr>")
        .text(fraction.substring(below))
        .close();
  }
}
