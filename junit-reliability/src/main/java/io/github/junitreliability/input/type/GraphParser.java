package io.github.junitreliability.input.type;

import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.type.StructureDomain.Member;
import io.github.junitreliability.input.type.StructureDomain.Slot;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Parses one linked structure. The domain's node limit bounds the depth of the recursion. */
public final class GraphParser {
  private final Cursor in;
  private final StructureDomain domain;
  private final List<Value.Instance> objects = new ArrayList<>();
  private final Map<BigDecimal, Integer> labels = new HashMap<>();
  private int nodes;

  public GraphParser(Cursor in, StructureDomain domain) {
    this.in = in;
    this.domain = domain;
  }

  public Value.Graph graph() {
    slot("", domain.root());
    return new Value.Graph(List.copyOf(objects));
  }

  private Value slot(String name, Slot slot) {
    if (slot instanceof Slot.Scalar scalar) {
      long code = ScalarType.of(name, scalar.domain()).codeOf(in.literal(ScalarType.STOPS), in);
      return new Value.Scalar(scalar.domain().valueAt(code));
    } else if (slot instanceof Slot.Array array) {
      List<Value> elements = elements(name, array);
      if (elements.size() != array.length()) {
        throw in.error("give " + name + " " + array.length() + " elements.");
      }
      return new Value.Sequence(array.type(), elements);
    } else if (slot instanceof Slot.Lengths lengths) {
      Slot.Array longest = lengths.longest();
      List<Value> elements = elements(name, longest);
      if (lengths.of(elements.size()).isEmpty()) {
        throw in.error(
            "give %s %d to %d elements."
                .formatted(name, lengths.arrays().get(0).length(), longest.length()));
      }
      return new Value.Sequence(longest.type(), elements);
    } else if (slot instanceof Slot.Holder holder) {
      return object(className(List.of(holder.type())));
    }
    Slot.Link link = (Slot.Link) slot;
    return link.nullable() && in.acceptWord("null") ? new Value.Null() : node(link.classes());
  }

  private Value node(List<Class<?>> classes) {
    if (in.accept("#")) {
      BigDecimal label = in.number();
      Integer target = labels.get(label);
      if (target == null || !classes.contains(objects.get(target).type())) {
        throw in.error("#" + label + " labels no earlier node of the right class.");
      }
      return new Value.Reference(target);
    }
    Class<?> type = className(classes);
    if (++nodes > domain.maxNodes()) {
      throw in.error("the structure has more than " + domain.maxNodes() + " nodes.");
    }
    if (in.accept("#") && labels.put(in.number(), objects.size()) != null) {
      throw in.error("two nodes have the same label.");
    }
    return object(type);
  }

  private Value object(Class<?> type) {
    int position = objects.size();
    Map<Field, Value> fields = new LinkedHashMap<>();
    objects.add(new Value.Instance(type, fields));
    in.expect("(");
    boolean first = true;
    for (Member member : domain.membersOf(type)) {
      if (member.slot() instanceof Slot.Outer) {
        fields.put(member.field(), new Value.Outer());
      } else {
        in.label(member.field().getName(), first);
        fields.put(member.field(), slot(member.field().getName(), member.slot()));
        first = false;
      }
    }
    in.expect(")");
    objects.set(position, new Value.Instance(type, fields));
    return new Value.Reference(position);
  }

  private List<Value> elements(String name, Slot.Array array) {
    List<Value> elements = new ArrayList<>();
    in.list("[", "]", position -> elements.add(slot(name, array.element())));
    return List.copyOf(elements);
  }

  private Class<?> className(List<Class<?>> classes) {
    for (Class<?> type : classes) {
      if (in.sees(type.getSimpleName()) && in.acceptWord(type.getSimpleName())) {
        return type;
      }
    }
    throw in.expected(
        classes.isEmpty()
            ? "null"
            : classes.stream().map(Class::getSimpleName).collect(Collectors.joining(" or ")));
  }
}
