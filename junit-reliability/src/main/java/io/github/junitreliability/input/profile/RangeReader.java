package io.github.junitreliability.input.profile;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.domain.Layout.Leaf;
import io.github.junitreliability.input.domain.ValuePrinter;
import io.github.junitreliability.input.file.CsvTable;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.ScenarioEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.fraction.BigFraction;

/** Reads a table of ranges and weights as scenarios. */
final class RangeReader {
  private static final int LONGEST_CELL = 200;
  private static final String NUMBER = "([-+−]?\\d++(?:[.,' ]\\d++)*+)";
  private static final Pattern BETWEEN =
      Pattern.compile(NUMBER + " ?(?:\\.\\.\\.?|…|(?i:to)|[-–—]) ?" + NUMBER);
  private static final Pattern BOUND = Pattern.compile("(<=|>=|[<>≤≥]) ?" + NUMBER);
  private static final Set<String> ANYTHING = Set.of("*", "any");
  private static final Set<String> OTHERWISE = Set.of("else", "other");

  private final ProfileTable table;

  private RangeReader(ProfileTable table) {
    this.table = table;
  }

  /** Whether a cell stands for more than one value. */
  static boolean isRange(Leaf leaf, String cell) {
    if (isWord(leaf, cell, ANYTHING) || isWord(leaf, cell, OTHERWISE)) {
      return true;
    }
    return ProfileTable.isNumeric(leaf)
        && cell.length() <= LONGEST_CELL
        && (BETWEEN.matcher(cell).matches() || BOUND.matcher(cell).matches());
  }

  private static boolean isWord(Leaf leaf, String cell, Set<String> words) {
    return words.contains(cell.toLowerCase(Locale.ROOT)) && leaf.domain().codeOf(cell).isEmpty();
  }

  static List<ScenarioEntry> scenarios(ProfileTable table) {
    if (!table.hasWeights()) {
      throw table.error(
          "no column gives the rows' weights. Name one probability, percent, weight or count.");
    }
    record Line(String condition, BigFraction weight, String place) {}
    RangeReader reader = new RangeReader(table);
    List<Line> lines = new ArrayList<>();
    table.forEachRow(
        row -> {
          if (lines.size() == Scenarios.MOST) {
            throw new ConfigurationException(
                "a table has at most "
                    + Scenarios.MOST
                    + " rows of ranges. Give observations and bins instead.");
          }
          lines.add(new Line(reader.condition(row), table.weight(row), row.place()));
        });
    BigFraction total = lines.stream().map(Line::weight).reduce(BigFraction.ZERO, BigFraction::add);
    table.checkTotal(total);
    return lines.stream()
        .map(line -> ScenarioEntry.of(line.condition(), line.weight().divide(total), line.place()))
        .toList();
  }

  private String condition(CsvTable.Row row) {
    if (table.condition().isPresent()) {
      return row.cell(table.condition().getAsInt());
    }
    StringJoiner parts = new StringJoiner(" && ").setEmptyValue("true");
    for (ProfileTable.Columns input : table.inputs()) {
      String cell = row.cell(input.lower());
      if (isWord(input.leaf(), cell, OTHERWISE)) {
        requireNothingElse(row);
        return "else";
      }
      String part =
          input.lower() == input.upper()
              ? range(input.leaf(), cell)
              : between(input.leaf(), cell, row.cell(input.upper()));
      if (!part.isEmpty()) {
        parts.add(part);
      }
    }
    return parts.toString();
  }

  private void requireNothingElse(CsvTable.Row row) {
    for (ProfileTable.Columns input : table.inputs()) {
      for (String cell : List.of(row.cell(input.lower()), row.cell(input.upper()))) {
        if (!isOpen(input.leaf(), cell) && !isWord(input.leaf(), cell, OTHERWISE)) {
          throw new ConfigurationException(
              "else stands for all that the other rows leave. Remove " + quote(cell) + ".");
        }
      }
    }
  }

  private static boolean isOpen(Leaf leaf, String cell) {
    return cell.isEmpty() || isWord(leaf, cell, ANYTHING);
  }

  /** The condition of a cell; empty if it has none. */
  private String range(Leaf leaf, String cell) {
    String name = leaf.variable().name();
    if (isOpen(leaf, cell)) {
      return "";
    }
    if (!isRange(leaf, cell)) {
      return name + " == " + ValuePrinter.literal(leaf.domain().valueAt(table.code(leaf, cell)));
    }
    Matcher bound = BOUND.matcher(cell);
    if (bound.matches()) {
      return name
          + " "
          + bound.group(1).replace("≤", "<=").replace("≥", ">=")
          + " "
          + number(leaf, bound.group(2));
    }
    Matcher between = BETWEEN.matcher(cell);
    return between.matches() ? between(leaf, between.group(1), between.group(2)) : "";
  }

  private String between(Leaf leaf, String lower, String upper) {
    String name = leaf.variable().name();
    if (isOpen(leaf, upper)) {
      return isOpen(leaf, lower) ? "" : name + " >= " + number(leaf, lower);
    }
    return (isOpen(leaf, lower) ? "" : number(leaf, lower) + " <= ")
        + name
        + " <= "
        + number(leaf, upper);
  }

  private String number(Leaf leaf, String cell) {
    return table
        .number(leaf, cell)
        .orElseThrow(
            () ->
                new ConfigurationException(
                    "the bound " + quote(cell) + " is not a number. Correct it."))
        .stripTrailingZeros()
        .toPlainString();
  }
}
