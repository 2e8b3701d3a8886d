package io.github.junitreliability.input.profile;

import io.github.junitreliability.input.file.DataRow;
import io.github.junitreliability.input.file.DataTable;
import io.github.junitreliability.input.syntax.ConfigurationException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells a table's rows of sums, and its row of units, from its data. */
final class SummaryRows {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)(?!null$|nan$|n/?a$|none$)[(\\[]?[\\p{L}\\p{Sc}%°][\\p{L}\\p{Sc}%°/²³ .]{0,15}[)\\]]?");

  private final DataTable table;
  private final List<ProfileTable.Columns> inputs;
  private final List<WholeColumn> wholes;
  private final boolean weighted;
  private final int unitsLine;
  private @Nullable Boolean loneTotal;

  SummaryRows(
      DataTable table,
      List<ProfileTable.Columns> inputs,
      List<WholeColumn> wholes,
      boolean weighted) {
    this.table = table;
    this.inputs = inputs;
    this.wholes = wholes;
    this.weighted = weighted;
    this.unitsLine =
        table.head(row -> hasUnits(row) ? row.line() : -1).stream().findFirst().orElse(-1);
    if (unitsLine >= 0) {
      table.assume(
          table.place(unitsLine) + " holds the columns' units, which are those of the inputs");
    }
  }

  private boolean hasUnits(DataRow row) {
    boolean any = false;
    for (ProfileTable.Columns input : inputs) {
      String cell = row.cell(input.lower());
      if (input.leaf().domain().codeOf(cell).isPresent()
          || RangeReader.isRange(input.leaf(), cell)) {
        return false;
      }
      any |= TableCells.isNumeric(input.leaf()) && UNIT.matcher(cell).matches();
    }
    return any
        && !row.marksNulls()
        && row.totalLabel() < 0
        && IntStream.range(0, row.size())
            .allMatch(column -> row.cell(column).chars().noneMatch(Character::isDigit));
  }

  boolean isData(DataRow row) {
    if (!isLabelled(row)) {
      return row.line() != unitsLine;
    }
    // What could be no observation leaves no doubt.
    if (inputs.stream()
            .anyMatch(
                input -> input.lower() == row.totalLabel() || row.cell(input.lower()).isEmpty())
        || (inputs.isEmpty() && wholes.isEmpty())) {
      return false;
    }
    boolean sum = !isText(row) && (weighted || hasLoneTotal());
    String label = ConfigurationException.quote(row.cell(row.totalLabel()));
    table.assume(
        "what is labelled %s in %s is %s"
            .formatted(
                label,
                row.file().name(),
                sum ? "a sum of other rows (else rename it)" : "an observation (else remove it)"));
    return !sum;
  }

  private boolean isLabelled(DataRow row) {
    int column = row.totalLabel();
    return column >= 0
        && inputs.stream()
            .noneMatch(
                input ->
                    input.lower() == column
                        && input.leaf().domain().codeOf(row.cell(column)).isPresent());
  }

  private boolean isText(DataRow row) {
    return wholes.stream()
        .anyMatch(whole -> whole.position() == row.totalLabel() && isText(whole, row));
  }

  /** Whether a label is a value of an input that is no scalar, such as a string. */
  private static boolean isText(WholeColumn whole, DataRow row) {
    try {
      whole.codes(
          row,
          (leaf, cell) ->
              leaf.domain().codeOf(cell).orElseThrow(() -> new ConfigurationException(cell)));
      return true;
    } catch (ConfigurationException e) {
      return false;
    }
  }

  /** Whether just one row has such a label, and it is the first or the last. */
  private boolean hasLoneTotal() {
    if (loneTotal == null) {
      List<Long> labelled = new ArrayList<>();
      long[] count = {0};
      table.forEachRow(
          row -> {
            count[0]++;
            if (labelled.size() < 2 && isLabelled(row)) {
              labelled.add(count[0]);
            }
          });
      loneTotal = labelled.equals(List.of(1L)) || labelled.equals(List.of(count[0]));
    }
    return loneTotal;
  }
}
