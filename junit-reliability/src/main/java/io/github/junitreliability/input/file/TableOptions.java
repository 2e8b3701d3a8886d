package io.github.junitreliability.input.file;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.syntax.ConfigurationException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What an annotation says about how to read a table.
 *
 * @param columns the column for each input, or for each part of a log
 * @param weights the column that weighs the rows, {@link #NONE}, or empty to find it by its name
 */
public record TableOptions(Map<String, String> columns, String weights, boolean skipInvalidRows) {
  /** Stands where a column's name would. */
  public static final String NONE = "none";

  public static final TableOptions DEFAULT = new TableOptions(Map.of(), "", false);

  /** The options with these attributes, whose columns are written like {@code amount = total}. */
  public static TableOptions of(String[] columns, String weights, boolean skipInvalidRows) {
    Map<String, String> named = new LinkedHashMap<>();
    for (String entry : List.of(columns)) {
      String[] sides = entry.split("=", 2);
      if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
        throw new ConfigurationException(
            "write the columns entry " + quote(entry) + " like \"amount = total_cents\".");
      }
      if (named.put(sides[0].strip(), sides[1].strip()) != null) {
        throw new ConfigurationException(
            "columns names " + quote(sides[0].strip()) + " twice. Keep one.");
      }
    }
    return new TableOptions(Collections.unmodifiableMap(named), weights.strip(), skipInvalidRows);
  }

  /** Refuses options where there is no table that they could apply to. */
  public void requireDefault(String place) {
    if (!columns.isEmpty() || !weights.isEmpty() || skipInvalidRows) {
      throw new ConfigurationException(
          place,
          "columns, weights and skipInvalidRows are for a table, such as a .csv file. Remove them.");
    }
  }

  /** The {@link DataTable#key}s of the inputs, or parts of a log, that {@code columns} names. */
  public List<String> namedKeys() {
    return columns.keySet().stream().map(DataTable::key).toList();
  }
}
