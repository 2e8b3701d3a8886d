package io.github.junitreliability.report.index;

import io.github.junitreliability.report.format.ChangeWording;
import io.github.junitreliability.report.format.Figures;
import io.github.junitreliability.report.format.Table;
import io.github.junitreliability.report.format.Wording;
import io.github.junitreliability.result.Change;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What all reports of a folder say together: the total, what has changed, and what to fix first.
 * The profiles of one test are alternatives, so only its worst counts.
 */
final class Overview {
  private static final int MOST_ROWS = 10;
  private static final int MOST_NAMES = 3;
  private static final double ROUNDING = 1e-9;

  private final List<RowFigures> reports;

  /** The failures at one source line. */
  private static final class Line {
    final String place;
    final Set<String> kinds = new LinkedHashSet<>();
    final Map<String, Double> perDayByTest = new LinkedHashMap<>();
    final Map<String, String> names = new LinkedHashMap<>();
    double mass;
    boolean estimated;
    boolean partial;

    Line(String place) {
      this.place = place;
    }

    double perDay() {
      return perDayByTest.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    String qualifier() {
      return estimated ? "about " : partial ? "at least " : "";
    }
  }

  Overview(List<RowFigures> reports) {
    this.reports = reports;
  }

  /**
   * The totals and the first rows of the tables, in a few words each, under headings that differ.
   */
  List<Map.Entry<String, String>> facts() {
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    Collection<RowFigures> tests = worstProfiles();
    facts.add(Map.entry("Mean failure", Mean.of(tests).range()));
    Daily daily = Daily.of(tests);
    if (daily.tests > 0) {
      facts.add(Map.entry("In production", daily.text()));
    }
    List<List<String>> worse = worse().rows();
    if (!trends().isEmpty()) {
      facts.add(Map.entry("Since baseline", trends()));
    }
    for (int i = 0; i < Math.min(MOST_NAMES, worse.size()); i++) {
      List<String> row = worse.get(i);
      String test = row.get(0).substring(row.get(0).indexOf('#') + 1);
      facts.add(Map.entry("Worse " + (i + 1), row.get(1) + " → " + row.get(2) + " " + test));
    }
    List<List<String>> faults = faults().rows();
    for (int i = 0; i < Math.min(MOST_NAMES, faults.size()); i++) {
      List<String> row = faults.get(i);
      facts.add(Map.entry("To fix " + (i + 1), row.get(0) + ", " + row.get(3) + ", " + row.get(1)));
    }
    return facts;
  }

  private Collection<RowFigures> worstProfiles() {
    Map<String, RowFigures> worst = new LinkedHashMap<>();
    for (RowFigures report : reports) {
      RowFigures other = worst.get(report.test());
      worst.put(report.test(), other == null ? report : report.orWorse(other));
    }
    return worst.values();
  }

  /** Sentences without any text of the user's. */
  List<String> totals() {
    Collection<RowFigures> tests = worstProfiles();
    List<String> sentences = new ArrayList<>();
    if (tests.isEmpty()) {
      return sentences;
    }
    sentences.add(
        "Over "
            + Figures.count(tests.size(), "test")
            + ", failure averages "
            + Mean.of(tests).text()
            + ".");
    Daily daily = Daily.of(tests);
    if (daily.tests > 0) {
      String from = " from the " + Figures.count(daily.tests, "test") + " with usesPerDay";
      sentences.add("Expect " + daily.text() + (daily.tests == tests.size() ? "" : from) + ".");
    }
    if (!trends().isEmpty()) {
      sentences.add("Against the baseline: " + trends() + ".");
    }
    return sentences;
  }

  /** The means of the known failure, of grey, and of the best upper bound on failure. */
  private record Mean(double failure, double grey, double most) {
    static Mean of(Collection<RowFigures> tests) {
      double failure = 0;
      double grey = 0;
      double most = 0;
      for (RowFigures test : tests) {
        failure += test.failure() / tests.size();
        grey += test.grey() / tests.size();
        most += test.mostFailure() / tests.size();
      }
      return new Mean(failure, grey, most);
    }

    private boolean isSampled() {
      return most < (failure + grey) * (1 - ROUNDING);
    }

    String range() {
      return Figures.percent(failure)
          + (grey == 0 ? "" : " to " + Figures.percent(Math.min(1, most)))
          + (isSampled() ? " (sampled)" : "");
    }

    String text() {
      return isSampled() || grey == 0
          ? range()
          : Figures.percent(failure) + ", and a further " + Figures.percent(grey) + " is grey";
    }
  }

