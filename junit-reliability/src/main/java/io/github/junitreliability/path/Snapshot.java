package io.github.junitreliability.path;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An object of the real JVM as it was before any run, said in a way that lets it be made again. */
public sealed interface Snapshot {
  /** Null, a box, a string or an enum constant. */
  record Literal(@Nullable Object value) implements Snapshot {}

  /** An object of the user's, with some or all of its fields. */
  record Instance(int id, Class<?> type, Map<Field, Snapshot> fields) implements Snapshot {}

  /**
   * An object of the JDK: what a constructor or a static method makes.
   *
   * @param filler the method that is then called with each row, as {@code add} or {@code put} is
   */
  record Made(
      int id,
      Executable maker,
      List<Snapshot> arguments,
      @Nullable Method filler,
      List<List<Snapshot>> rows)
      implements Snapshot {}

  /** An array. */
  record Elements(int id, Class<?> type, List<Snapshot> elements) implements Snapshot {}

  /** An object that has occurred before. */
  record Again(int id) implements Snapshot {}

  /** A logger, which stays on the real JVM. */
  record Logging(Object logger) implements Snapshot {}

  /** What cannot be made again, such as a proxy. */
  record Unavailable() implements Snapshot {}

  /** Whether no part of it is unavailable. */
  default boolean isComplete() {
    Stream<Snapshot> parts =
        this instanceof Instance instance
            ? instance.fields.values().stream()
            : this instanceof Made made
                ? Stream.concat(made.arguments.stream(), made.rows.stream().flatMap(List::stream))
                : this instanceof Elements array ? array.elements.stream() : Stream.empty();
    return !(this instanceof Unavailable) && parts.allMatch(Snapshot::isComplete);
  }
}
