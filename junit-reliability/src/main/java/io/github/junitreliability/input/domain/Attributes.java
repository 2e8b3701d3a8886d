package io.github.junitreliability.input.domain;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.Domain;
import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.syntax.DomainEntry;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of a domain, from {@code @Domain} or a profile's file. An element, component or
 * field inherits those of its parameter, and an attribute that applies to nothing is an error.
 */
public final class Attributes {
  private final Map<String, Object> given;
  private final @Nullable Attributes outer;
  private final Set<String> used = new HashSet<>();
  private final Set<String> taken = new HashSet<>();
  private final boolean aimed;

  /**
   * Takes numbers as {@code BigDecimal}, texts as {@code String} and lists as lists of strings.
   *
   * @param aimed whether they were given for one input by name, in a syntax that writes integer and
   *     floating-point ranges alike
   */
  private Attributes(Map<String, Object> given, @Nullable Attributes outer, boolean aimed) {
    this.given = given;
    this.outer = outer;
    this.aimed = aimed;
  }

  public static Attributes of(@Nullable Domain domain) {
    Map<String, Object> given = new LinkedHashMap<>();
    if (domain != null) {
      putWhole(given, "min", domain.min(), Long.MIN_VALUE);
      putWhole(given, "max", domain.max(), Long.MAX_VALUE);
      putDecimal(given, "from", domain.from());
      putDecimal(given, "to", domain.to());
      putDecimal(given, "step", domain.step());
      putWhole(given, "length", domain.length(), -1);
      putWhole(given, "minLength", domain.minLength(), -1);
      putWhole(given, "maxLength", domain.maxLength(), -1);
      putWhole(given, "nodes", domain.nodes(), -1);
      putDecimal(given, "nulls", domain.nulls());
      given.put("range", domain.range());
      given.put("pattern", domain.pattern());
      given.put("factory", domain.factory());
      given.put("chars", domain.chars());
      given.put("invariant", domain.invariant());
      given.put("values", List.of(domain.values()));
      given.put("fields", List.of(domain.fields()));
      given.values().removeAll(List.of("", List.of()));
    }
    return new Attributes(given, null, false);
  }

  private static void putWhole(Map<String, Object> given, String key, long value, long absent) {
    if (value != absent) {
      given.put(key, BigDecimal.valueOf(value));
    }
  }

  private static void putDecimal(Map<String, Object> given, String key, double value) {
    if (Double.isInfinite(value)) {
      throw new ConfigurationException(key + " is infinite. Give a finite number.");
    }
    if (!Double.isNaN(value)) {
      given.put(key, Decimals.shortest(value));
    }
  }

  /** The attributes of a part that has none of its own. */
  Attributes inherited() {
    return new Attributes(Map.of(), this, false);
  }

  /** The same, for a part that a key does not reach. */
  Attributes without(String key) {
    Attributes hiding = new Attributes(Map.of(key, ""), this, false);
    hiding.used.add(key);
    return hiding.inherited();
  }

  /** The attributes of a part, which take precedence over these. */
  Attributes narrowedBy(Map<String, Object> part) {
    return new Attributes(part, this, true);
  }

  /** Merges these with the attributes that a file gives the same input. The two must agree. */
  Attributes mergedWith(DomainEntry entry) {
    Map<String, Object> both = new LinkedHashMap<>(given);
    entry
        .attributes()
        .forEach(
            (key, value) -> {
              Object mine = both.put(key, value);
              if (mine != null && !agree(mine, value)) {
                throw new ConfigurationException(
                    "%s is %s, but %s at %s. Keep just one of the two domains."
                        .formatted(key, mine, value, entry.place()));
              }
            });
    used.addAll(given.keySet());
    return new Attributes(both, outer, true);
  }

  private static boolean agree(Object one, Object other) {
    return one instanceof BigDecimal a && other instanceof BigDecimal b
        ? a.compareTo(b) == 0
        : one.equals(other);
  }

  /** The innermost attributes that have one of the keys, or else these. */
  Attributes nearest(String... keys) {
    Attributes found = null;
    for (Attributes level = this; level != null; level = level.outer) {
      if (found != null) {
        level.used.addAll(List.of(keys));
      } else if (level.has(keys)) {
        found = level;
      }
    }
    return found == null ? this : found;
  }

  boolean has(String... keys) {
    return !Collections.disjoint(given.keySet(), List.of(keys));
  }

  /** Whether no outer type has taken any of the keys for itself. */
  boolean isFirstToUse(String... keys) {
    return Collections.disjoint(taken, List.of(keys));
  }

  /** A text, without counting it as used. */
  String peekText(String key) {
    return (String) given.getOrDefault(key, "");
  }

  boolean isAimed() {
    return aimed;
  }

  Optional<BigDecimal> number(String key) {
    return take(key).map(BigDecimal.class::cast);
  }

  /** A whole number that must lie within limits. */
  OptionalLong whole(String key, long least, long most) {
    Optional<BigDecimal> number = number(key);
    if (number.isEmpty()) {
      return OptionalLong.empty();
    }
    OptionalLong value = PrimitiveRanges.parse(long.class, number.get().toPlainString());
    if (value.isEmpty() || value.getAsLong() < least || value.getAsLong() > most) {
      throw new ConfigurationException(
          "%s = %s is out of range. Give a whole number from %s to %s."
              .formatted(key, number.get().toPlainString(), least, most));
    }
    return value;
  }

  String text(String key) {
    return take(key).map(String.class::cast).orElse("");
  }

  List<String> texts(String key) {
    return ((List<?>) take(key).orElse(List.of())).stream().map(String.class::cast).toList();
  }

  private Optional<Object> take(String key) {
    used.add(key);
    taken.add(key);
    return Optional.ofNullable(given.get(key));
  }

  void requireFactoryUsed(Class<?> type) {
    if (has("factory") && !used.contains("factory")) {
      throw new ConfigurationException(
          "there is no factory %s. Declare static %s %s(…) in the test class or in that type."
              .formatted(quote(peekText("factory")), type.getSimpleName(), peekText("factory")));
    }
  }

  void requireAllUsed(Class<?> type) {
    requireFactoryUsed(type);
    for (String key : given.keySet()) {

      if (!used.contains(key)) {
        throw new ConfigurationException(
            "%s does not apply to this %s. Remove it: %s."
                .formatted(key, type.getSimpleName(), purpose(key)));
      }
    }
  }

  private static String purpose(String key) {
    return switch (key) {
      case "min", "max" -> "it bounds integral types";
      case "from", "to", "step" -> "it makes a grid of floats, doubles or decimals";
      case "range" -> "it bounds dates, times, BigDecimal and BigInteger";
      case "pattern" -> "it is a regular expression for a String";
      case "nulls" -> "it is for references, and a primitive is never null";
      case "values" -> "it lists scalars, enum constants or strings, in place of any other bounds";
      case "chars" -> "it is the alphabet of a String or char";
      case "nodes", "invariant", "fields" -> "it describes a linked structure, which needs nodes";
      default -> "it is for arrays, lists, sets, maps, and strings that have no values";
    };
  }
}