  /** The failures a day of the tests that state their uses. */
  private record Daily(double known, double grey, int tests) {
    static Daily of(Collection<RowFigures> tests) {
      double known = 0;
      double grey = 0;
      int stated = 0;
      for (RowFigures test : tests) {
        known += test.usesPerDay() * test.failure();
        grey += test.usesPerDay() * test.grey();
        stated += test.usesPerDay() > 0 ? 1 : 0;
      }
      return new Daily(known, grey, stated);
    }

    String text() {
      return ChangeWording.failuresPerDay(known, grey);
    }
  }

  /** Empty without a baseline. */
  private String trends() {
    int[] counts = new int[Change.Trend.values().length];
    for (RowFigures report : reports) {
      if (report.trend() != null) {
        counts[report.trend().ordinal()]++;
      }
    }
    List<String> parts = new ArrayList<>();
    for (Change.Trend trend : Change.Trend.values()) {
      if (counts[trend.ordinal()] > 0) {
        parts.add(
            Figures.count(counts[trend.ordinal()])
                + switch (trend) {
                  case WORSE -> " worse";
                  case BETTER -> " better";
                  case SAME -> " the same";
                  case UNSURE -> " with no sure change";
                  case INCOMPARABLE -> " not comparable";
                });
      }
    }
    return String.join(", ", parts);
  }

  /** The results that are surely worse than their baselines, the largest rise first. */
  Table worse() {
    List<RowFigures> worse = new ArrayList<>();
    for (RowFigures report : reports) {
      if (report.trend() == Change.Trend.WORSE) {
        worse.add(report);
      }
    }
    Table table = new Table("Test", ">Known failure before", ">Now");
    if (!worse.isEmpty()) {
      worse.sort(Comparator.comparingDouble(report -> report.failureBefore() - report.failure()));
      for (RowFigures report : worse.subList(0, Math.min(MOST_ROWS, worse.size()))) {
        table.row(
            report.shortName() + (report.profile().isEmpty() ? "" : " (" + report.profile() + ")"),
            Figures.percent(report.failureBefore()),
            Figures.percent(report.failure()));
      }
    }
    return table;
  }

  /**
   * The source lines that fail most: by failures per day, and then by their highest probability in
   * any test.
   */
  Table faults() {
    Map<String, Line> lines = new LinkedHashMap<>();
    boolean daily = false;
    for (RowFigures report : reports) {
      daily |= report.usesPerDay() > 0;
      if (!report.faults().isEmpty()) {
        enter(report, lines);
      }
    }
    Table table =
        daily
            ? new Table("Where", "What", "Tests", ">Of a test's uses", ">A day")
            : new Table("Where", "What", "Tests", ">Of a test's uses");
    if (lines.isEmpty()) {
      return table;
    }
    List<Line> ranked = new ArrayList<>(lines.values());
    ranked.sort(
        Comparator.comparingDouble(Line::perDay).thenComparingDouble(line -> line.mass).reversed());
    for (Line line : ranked.subList(0, Math.min(MOST_ROWS, ranked.size()))) {
      List<String> cells =
          new ArrayList<>(
              List.of(
                  line.place.isEmpty()
                      ? "no one line"
                      : line.place.replaceFirst(".*\\((.*)\\)", "$1"),
                  Wording.some(line.kinds, MOST_NAMES),
                  Wording.some(line.names.values(), MOST_NAMES),
                  line.mass == 0
                      ? "seen in a real run"
                      : line.qualifier() + Figures.percent(line.mass)));
      if (daily) {
        cells.add(line.perDay() == 0 ? "" : line.qualifier() + Figures.expected(line.perDay()));
      }
      table.row(cells.toArray(new String[0]));
    }
    return table;
  }

  private static void enter(RowFigures report, Map<String, Line> lines) {
    Map<String, Double> masses = new LinkedHashMap<>();
    for (RowFigures.Place fault : report.faults()) {
      // Failures without a line, such as deadlocks, are not known to be the same in two tests.
      String key = fault.line().isEmpty() ? report.test() + " " + fault.what() : fault.line();
      Line line = lines.computeIfAbsent(key, unused -> new Line(fault.line()));
      double mass = masses.merge(key, fault.mass(), Double::sum);
      line.kinds.add(fault.what());
      line.names.put(report.test(), report.shortName());
      line.perDayByTest.merge(report.test(), mass * report.usesPerDay(), Math::max);
      line.mass = Math.max(line.mass, mass);
      line.estimated |= fault.estimated();
      line.partial |= report.grey() > 0;
    }
  }
}
