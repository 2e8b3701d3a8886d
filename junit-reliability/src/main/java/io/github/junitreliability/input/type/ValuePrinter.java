package io.github.junitreliability.input.type;

import io.github.junitreliability.input.scalar.Literals;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Prints linked structures as replay strings and messages show them. */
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

  public static String print(Value.Graph graph) {
    return graph.objects().isEmpty() ? "null" : new ValuePrinter(graph.objects()).object(0);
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
      return Literals.of(scalar.value());
    } else if (value instanceof Value.Sequence sequence) {
      return sequence.elements().stream().map(this::text).toList().toString();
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
