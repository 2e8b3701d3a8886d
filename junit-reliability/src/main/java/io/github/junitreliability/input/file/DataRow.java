package io.github.junitreliability.input.file;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A row of a {@link DataTable} that is not blank.
 *
 * @param marksNulls whether its format tells a missing value from a text, as JSON does
 */
public record DataRow(List<@Nullable String> cells, boolean marksNulls, TextFile file, int line) {
  private static final Set<String> NULLS = Set.of("", "null", "NULL", "\\N");
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?totals?:?|sum:?");

  /** A cell; empty where the row has none. */
  public String cell(int column) {
    return column < cells.size() ? Objects.requireNonNullElse(cells.get(column), "") : "";
  }

  /** Whether a cell stands for no value, where an input may have none. */
  public boolean isNull(int column) {
    return marksNulls
        ? column >= cells.size() || cells.get(column) == null
        : NULLS.contains(cell(column));
  }

  /** The column in which it starts like a spreadsheet's row of sums; -1 if it does not. */
  public int totalLabel() {
    int first = 0;
    while (first < cells.size() && cell(first).isEmpty()) {
      first++;
    }
    String label = cell(first);
    return !marksNulls
            && !label.isEmpty()
            && label.charAt(0) >= 'A'
            && TOTAL.matcher(label).matches()
        ? first
        : -1;
  }

  /** The row's file and line, for a message. */
  public String place() {
    return file.place(line);
  }
}
