package io.github.junitreliability.report.html;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.ReliabilityRange;
import java.math.BigInteger;
import java.util.List;

/**
 * Draws the bounds on the reliability against the threshold. Near 100% each further nine gets the
 * same room, since a plain bar would look full from 99.5% on.
 */
final class ReliabilityBar {
  private static final double ZOOMED_BELOW = 0.02;
  private static final int MOST_NINES = 15;
  private static final int MOST_BEYOND = 3;
  private static final int MOST_TICKS = 6;

  /** The nines at the right end; 0 for a plain scale. */
  private final int nines;

  private ReliabilityBar(ReliabilityRange range, BigFraction required) {
    double most = 0;
    for (BigFraction end : List.of(range.lower(), range.upper(), required)) {
      most = end.equals(BigFraction.ONE) ? most : Math.max(most, ninesOf(end));
    }
    boolean zoomed = most > 0 && ninesOf(range.lower()) > -Math.log10(ZOOMED_BELOW);
    most = Math.min(most, ninesOf(range.lower()) + MOST_BEYOND);
    nines = zoomed ? (int) Math.min(MOST_NINES, most + 1.5) : 0;
  }

  private static double ninesOf(BigFraction reliability) {
    return -Math.log10(Figures.toDouble(BigFraction.ONE.subtract(reliability)));
  }

  /** In percent of the width. Only certainty reaches the right end of a zoomed scale. */
  private double place(BigFraction reliability) {
    return nines == 0 || reliability.equals(BigFraction.ONE)
        ? 100 * Figures.toDouble(reliability)
        : Math.min(99, 100 * ninesOf(reliability) / nines);
  }

  static void draw(Html html, ReliabilityRange range, BigFraction required) {
    ReliabilityBar scale = new ReliabilityBar(range, required);
    scale.ticks(html);
    html.open("div", "bar", "aria-hidden", "true");
    double lower = scale.place(range.lower());
    double upper = scale.place(range.upper());
    segment(html, "success", !range.lower().equals(BigFraction.ZERO), lower);
    segment(html, "grey", !range.isPoint(), upper - lower);
    segment(html, "failure", !range.upper().equals(BigFraction.ONE), 100 - upper);
    double at = scale.place(required);
    html.element(
        "i",
        at > 50 ? "before" : "after",
        "required " + Figures.threshold(required),
        "style",
        at > 50 ? "right:" + (100 - at) + "%" : "left:" + at + "%");
    html.close();
  }

  private void ticks(Html html) {
    if (nines == 0) {
      return;
    }
    html.open("div", "ticks", "aria-hidden", "true");
    for (int n = 0; n < nines; n += (nines + MOST_TICKS - 1) / MOST_TICKS) {
      BigFraction tick =
          BigFraction.ONE.subtract(new BigFraction(BigInteger.ONE, BigInteger.TEN.pow(n)));
      html.element(
          "span",
          "",
          n > 8 ? n + " nines" : Figures.threshold(tick),
          "style",
          "left:" + 100.0 * n / nines + "%");
    }
    html.close();
  }

  private static void segment(Html html, String outcome, boolean present, double width) {
    if (present) {
      html.element("span", outcome, "", "style", "width:" + width + "%");
    }
  }
}
