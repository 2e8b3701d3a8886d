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
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * JSON Lines, or an array of objects, as a table. Each object is a row, and each path such as
 * {@code body.items[0].price} a column. An array is a cell too, written as in a replay string.
 */
final class JsonRows implements Rows {

  private static final int MOST_COLUMNS = 2_000;

  /** Later elements of an array have no columns of their own. */
  private static final int MOST_ELEMENTS = 32;

  private static final String OBJECT = "{…}";

  /** Python writes NaN, which need not spoil the other fields of its row. */
  private static final JsonFactory FACTORY =
      Tree.json().rebuild().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private final TextFile file;
  private final String text;
  private final Map<String, Integer> positions = new LinkedHashMap<>();

  JsonRows(TextFile file, String text) {
    this.file = file;
    this.text = text;
    parse(
        (path, value) -> {
          if (!OBJECT.equals(value)
              && positions.putIfAbsent(path, positions.size()) == null
              && positions.size() > MOST_COLUMNS) {
            throw new ConfigurationException(
                file.name(),
                "the objects have more than "
                    + MOST_COLUMNS
                    + " different paths. Export only the fields that the test needs.");
          }
        },
        line -> true);
  }

  @Override
  public List<String> header() {
    return List.copyOf(positions.keySet());
  }

  @Override
  public int headerLine() {
    return 1;
  }

  @Override
  public char delimiter() {
    return ',';
  }

  @Override
  public void scan(Predicate<DataRow> reader) {
    @Nullable String[] cells = new String[positions.size()];
    parse(
        (path, value) -> {
          Integer position = positions.get(path);
          if (position != null) {
            cells[position] = value;
          }
        },
        line -> {
          DataRow row = new DataRow(new ArrayList<>(Arrays.asList(cells)), true, file, line);
          Arrays.fill(cells, null);
          return reader.test(row);
        });
  }

  /** Reports each cell, and after each row its line. */
  private void parse(BiConsumer<String, @Nullable String> cells, IntPredicate rows) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        int line = parser.currentTokenLocation().getLineNr();
        if (token == JsonToken.START_OBJECT) {
          fields(parser, "", cells, 1);
          if (!rows.test(line)) {
            return;
          }
        } else if (token != JsonToken.END_ARRAY
            && !(token == JsonToken.START_ARRAY
                && parser.getParsingContext().getParent().inRoot())) {
          throw new ConfigurationException(
              file.place(line),
              quote(parser.getText()) + " starts no object. Write each row like {\"amount\": 5}.");
        }
      }
    } catch (JacksonException e) {
      throw Tree.malformed(file, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void fields(
      JsonParser parser, String prefix, BiConsumer<String, @Nullable String> cells, int depth)
      throws IOException {
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String path = prefix + parser.currentName();
      parser.nextToken();
      cells.accept(path, value(parser, path, cells, depth));
    }
  }

  private @Nullable String value(
      JsonParser parser, String path, BiConsumer<String, @Nullable String> cells, int depth)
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

  private String elements(
      JsonParser parser, String path, BiConsumer<String, @Nullable String> cells, int depth)
      throws IOException {
    StringJoiner all = new StringJoiner(", ", "[", "]");
    for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) {
      BiConsumer<String, @Nullable String> kept = i < MOST_ELEMENTS ? cells : (unused, value) -> {};
      boolean isText = parser.currentToken() == JsonToken.VALUE_STRING;
      String element = value(parser, path + "[" + i + "]", kept, depth);
      kept.accept(path + "[" + i + "]", element);
      all.add(isText && element != null ? Literals.of(element) : element);
    }
    return all.toString();
  }
}
