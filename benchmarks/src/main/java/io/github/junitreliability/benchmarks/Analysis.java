package io.github.junitreliability.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.junitreliability.Fraction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The time and the JSON report of one reliability test, whatever its verdict. */
record Analysis(double seconds, JsonNode report) {
  private static final int LONGEST_EXAMPLE = 80;

  /** Runs a test in a new JVM, with default settings unless a budget in seconds is given. */
  static Analysis of(Harness harness, String test, OptionalInt budget) {
    return harness.medianRun(() -> once(harness.jvm(test), budget, test), Analysis::seconds);
  }

  /** The same, in a JVM that has run one other reliability test. */
  static Analysis second(Harness harness, String test, OptionalInt budget) {
    String earlier = EarlierTest.class.getName() + "#test";
    return harness.medianRun(
        () -> once(harness.jvm(test), budget, earlier, test), Analysis::seconds);
  }

  private static Analysis once(Jvm jvm, OptionalInt budget, String... tests) {
    List<String> options = new ArrayList<>(List.of("-Xmx2g"));
    budget.ifPresent(seconds -> options.add("-Dreliability.timeBudget=" + seconds + "s"));
    List<String> answer =
        jvm.run(
            options,
            Attempt.class,
            Stream.concat(Stream.of("junit-jupiter"), Stream.of(tests)).toList());
    List<JsonNode> reports =
        jvm.reports().stream()
            .filter(it -> it.path("test").asText().equals(tests[tests.length - 1]))
            .toList();
    if (reports.size() != 1) {
      throw new Run.Incomplete(reports.size() + " reports in " + jvm.folder());
    }
    return new Analysis(Long.parseLong(answer.get(0)) / 1e9, reports.get(0));
  }

  String verdict() {
    return report.path("verdict").asText().toUpperCase(Locale.ROOT);
  }

  /** The exact mass called {@code success}, {@code failure} or {@code grey}. */
  Fraction mass(String name) {
    return Fraction.parse(report.path(name).path("exact").asText());
  }

  /** The same, rounded. */
  String rounded(String name) {
    Fraction mass = mass(name);
    return Amounts.probability(
        new BigDecimal(mass.numerator())
            .divide(new BigDecimal(mass.denominator()), MathContext.DECIMAL64));
  }

  /** The input of the first failure that has one, cut to fit a cell of a Markdown table. */
  String example() {
    for (JsonNode failure : report.path("failures")) {
      String replay = failure.at("/example/replay").asText("");
      if (!replay.isEmpty()) {
        String shown =
            replay.length() > LONGEST_EXAMPLE
                ? replay.substring(0, LONGEST_EXAMPLE) + "..."
                : replay;
        return "`" + shown.replace("|", "\\|") + "`";
      }
    }
    return "none";
  }

  /** The estimated probability of failure, its interval, and the runs that it rests on. */
  String estimate() {
    JsonNode estimate = report.path("estimate");
    if (!estimate.isObject()) {
      return mass("grey").equals(Fraction.ZERO) ? "exact" : "none";
    }
    JsonNode reliability = estimate.path("reliability");
    return String.format(
        Locale.ROOT,
        "%s (%s to %s; %,d of %,d runs)",
        Amounts.probability(estimate.path("failure").decimalValue()),
        complement(reliability.path("upper")),
        complement(reliability.path("lower")),
        estimate.path("failures").asLong(),
        estimate.path("runs").asLong());
  }

  private static String complement(JsonNode probability) {
    return Amounts.probability(BigDecimal.ONE.subtract(probability.decimalValue()));
  }
}
