package io.github.junitreliability.input.file;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses the numbers of a table, written with a decimal point or comma and with or without
 * grouping. An ambiguous cell such as {@code 1,234} is read in the style of the table's other
 * numbers.
 */
public final class Numerals {
  private static final int LONGEST = 100;
  private static final Pattern WITH_POINT = style(',', '.');
  private static final Pattern WITH_COMMA = style('.', ',');
  private static final Pattern NUMBER = Pattern.compile("\\d++(?:[.,]\\d++)*+");

  private final DataTable table;
  private final Collection<Integer> columns;
  private @Nullable Set<Pattern> shown;

  /** The numbers in some columns of a table. */
  public Numerals(DataTable table, Collection<Integer> columns) {
    this.table = table;
    this.columns = columns;
  }

  private static Pattern style(char group, char mark) {
    return Pattern.compile(
        "([+-]?(?:[1-9]\\d{0,2}(?:[%s '’]\\d{3})+|\\d*))(?:[%s](\\d*))?([eE][+-]?\\d+)?"
            .formatted(group, mark));
  }

  /**
   * The number in a cell, if it is one.
   *
   * @param whole whether the column has only whole numbers
   */
  public Optional<BigDecimal> number(String cell, boolean whole) {
    if (cell.length() > LONGEST) {
      return Optional.empty();
    }
    if (isPlain(cell)) {
      return Decimals.parse(cell);
    }
    String text =
        Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('−', '-').replace('–', '-');
    Optional<BigDecimal> point = read(WITH_POINT, text);
    Optional<BigDecimal> comma = read(WITH_COMMA, text);
    if (point.isEmpty() || comma.isEmpty() || point.equals(comma)) {
      return point.or(() -> comma);
    }
    Set<Pattern> styles = stylesShown();
    if (styles.size() == 1) {
      return styles.contains(WITH_POINT) ? point : comma;
    }
    if (styles.isEmpty() && table.delimiter() == ',' && (whole || text.contains("."))) {
      return point;
    }
    if (styles.isEmpty() && table.delimiter() == ';' && whole && !text.endsWith("000")) {
      return text.contains(".") ? comma : point;
    }
    throw new ConfigurationException(
        "%s may be %s or %s. Save numbers without grouping, and decimals with other than three places."
            .formatted(quote(cell), point.get().toPlainString(), comma.get().toPlainString()));
  }

  /** Whether a cell has just digits and signs, and so is the same in every style. */
  public static boolean isPlain(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) != '-' && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
        return false;
      }
    }
    return true;
  }

  private static Optional<BigDecimal> read(Pattern style, String text) {
    Matcher parts = style.matcher(text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    return Decimals.parse(
        parts.group(1).replaceAll("[^-\\d]", "")
            + (parts.group(2) == null ? "" : "." + parts.group(2))
            + (parts.group(3) == null ? "" : parts.group(3)));
  }

  /** The styles of the table's unambiguous numbers. */
  private Set<Pattern> stylesShown() {
    if (shown == null) {
      Set<Pattern> found = new HashSet<>();
      table.forEachRow(
          row -> {
            for (int column : columns) {
              String cell = row.cell(column);
              for (Matcher number = NUMBER.matcher(cell.length() > LONGEST ? "" : cell);
                  number.find(); ) {
                boolean point = WITH_POINT.matcher(number.group()).matches();
                if (point != WITH_COMMA.matcher(number.group()).matches()) {
                  found.add(point ? WITH_POINT : WITH_COMMA);
                }
              }
            }
          });
      shown = found;
    }
    return shown;
  }

  /** A weight: a number that is not negative, a percentage or a fraction. */
  BigFraction weight(String cell, boolean whole) {
    boolean percent = cell.endsWith("%");
    String[] parts = cell.substring(0, cell.length() - (percent ? 1 : 0)).split("/", -1);
    Optional<BigDecimal> top = number(parts[0].strip(), whole && !percent);
    Optional<BigDecimal> bottom =
        parts.length == 2 ? number(parts[1].strip(), true) : Optional.of(BigDecimal.ONE);
    if (parts.length > 2
        || top.isEmpty()
        || bottom.isEmpty()
        || top.get().signum() < 0
        || bottom.get().signum() <= 0) {
      throw new ConfigurationException(
          quote(cell) + " is not a weight. Write it like 3, 0.2, 20% or 1/5.");
    }
    BigFraction weight = Decimals.fraction(top.get());
    return parts.length == 1 && !percent
        ? weight
        : weight.divide(Decimals.fraction(bottom.get())).divide(percent ? 100 : 1);
  }
}
