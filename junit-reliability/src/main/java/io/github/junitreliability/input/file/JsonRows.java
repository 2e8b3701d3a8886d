package io.github.junitreliability.input.file;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.github.junitreliability.input.scalar.Literals;
import io.github.junitreliability.input.syntax.ConfigurationException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * JSON Lines, or an array of objects, as a table. Each object is a row, and each path such as
 * {@code body.items[0].price} a column. An array is a cell too, written as in a replay string.
 */
record JsonRows(TextFile file, Charset encoding) implements TableSyntax {

  private static final int MOST_COLUMNS = 2_000;

  /** Later elements of an array have no columns of their own. */
  private static final int MOST_ELEMENTS = 32;

  private static final String OBJECT = "{…}";

  /** Python writes NaN, which need not spoil the other fields of its row. */
  private static final JsonFactory FACTORY =
      Tree.json().rebuild().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  @Override
  public int headerLine() {
    return 1;
  }

  @Override
  public char delimiter() {
    return ',';
  }

  @Override
  public StoredRows parse(Predicate<String> isWanted) {
    return file.read(encoding, text -> parse(text, new Cells(file, isWanted)));
  }

  /** Gathers the cells of one row after another. */
  private static final class Cells {
    private final TextFile file;
    private final Predicate<String> isWanted;
    private final StoredRows rows;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final RowBuffer row = new RowBuffer();

    Cells(TextFile file, Predicate<String> isWanted) {
      this.file = file;
      this.isWanted = isWanted;
      this.rows = new StoredRows(file, true);
    }

    void put(String path, @Nullable String value) {
      // A path that always leads to an object is no column.
      row.set(number(path, !OBJECT.equals(value)), value);
    }

    /** The same for the text of the parser's token. */
    void copy(String path, JsonParser parser) throws IOException {
      int mark = row.mark();
      row.append(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
      row.set(number(path, true), mark);
    }

    private int number(String path, boolean isColumn) {
      Integer known = numbers.get(path);
      int number = known != null ? known : add(path);
      if (isColumn) {
        rows.show(number);
      }
      return number;
    }

    private int add(String path) {
      if (numbers.size() == MOST_COLUMNS) {
        throw new ConfigurationException(
            file.name(),
            "the objects have more than "
                + MOST_COLUMNS
                + " different paths. Export only the fields that the test needs.");
      }
      int number = rows.addColumn(path, isWanted.test(path));
      numbers.put(path, number);
      return number;
    }

    void endRow(int line) {
      rows.add(row, line);
      row.clear();
    }
  }

  private StoredRows parse(TextReader text, Cells cells) throws IOException {
    try (JsonParser parser = FACTORY.createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        int line = parser.currentTokenLocation().getLineNr();
        if (token == JsonToken.START_OBJECT) {
          fields(parser, "", cells, 1);
          cells.endRow(line);
          text.endRow();
        } else if (token != JsonToken.END_ARRAY
            && !(token == JsonToken.START_ARRAY
                && parser.getParsingContext().getParent().inRoot())) {
          throw new ConfigurationException(
              file.place(line),
              quote(parser.getText()) + " starts no object. Write each row like {\"amount\": 5}.");
        }
      }
      return cells.rows.finish();
    } catch (JacksonException e) {
      throw Tree.malformed(file, e);
    }
  }

  private void fields(JsonParser parser, String prefix, @Nullable Cells cells, int depth)
      throws IOException {
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String path = prefix.isEmpty() ? parser.currentName() : prefix + parser.currentName();
      JsonToken token = parser.nextToken();
      if (cells != null && token.isScalarValue() && token != JsonToken.VALUE_NULL) {
        cells.copy(path, parser);
      } else {
        put(cells, path, value(parser, path, cells, depth));
      }
    }
  }

  private @Nullable String value(JsonParser parser, String path, @Nullable Cells cells, int depth)
      throws IOException {
    Tree.requireShallow(file, parser, depth);
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        fields(parser, path + ".", cells, depth + 1);
        yield OBJECT;
      }
      case START_ARRAY -> elements(parser, path, cells, depth + 1);
      case VALUE_NULL -> null;
      default -> parser.getText();
    };
  }

  private String elements(JsonParser parser, String path, @Nullable Cells cells, int depth)
      throws IOException {
    StringJoiner all = new StringJoiner(", ", "[", "]");
    for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) {
      Cells kept = i < MOST_ELEMENTS ? cells : null;
      boolean isText = parser.currentToken() == JsonToken.VALUE_STRING;
      String element = value(parser, path + "[" + i + "]", kept, depth);
      put(kept, path + "[" + i + "]", element);
      all.add(isText && element != null ? Literals.of(element) : element);
    }
    return all.toString();
  }

  private static void put(@Nullable Cells cells, String path, @Nullable String value) {
    if (cells != null) {
      cells.put(path, value);
    }
  }
}
