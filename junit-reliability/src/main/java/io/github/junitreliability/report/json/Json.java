package io.github.junitreliability.report.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.report.format.Figures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Jackson's streaming generator, with the report's value types and without checked exceptions. */
public final class Json {
  public static final JsonFactory FACTORY = new JsonFactory();

  private final JsonGenerator out;

  private Json(JsonGenerator out) {
    this.out = out;
  }

  /** One indented object, whose members the argument writes. */
  public static String document(Consumer<Json> members) {
    // Written as bytes, since only that generator escapes an unpaired surrogate.
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      out.setPrettyPrinter(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                      .withArrayEmptySeparator(""))
              .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      out.writeStartObject();
      members.accept(new Json(out));
      out.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString(UTF_8) + "\n";
  }

  /**
   * Writes a string, number, boolean, enum constant, fraction or list of those; null is left out.
   */
  public Json put(String name, @Nullable Object value) {
    return value == null ? this : write(name, () -> value(value));
  }

  Json putNullable(String name, @Nullable String value) {
    return write(name, () -> out.writeString(value));
  }

  /** Writes an object, unless it is null. */
  <T> Json object(String name, @Nullable T value, BiConsumer<Json, T> members) {
    return value == null ? this : write(name, () -> members(value, members));
  }

  <T> Json objects(String name, List<T> values, BiConsumer<Json, T> members) {
    return write(
        name,
        () -> {
          out.writeStartArray();
          for (T value : values) {
            members(value, members);
          }
          out.writeEndArray();
        });
  }

  private <T> void members(T value, BiConsumer<Json, T> members) throws IOException {
    out.writeStartObject();
    members.accept(this, value);
    out.writeEndObject();
  }

  private void value(Object value) throws IOException {
    if (value instanceof BigFraction fraction) {
      out.writeRawValue(
          "{\"exact\": \""
              + Figures.exact(fraction)
              + "\", \"value\": "
              + Math.min(Figures.toDouble(fraction), Double.MAX_VALUE)
              + "}");
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        value(item);
      }
      out.writeEndArray();
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      out.writeNull();
    } else if (value instanceof Number || value instanceof Boolean) {
      out.writeObject(value);
    } else {
      out.writeString(value.toString());
    }
  }

  private Json write(String name, Value value) {
    try {
      out.writeFieldName(name);
      value.write();
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private interface Value {
    void write() throws IOException;
  }
}
