package io.github.junitreliability.input.file;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.syntax.Decimals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A node of a JSON or YAML document, with its file and line. Scalars stay as they were written, so
 * that no number is rounded and YAML's {@code no} is not taken for false.
 *
 * @param scalar null unless it is a scalar
 * @param items null unless it is a list
 * @param fields null unless it is a mapping
 */
record Tree(
    String place,
    @Nullable String scalar,
    @Nullable List<Tree> items,
    @Nullable Map<String, Tree> fields) {
  private static final int DEEPEST = 20;
  private static final String FORMAT_VERSION = "1";

  /**
   * Parses a file's top-level mapping, which may have the given keys and those common to all
   * formats.
   */
  static Map<String, Tree> read(TextFile file, String... keys) {
    List<String> known = new ArrayList<>(List.of(keys));
    known.addAll(List.of("description", "formatVersion", "$schema"));
    Map<String, Tree> fields = parse(file).keyed(known);
    Tree version = fields.get("formatVersion");
    if (version != null && version.number().compareTo(new BigDecimal(FORMAT_VERSION)) != 0) {
      throw version.error("this release reads formatVersion " + FORMAT_VERSION + ". Upgrade it.");
    }
    return fields;
  }

  private static Tree parse(TextFile file) {
    boolean json = file.ending().equals("json");
    String text = file.text();
    try (JsonParser parser = json ? json().createParser(text) : Yaml.parser(text)) {
      if (parser.nextToken() == null) {
        throw new ConfigurationException(file.name(), "the file is empty. Fill it in.");
      }
      Tree tree = value(file, parser, "", 0);
      if (parser.nextToken() != null) {
        throw new ConfigurationException(
            place(file, parser), "a second document starts here. Keep one.");
      }
      return tree;
    } catch (JacksonException e) {
      throw malformed(file, e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static ConfigurationException malformed(TextFile file, JacksonException e) {
    return new ConfigurationException(
        e.getLocation() == null ? file.name() : file.place(e.getLocation().getLineNr()),
        "the file is not well formed: "
            + String.valueOf(e.getOriginalMessage()).strip().replaceFirst(": enable `.*", "")
            + (file.isUnicode() ? "" : " It is not in UTF-8, which may be the cause."));
  }

  static JsonFactory json() {
    return JsonFactory.builder()
        .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
        .build();
  }

  /** Keeps the YAML library from loading for a JSON file. */
  private static final class Yaml {
    private static final Pattern LINE_START = Pattern.compile("(?m)^[- \\u00A0]*+(\\w++:\\u00A0)?");

    /**
     * Text pasted from a web page has no-break spaces, which YAML does not take for indentation.
     */
    static JsonParser parser(String text) throws IOException {
      return new YAMLFactory()
          .createParser(
              LINE_START.matcher(text).replaceAll(start -> start.group().replace('\u00A0', ' ')));
    }
  }

  static void requireShallow(TextFile file, JsonParser parser, int depth) {
    if (depth > DEEPEST) {
      throw new ConfigurationException(
          place(file, parser), "this is nested more than " + DEEPEST + " deep. Flatten it.");
    }
  }

  private static String place(TextFile file, JsonParser parser) {
    return file.place(parser.currentTokenLocation().getLineNr());
  }

  private static Tree value(TextFile file, JsonParser parser, String key, int depth)
      throws IOException {
    String place = place(file, parser);
    requirePlain(parser, place);
    requireShallow(file, parser, depth);
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Tree> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(file, parser, key, depth + 1));
      }
      return new Tree(place, null, items, null);
    }
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      String text = parser.getText();
      return new Tree(
          place, key.equals("description") ? text : file.requireCertain(text, place), null, null);
    }
    Map<String, Tree> fields = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String at = place(file, parser);
      requirePlain(parser, at);
      String name = file.requireCertain(parser.currentName(), at).strip();
      parser.nextToken();
      if (fields.put(name, value(file, parser, name, depth + 1)) != null) {
        throw new ConfigurationException(at, quote(name) + " is given twice. Keep one.");
      }
    }
    return new Tree(place, null, null, fields);
  }

  /** Unquoted, {@code !a && b} is a YAML tag and an anchor, and would lose its meaning. */
  private static void requirePlain(JsonParser parser, String place) throws IOException {
    if (parser.getTypeId() != null
        || parser.getObjectId() != null
        || (parser instanceof YAMLParser yaml && yaml.isCurrentAlias())) {
      throw new ConfigurationException(
          place,
          "YAML tags, anchors and aliases are not read. Quote a text that starts with !, & or *.");
    }
  }

  String text() {
    if (scalar == null) {
      throw error("expected a single text or number here.");
    }
    return scalar;
  }

  BigDecimal number() {
    return Decimals.parse(text().strip().replace("_", ""))
        .orElseThrow(() -> error(quote(text()) + " is not a number. Write it like 1500 or 0.25."));
  }

  BigFraction probability() {
    return Cursor.probability(text(), place);
  }

  /** The items of a list. Each field of a mapping counts as a mapping of its own. */
  List<Tree> entries() {
    if (fields == null) {
      return items == null ? List.of(this) : items;
    }
    return fields.entrySet().stream()
        .map(field -> new Tree(field.getValue().place(), null, null, Map.ofEntries(field)))
        .toList();
  }

  /** The only field of a mapping, which is how YAML reads {@code x < 10 : 0.7}. */
  Optional<Map.Entry<String, Tree>> pair() {
    return fields != null && fields.size() == 1
        ? fields.entrySet().stream().findAny()
        : Optional.empty();
  }

  /** A mapping's fields under the known spelling of each key, whatever its letter case. */
  Map<String, Tree> keyed(List<String> known) {
    if (fields == null) {
      throw error("expected a mapping with the keys " + String.join(", ", known) + ".");
    }
    Map<String, Tree> keyed = new LinkedHashMap<>();
    fields.forEach(
        (key, value) -> {
          Optional<String> name =
              known.stream().filter(k -> DataTable.key(k).equals(DataTable.key(key))).findFirst();
          if (name.isEmpty() || keyed.put(name.get(), value) != null) {
            throw value.error(
                "the key %s is unknown or repeated. Use %s."
                    .formatted(quote(key), String.join(", ", known)));
          }
        });
    return keyed;
  }

  /** One of this mapping's {@link #keyed} fields, which must be there. */
  Tree required(Map<String, Tree> keyed, String key) {
    Tree value = keyed.get(key);
    if (value == null) {
      throw error("the key " + key + " is missing. Add it.");
    }
    return value;
  }

  ConfigurationException error(String message) {
    return new ConfigurationException(place, message);
  }
}
