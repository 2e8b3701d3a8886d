package io.github.junitreliability.input.file;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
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
    TextFile file, String body, char delimiter, List<String> header, int headerLine, boolean ruled)
    implements Rows {
  private static final int MOST_TITLE_LINES = 50;
  private static final int LONGEST_HEADER = 100_000;

  /** The first that fits is taken. So in a table of one column, a comma stays in its cell. */
  private static final String DELIMITERS = "\t;,|";

  private static final Pattern FOOTER =
      Pattern.compile("\\(\\d+ rows?( affected)?\\)|\\d+ rows? in set.*");

  /** The table in a file's text, unless no line has the {@link DataTable#key} of a known column. */
  static Optional<Rows> open(TextFile file, String text, Predicate<String> isKnown) {
    List<String> lines = text.lines().limit(MOST_TITLE_LINES).toList();
    CsvRows best = null;
    long most = 0;
    int offset = 0;
    for (int line = 0; line < lines.size(); line++) {
      offset += lines.get(line).length() + 1;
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
          best =
              new CsvRows(
                  file,
                  text.substring(Math.min(offset, text.length())),
                  delimiter,
                  cells,
                  line + 1,
                  ruled);
        }
      }
    }
    return Optional.ofNullable(best);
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
    try (CsvParser parser = parser(line.length() > LONGEST_HEADER ? "" : line, delimiter)) {
      return parser.nextToken() == null ? List.of() : cells(parser);
    } catch (IOException e) {
      return List.of();
    }
  }

  private static CsvParser parser(String text, char delimiter) throws IOException {
    CsvParser parser = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES).createParser(text);
    parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(delimiter));
    return parser;
  }

  /** The cells of the row that has just started, without the blank ones at its end. */
  private static List<String> cells(CsvParser parser) throws IOException {
    List<String> cells = new ArrayList<>();
    int filled = 0;
    for (JsonToken token = parser.nextToken();
        token != null && token.isScalarValue();
        token = parser.nextToken()) {
      String cell =
          parser
              .getText()
              .replace('\u00A0', ' ')
              .replace('\u202F', ' ')
              .replace("\u200B", "")
              .replace("\uFEFF", "")
              .strip();
      cells.add(cell);
      filled = cell.isEmpty() ? filled : cells.size();
    }
    return cells.subList(0, filled);
  }

  @Override
  public void scan(Predicate<DataRow> reader) {
    int line = headerLine;
    try (CsvParser parser = parser(body, delimiter)) {
      while (parser.nextToken() != null) {
        line = headerLine + parser.currentLocation().getLineNr();
        List<String> cells = cells(parser);
        // Concatenated exports repeat the header.
        if (!cells.isEmpty()
            && !cells.equals(header)
            && !(ruled && isDrawing(cells))
            && !reader.test(new DataRow(Collections.unmodifiableList(cells), false, file, line))) {
          return;
        }
      }
    } catch (JacksonException e) {
      throw new ConfigurationException(
          file.place(line), "the row is not well formed: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean isDrawing(List<String> cells) {
    String line = String.join("|", cells);
    return underlines(line, "") || FOOTER.matcher(line).matches();
  }
}
