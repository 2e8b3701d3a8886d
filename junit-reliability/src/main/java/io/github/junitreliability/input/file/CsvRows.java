package io.github.junitreliability.input.file;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A table as a spreadsheet saves it, or as a database's shell prints it. Among the first lines, the
 * one that names most known columns is the header and determines the delimiter. Lines above it are
 * skipped as a title.
 *
 * @param ruled whether a line is drawn under the header
 */
record CsvRows(
    TextFile file,
    Charset encoding,
    char delimiter,
    List<String> header,
    int headerLine,
    boolean ruled)
    implements TableSyntax {
  private static final int MOST_TITLE_LINES = 50;
  private static final int LONGEST_HEADER = 100_000;

  /** The first that fits is taken. So in a table of one column, a comma stays in its cell. */
  private static final String DELIMITERS = "\t;,|";

  private static final Pattern FOOTER =
      Pattern.compile("\\(\\d+ rows?( affected)?\\)|\\d+ rows? in set.*");

  /** The first lines of a file. */
  private record Start(List<String> lines) {}

  /** The table in a file's text, unless no line has the {@link DataTable#key} of a known column. */
  static Optional<TableSyntax> open(TextFile file, Charset encoding, Predicate<String> isKnown) {
    List<String> lines =
        file.remembered(
                encoding,
                Start.class,
                () -> new Start(file.read(encoding, text -> firstLines(text, MOST_TITLE_LINES))))
            .lines();
    CsvRows best = null;
    long most = 0;

    for (int line = 0; line < lines.size(); line++) {

      for (char delimiter : DELIMITERS.toCharArray()) {
        List<String> cells = split(lines.get(line), delimiter);
        long known = cells.stream().map(DataTable::key).filter(isKnown).distinct().count();
        // A title may be a lone known word too; then the wider line is the header.
        if (known > most
            || (known == most
                && best != null
                && best.header.size() == 1
                && cells.size() > 1
                && !isNumber(cells))) {
          most = known;
          boolean ruled =
              line + 1 < lines.size() && underlines(lines.get(line + 1), lines.get(line));
          best = new CsvRows(file, encoding, delimiter, cells, line + 1, ruled);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static List<String> firstLines(TextReader text, int most) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String line; lines.size() < most && (line = text.line()) != null; ) {
      lines.add(line);
    }
    return lines;
  }

  private static boolean underlines(String line, String header) {
    return line.length() <= LONGEST_HEADER
        && line.chars().allMatch(it -> "-+|:= ".indexOf(it) >= 0)
        && line.contains("--")
        && (line.contains("|") || line.contains("+") || line.length() >= header.strip().length());
  }

  private static boolean isNumber(List<String> cells) {
    return cells.stream().anyMatch(cell -> Decimals.parse(cell).isPresent());
  }

  private static List<String> split(String line, char delimiter) {
    RowBuffer row = new RowBuffer();
    try {
      return line.length() <= LONGEST_HEADER
              && new CsvScanner(new StringReader(line), delimiter).next(row)
          ? row.texts()
          : List.of();
    } catch (IOException | ParseException e) {
      return List.of();
    }
  }

  @Override
  public StoredRows parse(Predicate<String> isWanted) {
    StoredRows rows = new StoredRows(file, false);
    header.forEach(name -> rows.show(rows.addColumn(name, isWanted.test(name))));
    return file.read(encoding, text -> fill(rows, text));
  }

  private StoredRows fill(StoredRows rows, TextReader text) throws IOException {
    int line = firstLines(text, headerLine).size() + 1;
    CsvScanner scanner = new CsvScanner(text, delimiter);
    try {
      for (RowBuffer row = new RowBuffer();
          scanner.next(row);
          line = headerLine + scanner.linesRead() + 1) {
        text.endRow();
        // Concatenated exports repeat the header.
        if (row.size() > 0 && !row.holds(header) && !(ruled && isDrawing(row))) {
          rows.add(row, line);
        }
      }
      return rows.finish();
    } catch (ParseException e) {
      throw new ConfigurationException(
          file.place(line), "the row is not well formed: " + e.getMessage());
    }
  }

  private static boolean isDrawing(RowBuffer row) {
    int last = row.size() - 1;
    if (last > 0 && Character.isLetterOrDigit(row.charAt(last, 0))) {
      return false;
    }
    String line = String.join("|", row.texts());
    return underlines(line, "") || FOOTER.matcher(line).matches();
  }
}
