package io.github.junitreliability.input.file;

import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A row of a {@link DataTable} that is not blank. It moves on to the next row once its reader has
 * returned.
 */
public final class DataRow {
  private static final Set<String> NULLS = Set.of("", "null", "NULL", "\\N");

  private final TextFile file;
  private final boolean marksNulls;
  private final StoredColumn.Cell[] cells;
  private int line;
  private int size;
  private int totalLabel;

  DataRow(TextFile file, boolean marksNulls, StoredColumn.Cell[] cells) {
    this.file = file;
    this.marksNulls = marksNulls;
    this.cells = cells;
  }

  void moveTo(int line, int size, int totalLabel) {
    this.line = line;
    this.size = size;
    this.totalLabel = totalLabel;
  }

  /** A cell; empty where the row has none. */
  public String cell(int column) {
    return Objects.requireNonNullElse(text(column), "");
  }

  private @Nullable String text(int column) {
    return column < cells.length ? cells[column].text() : null;
  }

  /** A small number that only equal cells of the column have; negative if this one has none. */
  int number(int column) {
    return cells[column].number();
  }

  /** Whether a cell stands for no value, where an input may have none. */
  public boolean isNull(int column) {
    return marksNulls ? text(column) == null : NULLS.contains(cell(column));
  }

  /** Whether its format tells a missing value from a text, as JSON does. */
  public boolean marksNulls() {
    return marksNulls;
  }

  /** The number of its cells, which may be more than the header has. */
  public int size() {
    return size;
  }

  /** The column in which it starts like a spreadsheet's row of sums; -1 if it does not. */
  public int totalLabel() {
    return totalLabel;
  }

  public TextFile file() {
    return file;
  }

  public int line() {
    return line;
  }

  /** The row's file and line, for a message. */
  public String place() {
    return file.place(line);
  }
}
