package io.github.junitreliability.report.csv;

import io.github.junitreliability.report.format.Table;
import io.github.junitreliability.report.format.Tables;
import io.github.junitreliability.result.Depth;
import io.github.junitreliability.result.Masses;
import io.github.junitreliability.result.UsageStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Writes the depth table and the estimates of statistical usage testing as CSV. They hold only
 * numbers, so nothing needs quoting and no cell is a formula.
 */
public final class CsvSeries {
  private CsvSeries() {}

  public static String depths(List<Depth> depths, Masses whole) {
    Table table = Tables.depths(depths, whole);
    StringBuilder csv = new StringBuilder(String.join(",", table.headings())).append('\n');
    for (List<String> row : table.rows()) {
      csv.append(String.join(",", row)).append('\n');
    }
    return csv.toString();
  }

  /** A row for each point of the run; an estimate that is not defined yet is an empty cell. */
  public static String series(List<UsageStatistics.Estimates> series) {
    StringBuilder csv = new StringBuilder();
    for (UsageStatistics.Estimates estimates : series) {
      Map<String, Number> columns = columns(estimates);
      if (csv.isEmpty()) {
        csv.append(String.join(",", columns.keySet())).append('\n');
      }
      StringJoiner row = new StringJoiner(",", "", "\n");
      for (Number value : columns.values()) {
        row.add(Double.isFinite(value.doubleValue()) ? value.toString() : "");
      }
      csv.append(row);
    }
    return csv.toString();
  }

  /** The estimates by the names that they have in both CSV and JSON. */
  public static Map<String, Number> columns(UsageStatistics.Estimates estimates) {
    Map<String, Number> columns = new LinkedHashMap<>();
    columns.put("uses", estimates.uses());
    columns.put("failures", estimates.failures());
    columns.put("stateCoverage", estimates.stateCoverage());
    columns.put("arcCoverage", estimates.arcCoverage());
    columns.put("discriminant", estimates.discriminant());
    columns.put("reliability", estimates.reliability());
    columns.put("stepsBetweenFailures", estimates.stepsBetweenFailures());
    columns.put("millerSayre", estimates.millerSayre());
    columns.put("lower", estimates.lower());
    columns.put("upper", estimates.upper());
    return columns;
  }
}
