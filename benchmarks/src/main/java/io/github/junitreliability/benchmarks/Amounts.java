package io.github.junitreliability.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes measured amounts to three significant digits. */
final class Amounts {
  private static final double YEAR = 365.25 * 24 * 3600;

  private Amounts() {}

  static String digits(double value) {
    if (value >= 1e9) {
      return String.format(Locale.ROOT, "%.1e", value).replace("e+0", "e").replace("e+", "e");
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(3)).stripTrailingZeros();
    return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
  }

  static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.2f s", seconds);
  }

  /** Takes a decimal, since the probability of one input can be too small for a double. */
  static String probability(BigDecimal value) {
    BigDecimal rounded = value.round(new MathContext(3)).stripTrailingZeros();
    return rounded.signum() == 0 || rounded.doubleValue() >= 0.001
        ? rounded.toPlainString()
        : String.format(Locale.ROOT, "%.2e", rounded).replace("e-0", "e-");
  }

  static String duration(double seconds) {
    if (seconds < 1) {
      return digits(seconds * 1000) + " ms";
    } else if (seconds < 120) {
      return digits(seconds) + " s";
    } else if (seconds < 7200) {
      return digits(seconds / 60) + " min";
    }
    return seconds < YEAR ? digits(seconds / 3600) + " h" : digits(seconds / YEAR) + " years";
  }
}
