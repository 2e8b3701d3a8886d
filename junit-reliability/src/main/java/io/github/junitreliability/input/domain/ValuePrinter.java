package io.github.junitreliability.input.domain;

import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Prints values as replay strings and messages show them. */
public final class ValuePrinter {
  private final List<Value.Instance> objects;
  private final Set<Integer> shared = new HashSet<>();
  private final Map<Integer, Integer> labels = new HashMap<>();

  private ValuePrinter(List<Value.Instance> objects) {
    this.objects = objects;
    Set<Integer> seen = new HashSet<>(Set.of(0));
    for (Value.Instance object : objects) {
      object.fields().values().forEach(value -> findShared(value, seen));
    }
  }

  /**
   * Each value after its name, as in {@code x = 1, s = 'ab'}, leaving out any {@link Value.Null}.
   */
  public static String named(List<String> names, List<Value> values) {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < values.size(); i++) {
      if (!(values.get(i) instanceof Value.Null)) {
        text.add(names.get(i) + " = " + new ValuePrinter(List.of()).text(values.get(i)));
      }
    }
    return text.toString();
  }

  /** A box, string or enum constant. */
  public static String literal(Object value) {
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    if (!(value instanceof String || value instanceof Character)) {
      return value.toString();
    }
    StringBuilder text = new StringBuilder("'");
    for (char letter : value.toString().toCharArray()) {
      int escape = "\n\t\r\\'".indexOf(letter);
      if (escape >= 0) {
        text.append('\\').append("ntr\\'".charAt(escape));
      } else if ((letter >= ' ' && letter <= '~') || Character.isLetterOrDigit(letter)) {
        text.append(letter);
      } else {
        text.append(String.format("\\u%04x", (int) letter));
      }
    }
    return text.append('\'').toString();
  }

  private void findShared(Value value, Set<Integer> seen) {
    if (value instanceof Value.Reference reference && !seen.add(reference.target())) {
      shared.add(reference.target());
    } else if (value instanceof Value.Sequence array) {
      array.elements().forEach(element -> findShared(element, seen));
    }
  }

  private String text(Value value) {
    if (value instanceof Value.Scalar scalar) {
      return literal(scalar.value());
    } else if (value instanceof Value.Sequence sequence) {
      return sequence.elements().stream().map(this::text).toList().toString();
    } else if (value instanceof Value.Composite composite) {
      StringJoiner text = new StringJoiner(", ", composite.type().getSimpleName() + "(", ")");
      RecordComponent[] components = composite.type().getRecordComponents();
      for (int i = 0; i < components.length; i++) {
        text.add(components[i].getName() + " = " + text(composite.components().get(i)));
      }
      return text.toString();
    } else if (value instanceof Value.Graph graph && !graph.objects().isEmpty()) {
      return new ValuePrinter(graph.objects()).object(0);
    }
    return value instanceof Value.Reference reference ? object(reference.target()) : "null";
  }

  /** A shared object is labelled where it first occurs, and is just its label from then on. */
  private String object(int position) {
    if (labels.containsKey(position)) {
      return "#" + labels.get(position);
    }
    String label = "";
    if (shared.contains(position)) {
      labels.put(position, labels.size() + 1);
      label = "#" + labels.size();
    }
    Value.Instance object = objects.get(position);
    StringJoiner text = new StringJoiner(", ", object.type().getSimpleName() + label + "(", ")");
    for (Map.Entry<Field, Value> field : object.fields().entrySet()) {
      if (!(field.getValue() instanceof Value.Outer)) {
        text.add(field.getKey().getName() + " = " + text(field.getValue()));
      }
    }
    return text.toString();
  }
}
