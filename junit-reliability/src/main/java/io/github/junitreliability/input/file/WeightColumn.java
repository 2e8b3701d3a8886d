package io.github.junitreliability.input.file;

import io.github.junitreliability.fraction.BigFraction;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The column of a table that says how likely each row is.
 *
 * @param absolute whether its cells are probabilities rather than relative weights
 */
public record WeightColumn(int position, String name, boolean absolute) {
  private static final Set<String> COUNTS = Set.of("count", "frequency");
  private static final Set<String> PERCENTAGES = Set.of("percent", "percentage", "%");
  private static final Set<String> PROBABILITIES = Set.of("probability", "share");

  /** The {@link CsvTable#key}s of such a column. */
  public static final Set<String> KEYS =
      Stream.of(COUNTS, PERCENTAGES, PROBABILITIES, Set.of("weight"))
          .flatMap(Set::stream)
          .collect(Collectors.toUnmodifiableSet());

  /** The table's column of weights, if it has one whose key is not taken by something else. */
  public static Optional<WeightColumn> find(CsvTable table, Set<String> taken) {
    Set<String> keys = new HashSet<>(KEYS);
    keys.removeAll(taken);
    return table.column(keys).stream()
        .mapToObj(
            position -> {
              String name = table.header().get(position);
              String key = CsvTable.key(name);
              return new WeightColumn(
                  position, name, PERCENTAGES.contains(key) || PROBABILITIES.contains(key));
            })
        .findFirst();
  }

  /** Whether its cells say how often a row was observed. */
  public boolean counts() {
    return COUNTS.contains(CsvTable.key(name));
  }

  /** A row's weight. */
  public BigFraction of(CsvTable.Row row, Numerals numerals) {
    String cell = row.cell(position);
    String key = name.toLowerCase(Locale.ROOT);
    boolean inPercent =
        absolute && (key.contains("%") || key.contains("percent")) && !cell.endsWith("%");
    BigFraction weight = numerals.weight(cell, COUNTS.contains(key));
    return inPercent ? weight.divide(100) : weight;
  }
}
