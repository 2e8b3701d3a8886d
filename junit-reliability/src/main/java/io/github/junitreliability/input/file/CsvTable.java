package io.github.junitreliability.input.file;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A CSV table as a spreadsheet saves it. Among the first lines, the one that names most known
 * columns is the header and determines the delimiter. Lines above it are skipped as a title.
 */
public final class CsvTable {
  private static final int MOST_TITLE_LINES = 50;
  private static final int LONGEST_HEADER = 100_000;

  /** The first that fits is taken. So in a table of one column, a comma stays in its cell. */
  private static final String DELIMITERS = "\t;,|";

  private static final Pattern UNIT =
      Pattern.compile("(?<=\\S)\\s?(\\([^()]*\\)|\\[[^\\[\\]\\d]*\\])$");
  private static final Pattern SPACING = Pattern.compile("[\\s_-]");

  private final TextFile file;
  private final String body;
  private final char delimiter;
  private final List<String> header;
  private final int headerLine;

  /** A row that is not blank, with cells that have no spaces around them. */
  public record Row(List<String> cells, TextFile file, int line) {

    /** A cell; empty beyond the row's end. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** Whether it starts like a spreadsheet's row of sums. */
    public boolean looksLikeTotal() {
      return cell(0).equalsIgnoreCase("total") || cell(0).equalsIgnoreCase("sum");
    }

    /** The row's file and line, for a message. */
    public String place() {
      return file.place(line);
    }
  }

  private CsvTable(
      TextFile file, String body, char delimiter, List<String> header, int headerLine) {
    this.file = file;
    this.body = body;
    this.delimiter = delimiter;
    this.header = header;
    this.headerLine = headerLine;
  }

  /** The table in a file's text, unless no line has the {@link #key} of a known column. */
  public static Optional<CsvTable> open(TextFile file, String text, Predicate<String> isKnown) {
    List<String> lines = text.lines().limit(MOST_TITLE_LINES).toList();
    CsvTable best = null;
    long most = 0;
    int offset = 0;
    for (int line = 0; line < lines.size(); line++) {
      offset += lines.get(line).length() + 1;
      for (char delimiter : DELIMITERS.toCharArray()) {
        List<String> cells = split(lines.get(line), delimiter);
        long known = cells.stream().map(CsvTable::key).filter(isKnown).distinct().count();
        // A title may be a lone known word too; then the wider line is the header.
        if (known > most
            || (known == most
                && best != null
                && best.header.size() == 1
                && cells.size() > 1
                && !isNumber(cells))) {
          most = known;
          best =
              new CsvTable(
                  file,
                  text.substring(Math.min(offset, text.length())),
                  delimiter,
                  cells,
                  line + 1);
        }
      }
    }
    return Optional.ofNullable(best);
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

  /** A column's name without its letter case, spacing or unit. */
  public static String key(String name) {
    String plain =
        Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT).strip();
    return SPACING.matcher(UNIT.matcher(plain).replaceFirst("")).replaceAll("");
  }

  /** The columns' names. */
  public List<String> header() {
    return header;
  }

  /** The column whose {@link #key} is one of some keys, if there is one. */
  public OptionalInt column(Collection<String> keys) {
    int[] found =
        IntStream.range(0, header.size()).filter(i -> keys.contains(key(header.get(i)))).toArray();
    if (found.length > 1) {
      throw error(
          "the columns %s and %s mean the same. Remove or rename one."
              .formatted(quote(header.get(found[0])), quote(header.get(found[1]))));
    }
    return Arrays.stream(found).findFirst();
  }

  /** A mistake in the table as a whole. */
  public ConfigurationException error(String message) {
    return new ConfigurationException(file.place(headerLine), message);
  }

  char delimiter() {
    return delimiter;
  }

  /** Parses the rows again, and prefixes any error in one with its file and line. */
  public void forEachRow(Consumer<Row> reader) {
    int line = headerLine;
    try (CsvParser parser = parser(body, delimiter)) {
      while (parser.nextToken() != null) {
        line = headerLine + parser.currentLocation().getLineNr();
        List<String> cells = cells(parser);
        // Concatenated exports repeat the header.
        if (!cells.isEmpty() && !cells.equals(header)) {
          read(new Row(cells, file, line), reader);
        }
      }
    } catch (JacksonException e) {
      throw new ConfigurationException(
          file.place(line), "the row is not well formed: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void read(Row row, Consumer<Row> reader) {
    if (row.cells().size() > header.size()) {
      throw new ConfigurationException(
          row.place(),
          "the row has %s cells, and the header %s. Name every column, and quote a cell that has %s."
              .formatted(
                  row.cells().size(),
                  header.size(),
                  delimiter == '\t' ? "a tab" : "'" + delimiter + "'"));
    }
    try {
      reader.accept(row);
    } catch (ConfigurationException e) {
      throw e.at(row.place());
    }
  }
}
