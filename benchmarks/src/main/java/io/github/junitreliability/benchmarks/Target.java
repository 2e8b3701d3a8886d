package io.github.junitreliability.benchmarks;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A figure, and the most that it may be.
 *
 * @param unit what the figure and the limit are counted in
 * @param basis where the limit comes from, if it is derived
 */
record Target(
    String id,
    String subject,
    String unit,
    double limit,
    String basis,
    ToDoubleFunction<Harness> figure) {
  static final List<String> HEADINGS = List.of("Row", "Subject", "Measured", "Target", "Result");

  /** A target for the seconds that a function measures, with a limit in yardsticks. */
  static Target time(
      String id, String subject, double limit, String basis, ToDoubleFunction<Harness> seconds) {
    return new Target(
        id,
        subject,
        " yardsticks",
        limit,
        basis,
        harness -> seconds.applyAsDouble(harness) / harness.yardstick());
  }

  /** A target for the time of one test in a new JVM. */
  static Target time(String id, String subject, double limit, String basis, String test) {
    return time(id, subject, limit, basis, harness -> harness.run(test).seconds());
  }

  List<String> measure(Harness harness) {
    String target = Amounts.digits(limit) + unit + (basis.isEmpty() ? "" : " (" + basis + ")");
    try {
      double value = figure.applyAsDouble(harness);
      return List.of(
          id, subject, Amounts.digits(value) + unit, target, value <= limit ? "met" : "**missed**");
    } catch (Run.Incomplete e) {
      return List.of(id, subject, "incomplete: " + e.getMessage(), target, "**missed**");
    }
  }
}
