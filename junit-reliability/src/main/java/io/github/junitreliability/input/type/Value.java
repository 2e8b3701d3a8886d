package io.github.junitreliability.input.type;

import io.github.junitreliability.input.scalar.Literals;
import java.lang.reflect.Field;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A concrete linked structure, or a part of one. It is immutable. */
public sealed interface Value {

  /** A box, a string or an enum constant. */
  record Scalar(Object value) implements Value {
    @Override
    public String toString() {
      return Literals.of(value);
    }
  }

  /** An array or a list. */
  record Sequence(Class<?> type, List<Value> elements) implements Value {}

  /** A linked structure: its objects with the root first, or none for null. */
  record Graph(List<Instance> objects) implements Value {}

  /** Within a graph, the object at a position. */
  record Reference(int target) implements Value {}

  /** Within a graph, the root as the enclosing instance of an inner class. It is never shown. */
  record Outer() implements Value {}

  /** Null. */
  record Null() implements Value {}

  /**
   * An object of a graph: a node, or a {@link StructureDomain.Slot.Holder}.
   *
   * @param fields each a {@link Scalar}, {@link Reference}, {@link Outer}, {@link Null} or {@link
   *     Sequence} of those, in the order of {@link StructureDomain#members}
   */
  record Instance(Class<?> type, Map<Field, Value> fields) {

    /** Copies the map, keeping its order. */
    public Instance {
      fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    }
  }
}
