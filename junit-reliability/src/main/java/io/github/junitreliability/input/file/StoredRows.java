package io.github.junitreliability.input.file;

import io.github.junitreliability.input.syntax.ConfigurationException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The parsed rows of a table, in a few bytes each, for all tests that read it. */
final class StoredRows {
  /** The cells of so many rows are all kept, since they tell what the columns are. */
  static final int WHOLE_ROWS = 100;

  private static final int MOST_ROWS = 100_000_000;
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?totals?:?|sum:?");

  private final TextFile file;
  private final boolean marksNulls;
  private final Varints store = new Varints();
  private final List<StoredColumn> columns = new ArrayList<>();

  /** The numbers of the columns that are in the header, in its order. */
  private final List<Integer> shown = new ArrayList<>();

  private final BitSet isShown = new BitSet();
  private int rows;
  private int lastLine;

  /**
   * @param marksNulls whether its format tells a missing value from a text, as JSON does
   */
  StoredRows(TextFile file, boolean marksNulls) {
    this.file = file;
    this.marksNulls = marksNulls;
  }

  /** Adds a column, which has no cell in the rows so far, and returns its number. */
  int addColumn(String name, boolean wanted) {
    columns.add(new StoredColumn(name, wanted));
    return columns.size() - 1;
  }

  /** Puts a column next in the header, unless it is there. */
  void show(int number) {
    if (!isShown.get(number)) {
      isShown.set(number);
      shown.add(number);
    }
  }

  /** Adds a row, with its cells by the numbers of their columns. It may have more than those. */
  void add(RowBuffer row, int line) {
    if (++rows > MOST_ROWS) {
      throw new ConfigurationException(
          file.name(),
          "the table has more than 100 million rows. Join equal rows, or sample them.");
    }
    int label = marksNulls ? -1 : totalLabel(row);
    store.add(line - lastLine);
    store.add(label + 1);
    store.add(row.size());
    lastLine = line;
    for (int i = 0; i < Math.min(row.size(), columns.size()); i++) {
      columns.get(i).write(row, i, rows <= WHOLE_ROWS || label >= 0, store);
    }
  }

  private int totalLabel(RowBuffer row) {
    int first = 0;
    while (row.length(first) == 0) {
      first++;
    }
    int length = row.length(first);
    boolean mayBe =
        "GgSsTt".indexOf(row.charAt(first, 0)) >= 0
            && "LlSsMm:".indexOf(row.charAt(first, length - 1)) >= 0;
    return mayBe && first < columns.size() && TOTAL.matcher(row.text(first)).matches() ? first : -1;
  }

  /** Ends the adding. */
  StoredRows finish() {
    columns.forEach(StoredColumn::finish);
    return this;
  }

  List<String> header() {
    return shown.stream().map(number -> columns.get(number).name).toList();
  }

  int size() {
    return rows;
  }

  /** Whether no cell was left out at a position of the header. */
  boolean isComplete(int position) {
    return columns.get(shown.get(position)).isComplete();
  }

  /** Moves one row through the table, for as long as the reader asks for more. */
  void scan(Predicate<DataRow> reader) {
    Varints.Numbers in = store.numbers();
    StoredColumn.Cell[] cells =
        columns.stream().map(column -> column.new Cell()).toArray(StoredColumn.Cell[]::new);
    DataRow row =
        new DataRow(
            file,
            marksNulls,
            shown.stream().map(number -> cells[number]).toArray(StoredColumn.Cell[]::new));
    int line = 0;
    for (int done = 0; done < rows; done++) {
      line += in.next();
      int label = in.next() - 1;
      int size = in.next();
      for (int i = 0; i < cells.length; i++) {
        if (i < size) {
          cells[i].read(in);
        } else {
          cells[i].skip();
        }
      }
      row.moveTo(line, marksNulls ? shown.size() : size, label);
      if (!reader.test(row)) {
        return;
      }
    }
  }
}
