package io.github.junitreliability.input;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.domain.Layout;
import io.github.junitreliability.input.domain.PrimitiveRanges;
import io.github.junitreliability.input.domain.ScalarDomain;
import io.github.junitreliability.input.domain.Shape;
import io.github.junitreliability.input.domain.StructureDomain;
import io.github.junitreliability.input.domain.StructureDomain.Member;
import io.github.junitreliability.input.domain.StructureDomain.Slot;
import io.github.junitreliability.input.domain.Value;
import io.github.junitreliability.input.syntax.Cursor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Reads what {@link ReplayPrinter} prints, and checks that it is in the test's domain. */
final class ReplayParser {
  private final Cursor in;

  private ReplayParser(Cursor in) {
    this.in = in;
  }

  static Input parse(String replay, Map<String, Layout> layouts) {
    return new ReplayParser(Cursor.over(replay, "replay " + quote(replay))).input(layouts);
  }

  private Input input(Map<String, Layout> layouts) {
    Map<String, Value> values = new LinkedHashMap<>();
    Set<String> missing = new LinkedHashSet<>();
    layouts.forEach(
        (name, layout) -> {
          values.put(name, new Value.Null());
          if (!(layout instanceof Layout.Opaque) || layout.shape() instanceof Shape.Structure) {
            missing.add(name);
          }
        });
    boolean separated = missing.isEmpty() && !in.accept(ReplayPrinter.NO_VALUES);
    while (!missing.isEmpty()) {
      String name = in.seesName() ? in.name() : "";
      if (!missing.remove(name)) {
        throw in.error("give a value for each of: " + String.join(", ", missing) + ".");
      }
      in.expect("=");
      values.put(name, value(Objects.requireNonNull(layouts.get(name))));
      in.accept(",");
    }
    Map<String, Long> draws = new HashMap<>();
    List<String> schedule = new ArrayList<>();
    while (separated || in.accept(";")) {
      separated = false;
      if (in.acceptWord("schedule")) {
        in.expect("=");
        schedule.addAll(list(position -> in.acceptWord(ReplayPrinter.TEST_THREAD) ? "" : thread()));
      } else if (in.acceptWord("draws")) {
        readDraws(draws);
      } else if (!in.atEnd()) {
        throw in.expected("draws or schedule");
      }
    }
    in.expectEnd();
    return new Input(List.copyOf(values.keySet()), List.copyOf(values.values()), draws, schedule);
  }

  private void readDraws(Map<String, Long> draws) {
    String thread = in.accept("@") ? thread() : "";
    in.expect("=");
    List<String> texts = list(position -> in.literal(",]"));
    for (int i = 0; i < texts.size(); i++) {
      OptionalLong value = PrimitiveRanges.parse(long.class, texts.get(i));
      if (value.isPresent()) {
        draws.put(Draws.name(thread, i), value.getAsLong());
      } else if (!texts.get(i).equals("_")) {
        throw in.error("the draw " + quote(texts.get(i)) + " is neither a whole number nor _.");
      }
    }
  }

  private String thread() {
    String name = in.until(",]=");
    if (!name.matches("\\d{1,9}(\\.\\d{1,9}){0,99}")) {
      throw in.error(quote(name) + " is not a thread. Write it like 1 or 1.2.");
    }
    return name;
  }

  private <T> List<T> list(IntFunction<T> element) {
    in.expect("[");
    List<T> elements = new ArrayList<>();
    while (!in.accept("]")) {
      if (!elements.isEmpty()) {
        in.expect(",");
      }
      elements.add(element.apply(elements.size()));
    }
    return List.copyOf(elements);
  }

  private Value value(Layout layout) {
    if (layout instanceof Layout.Leaf leaf) {
      return scalar(leaf.variable().name(), leaf.domain(), in.literal(",;])"));
    } else if (layout instanceof Layout.Sequence sequence) {
      return sequence.type() == String.class ? string(sequence) : sequence(sequence);
    } else if (layout instanceof Layout.Composite composite) {
      className(List.of(composite.type()));
      in.expect("(");
      List<Value> components = new ArrayList<>();
      for (RecordComponent component : composite.type().getRecordComponents()) {
        label(component.getName(), components.isEmpty());
        components.add(value(composite.components().get(components.size())));
      }
      in.expect(")");
      return new Value.Composite(composite.type(), List.copyOf(components));
    }
    return new GraphParser(((Shape.Structure) layout.shape()).domain()).graph();
  }

  private Value.Scalar scalar(String name, ScalarDomain domain, String text) {
    OptionalLong code = domain.codeOf(text);
    if (code.isEmpty()) {
      throw in.error(
          "%s = %s is outside its domain, %s.".formatted(name, quote(text), domain.summary()));
    }
    return new Value.Scalar(domain.valueAt(code.getAsLong()));
  }

  private void checkLength(Layout.Sequence sequence, int length) {
    scalar(sequence.length().variable().name(), sequence.length().domain(), String.valueOf(length));
  }

  private Value sequence(Layout.Sequence sequence) {
    List<Value> elements =
        list(
            position -> {
              checkLength(
                  sequence, (int) Math.max(position + 1L, sequence.length().variable().lo()));
              return value(sequence.elements().get(position));
            });
    checkLength(sequence, elements.size());
    return new Value.Sequence(sequence.type(), elements);
  }

  private Value string(Layout.Sequence sequence) {
    String text = in.literal(",;])");
    checkLength(sequence, text.length());
    for (int i = 0; i < text.length(); i++) {
      Layout.Leaf letter = (Layout.Leaf) sequence.elements().get(i);
      scalar(letter.variable().name(), letter.domain(), text.substring(i, i + 1));
    }
    return new Value.Scalar(text);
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

  private void label(String name, boolean first) {
    if (!first) {
      in.expect(",");
    }
    in.expect(name);
    in.expect("=");
  }

  /** Parses one linked structure. The domain's node limit bounds the depth of the recursion. */
  private final class GraphParser {
    private final StructureDomain domain;
    private final List<Value.Instance> objects = new ArrayList<>();
    private final Map<BigDecimal, Integer> labels = new HashMap<>();
    private int nodes;

    GraphParser(StructureDomain domain) {
      this.domain = domain;
    }

    Value graph() {
      slot("", domain.root());
      return new Value.Graph(List.copyOf(objects));
    }

    private Value slot(String name, Slot slot) {
      if (slot instanceof Slot.Scalar scalar) {
        return scalar(name, scalar.domain(), in.literal(",;])"));
      } else if (slot instanceof Slot.Array array) {
        List<Value> elements = list(position -> slot(name, array.element()));
        if (elements.size() != array.length()) {
          throw in.error("give " + name + " " + array.length() + " elements.");
        }
        return new Value.Sequence(array.type(), elements);
      } else if (slot instanceof Slot.Lengths lengths) {
        Slot.Array longest = lengths.longest();
        List<Value> elements = list(position -> slot(name, longest.element()));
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
          label(member.field().getName(), first);
          fields.put(member.field(), slot(member.field().getName(), member.slot()));
          first = false;
        }
      }
      in.expect(")");
      objects.set(position, new Value.Instance(type, fields));
      return new Value.Reference(position);
    }
  }
}
