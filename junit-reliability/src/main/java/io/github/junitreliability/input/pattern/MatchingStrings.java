package io.github.junitreliability.input.pattern;

import io.github.junitreliability.input.distribution.Weights;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.NullType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SequenceType;
import io.github.junitreliability.input.type.UnionType;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;

/** The strings that match a pattern. Each length is equally likely, then each string of it. */
public final class MatchingStrings {
  private final RegexTranslator regex;

  /** The alphabet narrows the pattern's classes of characters, and its dots. */
  public MatchingStrings(String pattern, IntPredicate alphabet) {
    regex = new RegexTranslator(pattern, alphabet);
  }

  /** No matching string is longer than this; empty if there is no such bound. */
  public OptionalLong longest() {
    return regex.longest();
  }

  /**
   * The type of those within some lengths, with scalars that a function makes of a name and a
   * domain.
   */
  public InputType type(
      String name, WeightFunction lengths, BiFunction<String, ScalarDomain, ScalarType> scalars) {
    List<Suffixes> strings =
        new Suffixes.Finder()
            .byLength(
                regex.automaton().getInitialState(),
                (int) Math.min(lengths.hi(), longest().orElse(lengths.hi())));
    long[] possible =
        LongStream.range(lengths.lo(), strings.size())
            .filter(length -> strings.get((int) length).count.signum() > 0)
            .toArray();
    if (possible.length == 0) {
      throw new ConfigurationException(
          "no string of these lengths matches the pattern. Widen them.");
    }
    ScalarType length =
        scalars.apply(
            name + ".length", new ScalarDomain.Integral(int.class, Weights.uniformOn(possible)));
    List<InputType> options = new ArrayList<>();
    for (long size = possible[0]; size <= length.variable().hi(); size++) {
      Suffixes all = strings.get((int) size);
      options.add(
          all.count.signum() == 0 ? new NullType(String.class) : ofOneLength(name, all, scalars));
    }
    InputType last = options.get(options.size() - 1);
    return last instanceof SequenceType whole
            && options.stream().allMatch(option -> begins(whole, option))
        ? new SequenceType(String.class, length, whole.elements())
        : new UnionType(String.class, length, options);
  }

  private static boolean begins(SequenceType whole, InputType option) {
    return option instanceof NullType
        || (option instanceof SequenceType start
            && whole.selected(start.elements().size()).equals(start.elements()));
  }

  private static InputType ofOneLength(
      String name, Suffixes all, BiFunction<String, ScalarDomain, ScalarType> scalars) {
    List<Set<Suffixes>> levels = new ArrayList<>();
    for (Set<Suffixes> level = Set.of(all); !level.iterator().next().edges.isEmpty(); ) {
      levels.add(level);
      Set<Suffixes> next = new LinkedHashSet<>();
      level.forEach(state -> state.edges.forEach(edge -> next.add(edge.rest())));
      level = next;
    }
    if (levels.stream().anyMatch(level -> level.size() > 1)) {
      return new BranchingString(name, levels, scalars);
    }
    List<ScalarType> letters = new ArrayList<>();
    for (Set<Suffixes> level : levels) {
      letters.add(
          scalars.apply(
              name + "[" + letters.size() + "]",
              new ScalarDomain.Integral(char.class, level.iterator().next().firsts())));
    }
    return SequenceType.fixed(String.class, name, letters);
  }
}
