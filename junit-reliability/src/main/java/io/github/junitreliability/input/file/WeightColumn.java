package io.github.junitreliability.input.file;

import io.github.junitreliability.fraction.BigFraction;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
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

  private static final Pattern PHYSICAL =
      Pattern.compile("(?i)[(\\[]([km]?g|grams?|t|lbs?|oz|[kmg]?hz)[)\\]]$");
  private static final Pattern WORD = Pattern.compile("[\\p{L}&&[^eE]]");

  /** The {@link DataTable#key}s of such a column. */
  public static final Set<String> KEYS =
      Stream.of(COUNTS, PERCENTAGES, PROBABILITIES, Set.of("weight"))
          .flatMap(Set::stream)
          .collect(Collectors.toUnmodifiableSet());

  /**
   * The table's column of weights: the one that its options name, or one whose key is not taken by
   * something else.
   */
  public static Optional<WeightColumn> find(DataTable table, Set<String> taken) {
    String named = table.options().weights();
    if (!named.isEmpty()) {
      return named.equals(TableOptions.NONE)
          ? Optional.empty()
          : Optional.of(at(table, table.named(named)));
    }
    Set<String> keys = new HashSet<>(KEYS);
    keys.removeAll(taken);
    List<String> present = table.keys();
    for (int column = 0; column < present.size(); column++) {
      if (keys.contains(present.get(column)) && measuresSomethingElse(table, column)) {
        keys.remove(present.get(column));
      }
    }
    return table.column(keys).stream().mapToObj(position -> at(table, position)).findFirst();
  }

  private static WeightColumn at(DataTable table, int position) {
    String name = table.header().get(position);
    String key = DataTable.key(name);
    return new WeightColumn(
        position, name, PERCENTAGES.contains(key) || PROBABILITIES.contains(key));
  }

  /** Whether a column has a physical unit, or words such as "monthly" and "3 kg". */
  private static boolean measuresSomethingElse(DataTable table, int column) {
    List<String> cells =
        table.head(row -> row.cell(column)).stream().filter(cell -> !cell.isEmpty()).toList();
    return PHYSICAL.matcher(table.header().get(column)).find()
        || (!cells.isEmpty() && cells.stream().allMatch(cell -> WORD.matcher(cell).find()));
  }

  /** Whether its cells say how often a row was observed. */
  public boolean counts() {
    return !absolute && !DataTable.key(name).equals("weight");
  }

  /** A row's weight. */
  public BigFraction of(DataRow row, Numerals numerals) {
    String cell = row.cell(position);
    String key = name.toLowerCase(Locale.ROOT);
    boolean inPercent =
        absolute && (key.contains("%") || key.contains("percent")) && !cell.endsWith("%");
    BigFraction weight = numerals.weight(cell, COUNTS.contains(key));
    return inPercent ? weight.divide(100) : weight;
  }
}
