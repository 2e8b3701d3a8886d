package io.github.junitreliability.report.html;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.EstimateWording;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.MassWording;
import io.github.junitreliability.report.format.ReliabilityRange;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.Result;
import java.util.StringJoiner;

/** The figures at the top of the HTML page: the bar, any estimate, and the exact masses. */
final class MassSections {
  private MassSections() {}

  static void write(Html html, Result result) {
    EstimateWording estimate = EstimateWording.of(result);
    ReliabilityRange range = ReliabilityRange.of(result);
    ReliabilityBar.draw(
        html, estimate == null ? range : estimate.range(), result.thresholds().minReliability());
    if (estimate != null) {
      estimate(html, estimate);
    } else if (range.level() != null) {
      html.open("div", "card accent")
          .text("Reliability")
          .element("b", "big", range.toString())
          .close();
    } else {
      html.open("div", "cards");
      exact(html, result.masses(), result.thresholds().minConfidence());
      html.close();
      return;
    }
    String role = range.level() == null ? " The verdict uses only what is certain." : "";
    html.element("p", "soft", certain(result.masses()) + role);
  }

  /** The exact figures beside an estimate, in which sampled mass stays grey. */
  private static String certain(Masses masses) {
    StringJoiner known = new StringJoiner(" and ", "Certain without the sample: ", ".");
    known.setEmptyValue("No share of the inputs is decided for certain.");
    if (!masses.success().equals(BigFraction.ZERO)) {
      known.add("success is " + MassWording.percent(masses.success(), masses));
    }
    if (!masses.failure().equals(BigFraction.ZERO)) {
      known.add("failure is " + MassWording.percent(masses.failure(), masses));
    }
    return known.toString();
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
