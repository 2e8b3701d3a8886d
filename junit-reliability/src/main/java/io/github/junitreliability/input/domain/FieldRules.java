package io.github.junitreliability.input.domain;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.syntax.IsoTimes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** The entries of {@code @Domain(fields = …)}, such as {@code key : 0..7}. */
final class FieldRules {
  private static final String LENGTH = ".length";

  private final Map<String, Map<String, Object>> rules = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();
  private final Set<String> offered = new TreeSet<>();

  FieldRules(List<String> entries) {
    for (String entry : entries) {
      Cursor in = Cursor.over(entry, "fields entry " + quote(entry));
      StringJoiner path = new StringJoiner(".");
      do {
        path.add(in.name());
      } while (in.accept("."));
      if (!in.accept(":") && !in.accept("=") && !in.acceptWord("in")) {
        throw in.expected("a colon, as in \"key : 0..7\",");
      }
      Map<String, Object> rule = rule(in);
      in.expectEnd();
      if (rules.put(path.toString(), rule) != null) {
        throw in.error(path + " is narrowed twice. Keep one entry.");
      }
    }
  }

  private static Map<String, Object> rule(Cursor in) {
    boolean braces = in.accept("{");
    List<String> values = new ArrayList<>();
    do {
      values.add(in.literal(",}"));
    } while (in.accept(","));
    if (braces) {
      in.expect("}");
    } else if (values.size() == 1 && in.accept("..")) {
      BigDecimal min = Decimals.parse(values.get(0)).orElse(null);
      if (min == null) {
        if (IsoTimes.seconds(values.get(0)).or(() -> IsoTimes.months(values.get(0))).isEmpty()) {
          throw in.error("a range is of numbers or times.");
        }
        return Map.of("range", values.get(0) + ".." + in.until(""));
      }
      BigDecimal max = in.number();
      return in.acceptWord("step")
          ? Map.of("min", min, "max", max, "step", in.number())
          : Map.of("min", min, "max", max);
    }
    return Map.of("values", values);
  }

  /** Whether the field is narrowed to null. */
  boolean isNull(Class<?> owner, String field) {
    return Map.of("values", List.of("null")).equals(find(owner, field));
  }

  /** The field's attributes: those of its rules, which override the inherited ones. */
  Attributes narrow(Class<?> owner, String field, Attributes attributes) {
    offered.add(field);
    Map<String, Object> own = new HashMap<>(find(owner, field));
    Map<String, Object> length = find(owner, field + LENGTH);
    if (length.get("values") instanceof List<?> values) {
      Optional<BigDecimal> fixed = Decimals.parse(values.size() == 1 ? (String) values.get(0) : "");
      own.put(
          "length",
          fixed.orElseThrow(
              () ->
                  new ConfigurationException("give " + field + LENGTH + " a number or a range.")));
    } else if (length.containsKey("range")) {
      throw new ConfigurationException("give " + field + LENGTH + " a number or a range.");
    } else {
      length.forEach((end, value) -> own.put(end + "Length", value));
    }
    return own.isEmpty() ? attributes : attributes.narrowedBy(own);
  }

  private Map<String, Object> find(Class<?> owner, String field) {
    List<String> keys = new ArrayList<>();
    for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
      keys.add(type.getSimpleName() + "." + field);
    }
    keys.add(field);
    used.addAll(keys);
    return keys.stream().map(rules::get).filter(Objects::nonNull).findFirst().orElse(Map.of());
  }

  void requireAllUsed() {
    for (String field : rules.keySet()) {
      if (!used.contains(field)) {
        throw new ConfigurationException(
            "fields names %s, which is no field here. Use one of: %s."
                .formatted(field, String.join(", ", offered)));
      }
    }
  }
}
