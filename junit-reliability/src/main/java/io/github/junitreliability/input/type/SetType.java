package io.github.junitreliability.input.type;

import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set, or a map with such a set of keys. Each size is equally likely, then each set of that size.
 * It iterates in the order of its elements' codes, which for numbers ascends.
 */
public final class SetType implements DerivedType {
  /** The terms of a larger set say more than any count can follow. */
  private static final int MOST_SYMBOLIC_DRAWS = 6;

  private final String name;
  private final List<InputType> keys;
  private final @Nullable List<InputType> values;
  private final List<Ranking> rankings;
  private final UnionType sizes;

  /**
   * Takes as many keys as the largest size has, and one at least.
   *
   * @param values as many, or null for a set
   * @param size makes the variable of the size, given how many keys there are
   */
  public SetType(
      String name,
      Class<?> type,
      List<InputType> keys,
      @Nullable List<InputType> values,
      Function<BigInteger, ScalarType> size) {
    this.name = name;
    this.keys = keys;
    this.values = values;
    this.rankings = keys.stream().map(Ranking::of).toList();
    BigInteger count = rankings.get(0).count();
    ScalarType length = size.apply(count);
    List<UniformIndex> draws = new ArrayList<>();
    this.sizes =
        new UnionType(
            type,
            length,
            IntStream.rangeClosed((int) length.variable().lo(), (int) length.variable().hi())
                .<InputType>mapToObj(
                    each -> new OfSize(type, each, Subsets.of(name, count, each, draws)))
                .toList());
  }

  public ScalarType size() {
    return sizes.selector();
  }

  /** The type of each element, or key. */
  public InputType key() {
    return keys.get(0);
  }

  /** The values of a map, in the order of their keys; none for a set. */
  public List<InputType> values() {
    return values == null ? List.of() : values;
  }

  @Override
  public InputType inner() {
    return sizes;
  }

  @Override
  public void parse(Cursor in, Map<Var, Long> codes) {
    // The place of a value depends on its key, so each is read twice.
    NavigableMap<BigInteger, Integer> valueAt = new TreeMap<>();
    in.stoppingAt(
        values == null ? "" : "=}",
        () -> {
          int size =
              in.list(
                  values == null ? "[" : "{",
                  values == null ? "]" : "}",
                  position -> {
                    if (position >= size().variable().hi()) {
                      size().codeOf(String.valueOf(position + 1), in);
                    }
                    Map<Var, Long> key = new HashMap<>();
                    keys.get(0).parse(in, key);
                    if (values != null) {
                      in.expect("=");
                    }
                    if (valueAt.put(rankings.get(0).rank(new Valuation(key)::get), in.position())
                        != null) {
                      throw in.error(name + " has the same element twice. Remove one.");
                    }
                    if (values != null) {
                      values.get(0).parse(in, new HashMap<>());
                    }
                  });
          int end = in.position();
          codes.put(size().variable(), size().codeOf(String.valueOf(size), in));
          ((OfSize) sizes.option(size)).subsets.encode(List.copyOf(valueAt.keySet()), codes);
          List<Integer> offsets = List.copyOf(valueAt.values());
          for (int i = 0; values != null && i < size; i++) {
            in.reset(offsets.get(i));
            values.get(i).parse(in, codes);
          }
          in.reset(end);
        });
  }

  /** The sets of one size. */
  public final class OfSize implements DerivedType {
    private final int size;
    private final Subsets subsets;
    private final InputType inner;

    private OfSize(Class<?> type, int size, Subsets subsets) {
      this.size = size;
      this.subsets = subsets;
      InputType sorted =
          Makers.constant(
              boolean.class,
              SortedSet.class.isAssignableFrom(type) || SortedMap.class.isAssignableFrom(type)
                  ? 1
                  : 0);
      this.inner =
          values == null
              ? CompositeType.made(type, Makers.class, "set", sorted, keys())
              : CompositeType.made(
                  type,
                  Makers.class,
                  "map",
                  sorted,
                  keys(),
                  SequenceType.fixed(List.class, name, values.subList(0, size)));
    }

    /** Its elements or keys, as a list over the inner variables. */
    public SequenceType keys() {
      return SequenceType.fixed(List.class, name, keys.subList(0, size));
    }

    @Override
    public InputType inner() {
      return inner;
    }

    @Override
    public List<InputType> parts() {
      return Stream.concat(subsets.sources().stream(), values().stream().limit(size)).toList();
    }

    @Override
    public boolean isOneToOne() {
      return size <= 1 || subsets instanceof Subsets.Tabulated;
    }

    @Override
    public Optional<String> obstacle() {
      return isOneToOne() || size <= MOST_SYMBOLIC_DRAWS
          ? Optional.empty()
          : Optional.of("%s has more than %d elements".formatted(name, MOST_SYMBOLIC_DRAWS));
    }

    @Override
    public Map<Var, Term> define(Function<Var, Term> own) {
      Map<Var, Term> defined = new HashMap<>();
      List<Term> members = subsets.members(own);
      for (int i = 0; i < size; i++) {
        rankings.get(i).unrank(members.get(i), defined);
      }
      return defined;
    }

    @Override
    public String text(ToLongFunction<Var> own) {
      ToLongFunction<Var> codes = innerCodes(own);
      List<InputType> held = values;
      return held == null
          ? keys().text(codes)
          : IntStream.range(0, size)
              .mapToObj(i -> keys.get(i).text(codes) + " = " + held.get(i).text(codes))
              .collect(Collectors.joining(", ", "{", "}"));
    }

    @Override
    public void parse(Cursor in, Map<Var, Long> codes) {
      SetType.this.parse(in, codes);
    }
  }
}
