package io.github.junitreliability.report.format;

import java.util.ArrayList;
import java.util.List;

/** Rows of text under column headings, which both the console message and the HTML page render. */
public final class Table {
  private static final String RIGHT = ">";

  private final List<String> headings = new ArrayList<>();
  private final List<Boolean> numeric = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  /** A heading that starts with {@code >} is that of a column of numbers. */
  public Table(String... columns) {
    for (String column : columns) {
      numeric.add(column.startsWith(RIGHT));
      headings.add(column.startsWith(RIGHT) ? column.substring(1) : column);
    }
  }

  public void row(String... cells) {
    rows.add(List.of(cells));
  }

  public List<String> headings() {
    return headings;
  }

  public List<List<String>> rows() {
    return rows;
  }

  public boolean isNumeric(int column) {
    return numeric.get(column);
  }

  /** The headings and the rows, padded into columns. */
  public List<String> lines() {
    List<List<String>> all = new ArrayList<>(rows);
    all.add(0, headings);
    int[] widths = new int[headings.size()];
    for (List<String> row : all) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], Wording.oneLine(row.get(i)).length());
      }
    }
    List<String> lines = new ArrayList<>();
    for (List<String> row : all) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String cell = Wording.oneLine(row.get(i));
        String padding = " ".repeat(widths[i] - cell.length());
        line.append("  ").append(isNumeric(i) ? padding + cell : cell + padding);
      }
      lines.add(line.toString().stripTrailing());
    }
    return lines;
  }
}
