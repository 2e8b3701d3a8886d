package io.github.junitreliability.input.profile;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.file.DataRow;
import io.github.junitreliability.input.scalar.Literals;
import io.github.junitreliability.input.scalar.OrderedType;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.ScenarioEntry;
import io.github.junitreliability.input.type.ScalarType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a table of ranges and weights as scenarios. */
final class RangeReader {
  private static final int LONGEST_CELL = 200;
  private static final String NUMBER = "([-+−]?\\d++(?:[.,' ]\\d++)*+)";
  private static final Pattern BETWEEN =
      Pattern.compile(NUMBER + " ?(?:\\.\\.\\.?|…|(?i:to)|[-–—]) ?" + NUMBER);
  private static final Pattern BOUND = Pattern.compile("(<=|>=|[<>≤≥]) ?" + NUMBER);
  private static final Pattern AT_LEAST = Pattern.compile(NUMBER + " ?\\+");

  /** The ends are parted by a semicolon, by a comma and a space, or by the only comma. */
  private static final Pattern INTERVAL =
      Pattern.compile("([\\[(\\]])(?:([^;]+);([^;]+)|(.+?), (.+)|([^,]+),([^,]+))([\\])\\[])");

  private static final Pattern INFINITY = Pattern.compile("(?i)[-+−]?(inf|infinity|∞)");
  private static final Pattern BETWEEN_TIMES = Pattern.compile("(.+?) ?(?:\\.\\.| to ) ?(.+)");
  private static final Pattern BOUND_TIME = Pattern.compile("(<=|>=|[<>≤≥]) ?(.+)");
  private static final Set<String> ANYTHING = Set.of("*", "any");
  private static final Set<String> OTHERWISE = Set.of("else", "other");

  private final ProfileTable table;

  private RangeReader(ProfileTable table) {
    this.table = table;
  }

  /** Whether a cell stands for more than one value. */
  static boolean isRange(ScalarType leaf, String cell) {
    if (isWord(leaf, cell, ANYTHING) || isWord(leaf, cell, OTHERWISE)) {
      return true;
    }
    return (TableCells.isNumeric(leaf) || isTime(leaf))
        && cell.length() <= LONGEST_CELL
        && (betweenOf(leaf).matcher(cell).matches()
            || boundOf(leaf).matcher(cell).matches()
            || INTERVAL.matcher(cell).matches()
            || AT_LEAST.matcher(cell).matches());
  }

  private static boolean isTime(ScalarType leaf) {
    return OrderedType.of(leaf.type()).filter(kind -> !kind.isNumber()).isPresent();
  }

  private static Pattern betweenOf(ScalarType leaf) {
    return isTime(leaf) ? BETWEEN_TIMES : BETWEEN;
  }

  private static Pattern boundOf(ScalarType leaf) {
    return isTime(leaf) ? BOUND_TIME : BOUND;
  }

  private static boolean isWord(ScalarType leaf, String cell, Set<String> words) {
    return words.contains(cell.toLowerCase(Locale.ROOT)) && leaf.domain().codeOf(cell).isEmpty();
  }

  static List<ScenarioEntry> scenarios(ProfileTable table) {
    table.requireEveryRow();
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

  private String condition(DataRow row) {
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
    for (WholeColumn whole : table.wholes()) {
      String cell = row.cell(whole.position());
      if (OTHERWISE.contains(cell)
          && whole.content().filter(it -> !isWord(it, cell, OTHERWISE)).isEmpty()) {
        requireNothingElse(row);
        return "else";
      }
      if (!cell.isEmpty() && !cell.equals("*")) {
        String part =
            whole.isAbsent(row)
                ? whole.name() + " == null"
                : whole
                    .content()
                    .map(it -> range(it, cell))
                    .orElse(whole.name() + " == " + Literals.of(cell));
        parts.add(part.isEmpty() ? "true" : part);
      }
    }
    return parts.toString();
  }

  private void requireNothingElse(DataRow row) {
    for (ProfileTable.Columns input : table.inputs()) {
      for (String cell : List.of(row.cell(input.lower()), row.cell(input.upper()))) {
        if (!isOpen(input.leaf(), cell) && !isWord(input.leaf(), cell, OTHERWISE)) {
          throw new ConfigurationException(
              "else stands for all that the other rows leave. Remove " + quote(cell) + ".");
        }
      }
    }
  }

  private static boolean isOpen(ScalarType leaf, String cell) {
    return cell.isEmpty() || isWord(leaf, cell, ANYTHING);
  }

  /** The condition of a cell; empty if it has none. */
  private String range(ScalarType leaf, String cell) {
    String name = leaf.variable().name();
    if (isOpen(leaf, cell)) {
      return "";
    }
    if (!isRange(leaf, cell)) {
      String value = Literals.of(leaf.domain().valueAt(table.cells().code(leaf, cell)));
      return name + " == " + (isTime(leaf) ? Literals.of(value) : value);
    }
    Matcher interval = INTERVAL.matcher(cell);
    if (interval.matches()) {
      return interval(leaf, interval);
    }
    Matcher atLeast = AT_LEAST.matcher(cell);
    if (atLeast.matches()) {
      return name + " >= " + number(leaf, atLeast.group(1));
    }
    Matcher bound = boundOf(leaf).matcher(cell);
    if (bound.matches()) {
      return name
          + " "
          + bound.group(1).replace("≤", "<=").replace("≥", ">=")
          + " "
          + number(leaf, bound.group(2));
    }
    Matcher between = betweenOf(leaf).matcher(cell);
    return between.matches() ? between(leaf, between.group(1), between.group(2)) : "";
  }

  private String interval(ScalarType leaf, Matcher parts) {
    int first = parts.group(2) != null ? 2 : parts.group(4) != null ? 4 : 6;
    String lower = parts.group(first).strip();
    String upper = parts.group(first + 1).strip();
    String name = leaf.variable().name();
    StringJoiner ends = new StringJoiner(" && ");
    if (!INFINITY.matcher(lower).matches()) {
      ends.add(name + (parts.group(1).equals("[") ? " >= " : " > ") + number(leaf, lower));
    }
    if (!INFINITY.matcher(upper).matches()) {
      ends.add(name + (parts.group(8).equals("]") ? " <= " : " < ") + number(leaf, upper));
    }
    return ends.toString();
  }

  private String between(ScalarType leaf, String lower, String upper) {
    String name = leaf.variable().name();
    if (isOpen(leaf, upper)) {
      return isOpen(leaf, lower) ? "" : name + " >= " + number(leaf, lower);
    }
    return (isOpen(leaf, lower) ? "" : number(leaf, lower) + " <= ")
        + name
        + " <= "
        + number(leaf, upper);
  }

  private String number(ScalarType leaf, String cell) {
    if (isTime(leaf)) {
      return Literals.of(cell);
    }
    return table
        .cells()
        .number(leaf, cell)
        .orElseThrow(
            () ->
                new ConfigurationException(
                    "the bound " + quote(cell) + " is not a number. Correct it."))
        .stripTrailingZeros()
        .toPlainString();
  }
}
