package io.github.junitreliability.input.pattern;

import io.github.junitreliability.input.scalar.IndexDomain;
import io.github.junitreliability.input.scalar.ScalarDomain;
import io.github.junitreliability.input.syntax.Cursor;
import io.github.junitreliability.input.type.DerivedType;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.ScalarType;
import io.github.junitreliability.input.type.SequenceType;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The matching strings of one length, where the characters that may follow depend on those before.
 * Each state of the automaton has a variable for the character that is taken there.
 */
final class BranchingString implements DerivedType {
  private final Suffixes all;
  private final Map<Suffixes, ScalarType> letters = new LinkedHashMap<>();
  private final SequenceType inner;

  /** Takes the states that can be reached before each character. */
  BranchingString(
      String name,
      List<Set<Suffixes>> levels,
      BiFunction<String, ScalarDomain, ScalarType> scalars) {
    all = levels.get(0).iterator().next();
    List<ScalarType> places = new ArrayList<>();
    for (Set<Suffixes> level : levels) {
      level.forEach(
          state ->
              letters.put(
                  state,
                  scalars.apply(name + "#" + state.id, new IndexDomain(name, state.firsts()))));
      places.add(
          ScalarType.of(
              "character " + places.size(),
              new ScalarDomain.Integral(
                  char.class, WeightFunction.uniform(0, Character.MAX_VALUE))));
    }
    inner = SequenceType.fixed(String.class, name, places);
  }

  private Var letterOf(Suffixes state) {
    return Objects.requireNonNull(letters.get(state)).variable();
  }

  private Var place(int index) {
    return ((ScalarType) inner.elements().get(index)).variable();
  }

  @Override
  public InputType inner() {
    return inner;
  }

  @Override
  public List<InputType> parts() {
    return List.copyOf(letters.values());
  }

  @Override
  public List<InputType> partsAt(ToLongFunction<Var> codes) {
    List<InputType> walked = new ArrayList<>();
    for (Suffixes at = all;
        at != null && !at.edges.isEmpty();
        at = after(at, codes.applyAsLong(letterOf(at)))) {
      walked.add(Objects.requireNonNull(letters.get(at)));
    }
    return walked;
  }

  private static @Nullable Suffixes after(Suffixes state, long letter) {
    return state.edges.stream()
        .filter(edge -> edge.from() <= letter && letter <= edge.to())
        .map(Suffixes.Edge::rest)
        .findAny()
        .orElse(null);
  }

  @Override
  public boolean isOneToOne() {
    return false;
  }

  @Override
  public Map<Var, Term> define(Function<Var, Term> own) {
    Map<Var, Term> defined = new HashMap<>();
    Map<Suffixes, Cond> reached = Map.of(all, Cond.TRUE);
    for (int i = 0; i < inner.elements().size(); i++) {
      Map<Suffixes, Cond> next = new LinkedHashMap<>();
      for (Map.Entry<Suffixes, Cond> state : reached.entrySet()) {
        Term letter = own.apply(letterOf(state.getKey()));
        defined.merge(place(i), letter, (other, mine) -> Choice.of(state.getValue(), mine, other));
        for (Suffixes.Edge edge : state.getKey().edges) {
          Cond taken = state.getValue().and(letter.between(edge.from(), edge.to()));
          if (!taken.isFalse()) {
            next.merge(edge.rest(), taken, Cond::or);
          }
        }
      }
      reached = next;
    }
    return defined;
  }

  @Override
  public void parse(Cursor in, Map<Var, Long> codes) {
    Map<Var, Long> read = new HashMap<>();
    inner.parse(in, read);
    Suffixes at = all;
    for (int i = 0; i < inner.elements().size(); i++) {
      long letter = Objects.requireNonNull(read.get(place(i)));
      codes.put(letterOf(at), letter);
      at = after(at, letter);
      if (at == null) {
        throw in.error("this text does not match the pattern.");
      }
    }
  }
}
