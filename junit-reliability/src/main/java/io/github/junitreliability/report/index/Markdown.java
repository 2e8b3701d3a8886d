package io.github.junitreliability.report.index;

import io.github.junitreliability.report.format.Table;
import io.github.junitreliability.report.format.Wording;
import java.util.List;

/**
 * Builds a summary in GitHub's Markdown, in which the user's text can neither format nor link nor
 * mention.
 */
final class Markdown {
  private final StringBuilder text = new StringBuilder();

  /** Adds a paragraph or a heading, which is our own text. */
  void paragraph(String markdown) {
    text.append(text.isEmpty() ? "" : "\n").append(markdown).append('\n');
  }

  void table(Table table) {
    text.append("\n| ").append(String.join(" | ", table.headings())).append(" |\n|");
    for (int column = 0; column < table.headings().size(); column++) {
      text.append(table.isNumeric(column) ? "--:|" : "---|");
    }
    for (List<String> row : table.rows()) {
      text.append("\n|");
      for (int column = 0; column < row.size(); column++) {
        text.append(' ')
            .append(table.isNumeric(column) ? row.get(column) : code(row.get(column)))
            .append(" |");
      }
    }
    text.append('\n');
  }

  private static String code(String cell) {
    return "`"
        + Wording.shortened(Wording.oneLine(cell)).replace('`', '\'').replace('|', '¦')
        + "`";
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
