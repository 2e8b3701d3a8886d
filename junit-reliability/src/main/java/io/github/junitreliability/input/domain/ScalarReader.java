package io.github.junitreliability.input.domain;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.input.distribution.Weights;
import io.github.junitreliability.input.scalar.PrimitiveRanges;
import io.github.junitreliability.input.scalar.RealDomain;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the domain of a scalar from its attributes. */
public final class ScalarReader {
  private static final BigDecimal MOST_POINTS = BigDecimal.TEN.pow(18);
  private static final Pattern RANGE =
      Pattern.compile("\\d-\\d|\\p{Ll}-\\p{Ll}|\\p{Lu}-\\p{Lu}| -~");

  private ScalarReader() {}

  /** The domain, or empty if the type with these attributes is no scalar. */
  public static Optional<ScalarDomain> read(Class<?> type, Attributes attributes) {
    if (PrimitiveRanges.isWhole(type)) {
      return Optional.of(new ScalarDomain.Integral(type, integral(type, attributes)));
    }
    if (PrimitiveRanges.isFloating(type)) {
      return Optional.of(floating(type, attributes));
    }
    if (type.isEnum()) {
      return Optional.of(constants(type, attributes.nearest("values").texts("values")));
    }
    if (type == String.class) {
      Attributes own = attributes.nearest("values", "chars", "pattern");
      if (own.has("values") && !own.has("chars", "pattern")) {
        return Optional.of(listed(type, own.texts("values")));
      }
    }
    return Optional.empty();
  }

  private static WeightFunction integral(Class<?> type, Attributes attributes) {
    Class<?> primitive = PrimitiveRanges.unboxed(type);
    Attributes own;
    if (primitive == char.class) {
      own = attributes.nearest("chars", "min", "max", "values");
    } else if (primitive == boolean.class && !attributes.isAimed()) {
      own = attributes.nearest("values");
      return own.has("values")
          ? enumerated(type, own.texts("values"))
          : WeightFunction.uniform(0, 1);
    } else {
      own = attributes.nearest("min", "max", "values");
    }
    if (primitive == char.class && own.has("chars")) {
      return alphabet(own.text("chars"));
    }
    if (own.has("values") && !own.has("min", "max")) {
      return enumerated(type, own.texts("values"));
    }
    long least = PrimitiveRanges.min(type);
    long most = PrimitiveRanges.max(type);
    long min = own.whole("min", least, most).orElse(least);
    long max = own.whole("max", least, most).orElse(most);
    if (min > max) {
      throw new ConfigurationException(
          "min = " + min + " is above max = " + max + ", so there are no values. Swap them.");
    }
    return WeightFunction.uniform(min, max);
  }

  static WeightFunction alphabet(String chars) {
    if (chars.codePointCount(0, chars.length()) != chars.length()) {
      throw new ConfigurationException(
          "chars has a character that takes two char values. List whole strings in values.");
    }
    String all =
        RANGE
            .matcher(chars)
            .replaceAll(
                range -> {
                  char first = range.group().charAt(0);
                  char last = range.group().charAt(2);
                  if (first > last) {
                    throw new ConfigurationException(
                        "the range "
                            + range.group()
                            + " in chars has no characters. Put the lower end first.");
                  }
                  return Matcher.quoteReplacement(
                      IntStream.rangeClosed(first, last)
                          .mapToObj(Character::toString)
                          .collect(Collectors.joining()));
                });
    return Weights.uniformOn(all.chars().asLongStream().toArray());
  }

  private static WeightFunction enumerated(Class<?> type, List<String> texts) {
    List<Long> values = new ArrayList<>();
    for (String text : texts) {
      values.add(
          PrimitiveRanges.parse(type, text).orElseThrow(() -> notA(type, text, "Correct it.")));
    }
    return Weights.uniformOn(distinct(values).stream().mapToLong(Long::longValue).toArray());
  }

