package io.github.junitreliability.input.domain;

import io.github.junitreliability.input.pattern.MatchingStrings;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SequenceType;
import io.github.junitreliability.input.type.SetType;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;

/** Reads the domains of strings, arrays, lists, sets and maps. */
final class CollectionReader {
  private static final int LONGEST_SEQUENCE = 10_000;
  private static final int LARGEST_SET = 1000;
  private static final Set<Class<?>> SETS =
      Set.of(
          Set.class,
          HashSet.class,
          LinkedHashSet.class,
          SortedSet.class,
          NavigableSet.class,
          TreeSet.class);
  private static final Set<Class<?>> MAPS =
      Set.of(
          Map.class,
          HashMap.class,
          LinkedHashMap.class,
          SortedMap.class,
          NavigableMap.class,
          TreeMap.class);

  private final InputTypeReader reader;
  private final Map<List<?>, MatchingStrings> patterns = new HashMap<>();

  CollectionReader(InputTypeReader reader) {
    this.reader = reader;
  }

  Optional<InputType> read(String name, DeclaredType type, Attributes attributes) {
    Class<?> raw = type.raw();
    if (raw == String.class) {
      Attributes own = attributes.nearest("pattern", "chars");
      return Optional.of(
          own.has("pattern")
              ? matching(name, own)
              : sequence(name, raw, DeclaredType.of(char.class), attributes));
    }
    if (raw.isArray() || (raw.isAssignableFrom(ArrayList.class) && type.arguments().size() == 1)) {
      return Optional.of(sequence(name, raw, type.argument(0), attributes));
    }
    return SETS.contains(raw) || MAPS.contains(raw)
        ? Optional.of(set(name, type, attributes))
        : Optional.empty();
  }

  private InputType sequence(
      String name, Class<?> type, DeclaredType element, Attributes attributes) {
    WeightFunction lengths = lengths(type, attributes);
    ScalarType length = length(name, lengths);
    return new SequenceType(
        type, length, elements(name, lengths, element, attributes).subList(0, (int) lengths.hi()));
  }

  private ScalarType length(String name, WeightFunction lengths) {
    return reader.scalar(name + ".length", new ScalarDomain.Integral(int.class, lengths));
  }

  /** One element is read even if there is none, so that its attributes are checked. */
  private List<InputType> elements(
      String name, WeightFunction lengths, DeclaredType element, Attributes attributes) {
    return LongStream.range(0, Math.max(1, lengths.hi()))
        .mapToObj(i -> reader.part(name + "[" + i + "]", element, attributes))
        .toList();
  }

  private InputType matching(String name, Attributes own) {
    String chars = own.text("chars");
    MatchingStrings strings =
        patterns.computeIfAbsent(
            List.of(own.text("pattern"), chars),
            unused -> {
              WeightFunction alphabet =
                  chars.isEmpty()
                      ? WeightFunction.uniform(0, Character.MAX_VALUE)
                      : ScalarReader.alphabet(chars);
              return new MatchingStrings(
                  own.text("pattern"), letter -> alphabet.weight(letter).signum() > 0);
            });
    // The lengths that a list passes down are its own, where the pattern needs none.
    boolean ownLengths = own.has("length", "maxLength") && own.isFirstToUse("length", "maxLength");
    if (ownLengths || strings.longest().isEmpty()) {
      if (!own.nearest("length", "minLength", "maxLength").has("length", "maxLength")) {
        throw new ConfigurationException(
            "the pattern matches strings of any length. Give maxLength too.");
      }
      return strings.type(name, lengths(String.class, own), reader::scalar);
    }
    long shortest =
        own.isFirstToUse("minLength") ? own.whole("minLength", 0, LONGEST_SEQUENCE).orElse(0) : 0;
    return strings.type(name, WeightFunction.uniform(shortest, LONGEST_SEQUENCE), reader::scalar);
  }

  private InputType set(String name, DeclaredType type, Attributes attributes) {
    WeightFunction lengths = lengths(type.raw(), attributes);
    if (lengths.hi() > LARGEST_SET) {
      throw new ConfigurationException(
          "a set or map has at most " + LARGEST_SET + " elements. Lower maxLength.");
    }
    DeclaredType key = type.argument(0);
    boolean sorted =
        SortedSet.class.isAssignableFrom(type.raw())
            || SortedMap.class.isAssignableFrom(type.raw());
    if (sorted && !Comparable.class.isAssignableFrom(key.raw())) {
      throw new ConfigurationException(
          key.raw().getSimpleName() + " is not Comparable. Use a plain Set or Map.");
    }
    boolean isMap = MAPS.contains(type.raw());
    return new SetType(
        name,
        type.raw(),
        elements(isMap ? name + ".keys" : name, lengths, key, attributes),
        isMap ? elements(name + ".values", lengths, type.argument(1), attributes) : null,
        count -> length(name, sizes(lengths, count)));
  }

  /** No set is larger than its elements' domain. */
  private static WeightFunction sizes(WeightFunction lengths, BigInteger count) {
    long most = count.min(BigInteger.valueOf(lengths.hi())).longValue();
    if (most < lengths.lo()) {
      throw new ConfigurationException(
          "there are just %s different elements, and no set of %d. Widen their domain."
              .formatted(count, lengths.lo()));
    }
    return WeightFunction.uniform(lengths.lo(), most);
  }

  static WeightFunction lengths(Class<?> type, Attributes attributes) {
    Attributes own = attributes.nearest("length", "minLength", "maxLength");
    OptionalLong fixed = own.whole("length", 0, LONGEST_SEQUENCE);
    OptionalLong longest = own.whole("maxLength", 0, LONGEST_SEQUENCE);
    if (fixed.isPresent() && !own.has("minLength", "maxLength")) {
      return WeightFunction.uniform(fixed.getAsLong(), fixed.getAsLong());
    }
    if (fixed.isPresent() || longest.isEmpty()) {
      throw new ConfigurationException(
          "an input of type %s needs either length or maxLength%s in its @Domain."
              .formatted(type.getSimpleName(), type == String.class ? ", or values," : ""));
    }
    long most = longest.getAsLong();
    return WeightFunction.uniform(own.whole("minLength", 0, most).orElse(0), most);
  }
}