  private static ScalarDomain floating(Class<?> type, Attributes attributes) {
    Attributes own =
        attributes.isAimed() && attributes.has("min", "max")
            ? attributes
            : attributes.nearest("from", "to", "values");
    if (own.has("values") && !own.has("from", "to")) {
      List<Object> values = new ArrayList<>();
      for (String text : own.texts("values")) {
        values.add(
            PrimitiveRanges.parseFloating(type, text)
                .orElseThrow(() -> notA(type, text, "Correct it.")));
      }
      values.sort(Comparator.comparingDouble(value -> ((Number) value).doubleValue()));
      return listed(type, values);
    }
    BigDecimal from = end(own, "from", "min", type);
    BigDecimal to = end(own, "to", "max", type);
    if (!attributes.nearest("step").has("step") && from.compareTo(to) <= 0) {
      if (Stream.of(from, to)
          .anyMatch(
              end ->
                  Double.isInfinite(
                      ((Number) PrimitiveRanges.parseFloating(type, end.toString()).orElseThrow())
                          .doubleValue()))) {
        throw new ConfigurationException(
            "from or to is beyond what a " + type.getSimpleName() + " can hold. Narrow them.");
      }
      return RealDomain.of(type, from, to);
    }
    BigDecimal step = attributes.nearest("step").number("step").orElse(BigDecimal.ONE);
    if (step.signum() <= 0 || from.compareTo(to) > 0) {
      throw new ConfigurationException(
          "the grid from %s to %s in steps of %s has no points. Make step positive and from <= to."
              .formatted(from, to, step));
    }
    BigDecimal last = to.subtract(from).divide(step, 0, RoundingMode.FLOOR);
    if (last.compareTo(MOST_POINTS) >= 0) {
      throw new ConfigurationException("the grid has over 10^18 points. Choose a larger step.");
    }
    return new ScalarDomain.Points(type, from, step, WeightFunction.uniform(0, last.longValue()));
  }

  private static BigDecimal end(Attributes own, String key, String synonym, Class<?> type) {
    Optional<BigDecimal> end = own.number(key);
    Optional<BigDecimal> other = own.isAimed() ? own.number(synonym) : Optional.empty();
    if (end.isPresent() && other.isPresent() && end.get().compareTo(other.get()) != 0) {
      throw new ConfigurationException(
          "%s = %s contradicts the bound %s. Keep just one."
              .formatted(key, end.get(), other.get()));
    }
    return end.or(() -> other).orElseThrow(() -> noGrid(type));
  }

  private static ConfigurationException noGrid(Class<?> type) {
    return new ConfigurationException(
        "a "
            + type.getSimpleName()
            + " needs bounds. Give from and to, with a step for a grid, or list its values.");
  }

  private static ScalarDomain constants(Class<?> type, List<String> names) {
    ScalarDomain all = new ScalarDomain.Listed(type, List.of((Object[]) type.getEnumConstants()));
    if (type.getEnumConstants().length == 0) {
      throw new ConfigurationException(type.getSimpleName() + " has no constants. Add one.");
    }
    List<Long> codes = new ArrayList<>();
    for (String name : names) {
      codes.add(all.codeOf(name).orElseThrow(() -> notA(type, name, "Use " + all.summary() + ".")));
    }
    return names.isEmpty() ? all : listed(type, codes.stream().sorted().map(all::valueAt).toList());
  }

  static ScalarDomain listed(Class<?> type, List<?> values) {
    return new ScalarDomain.Listed(type, List.copyOf(distinct(values)));
  }

  private static <T> List<T> distinct(List<T> values) {
    Set<T> seen = new HashSet<>();
    for (T value : values) {
      if (!seen.add(value)) {
        throw new ConfigurationException(
            "values lists "
                + quote(String.valueOf(value))
                + " twice. Weights belong in a profile.");
      }
    }
    return values;
  }

  private static ConfigurationException notA(Class<?> type, String text, String fix) {
    return new ConfigurationException(
        quote(text) + " is not a value of " + type.getSimpleName() + ". " + fix);
  }
}
