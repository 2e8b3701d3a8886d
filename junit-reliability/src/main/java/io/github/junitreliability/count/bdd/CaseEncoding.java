package io.github.junitreliability.count.bdd;

import io.github.junitreliability.count.core.OutOfSteps;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A circuit in which a bound on merged values is split into their cases, the latest first. All
 * values that were merged together are split together, so what holds of them in each case cancels
 * out. What is left to compare is an input of its own, unless it has few bits.
 */
final class CaseEncoding extends Encoding {
  private static final int MOST_POINTS = 1 << 8;

  /** A sum that gathers more inputs than these, and than it had, has too many cases. */
  private static final int MOST_GATHERED = 2;

  private static final int MOST_CASES = 20_000;
  private static final int COST_OF_ATOM = 50;

  private final Map<Cond, Integer> cases = new HashMap<>();

  /** For a form, the wire that says that it reaches a number. */
  private final Map<Term, NavigableMap<BigInteger, Integer>> ladders = new HashMap<>();

  CaseEncoding(Predicate<Cond> known) {
    super(known);
  }

  @Override
  int unknown(Range range) {
    return new Attempt().split(range);
  }

  private static long plainAtoms(Term form) {
    return leaves(form).filter(atom -> !(atom instanceof Choice)).count();
  }

  /** The outermost choices of a term, and the variables outside them. */
  private static Stream<Atom> leaves(Term term) {
    Set<Atom> seen = new LinkedHashSet<>();
    Deque<Atom> open = new ArrayDeque<>(term.children());
    while (!open.isEmpty()) {
      Atom atom = open.pop();
      if (seen.add(atom) && !(atom instanceof Choice)) {
        atom.children().forEach(operand -> open.addAll(((Term) operand).children()));
      }
    }
    return seen.stream().filter(atom -> atom instanceof Choice || atom instanceof Var);
  }

  private static Stream<Choice> choices(Term term) {
    return leaves(term).filter(Choice.class::isInstance).map(Choice.class::cast);
  }

  private static boolean isSmall(Range range) {
    List<Var> read = range.variables();
    return read.size() == 1
        || (read.size() <= 2 && new Problem(read, List.of()).points() <= MOST_POINTS);
  }

  private int opaque(Range range) {
    return circuit.and(
        reaches(range.form(), range.low()),
        Circuit.not(reaches(range.form(), range.high().add(BigInteger.ONE))));
  }

  private int reaches(Term form, BigInteger least) {
    NavigableMap<BigInteger, Integer> ladder =
        ladders.computeIfAbsent(
            form,
            unused ->
                new TreeMap<>(
                    Map.of(
                        form.min(), Circuit.TRUE, form.max().add(BigInteger.ONE), Circuit.FALSE)));
    if (!ladder.containsKey(least)) {
      ladder.put(
          least,
          circuit.choose(
              inputAfter(form.variables()),
              ladder.lowerEntry(least).getValue(),
              ladder.higherEntry(least).getValue()));
    }
    return Objects.requireNonNull(ladder.get(least));
  }

  /** The splitting of one bound. */
  private final class Attempt {
    private int splits;

    int split(Cond condition) {
      if (!(condition instanceof Range range)) {
        return wire(condition);
      }
      if (range.lo() == null || !range.inside()) {
        return Circuit.not(split(range.not()));
      }
      Integer wire = cases.get(range);
      if (wire == null) {
        OutOfSteps.unlessPaid(budget, COST_OF_ATOM * (2L + range.form().size()));
        wire = isSmall(range) ? CaseEncoding.super.unknown(range) : byLatest(range);
        cases.put(range, wire);
      }
      return wire;
    }

    private int byLatest(Range range) {
      Term form = range.form();
      Choice latest =
          choices(form)
              .max(
                  Comparator.comparingInt((Choice it) -> it.variables().size())
                      .thenComparingInt(Choice::height))
              .orElse(null);
      if (latest == null || splits++ > MOST_CASES) {
        return opaque(range);
      }
      Cond test = latest.condition();
      List<Cond> sides = List.of(given(range, test, true), given(range, test, false));
      long most = Math.max(MOST_GATHERED, plainAtoms(form));
      if (sides.stream()
          .anyMatch(side -> side instanceof Range next && plainAtoms(next.form()) > most)) {
        return opaque(range);
      }
      int then = split(sides.get(0));
      int otherwise = split(sides.get(1));
      if (then == otherwise) {
        return then;
      }
      int holds = holdsInEither(range, latest);
      return holds == 0
          ? circuit.choose(wire(test), then, otherwise)
          : holds > 0 ? circuit.or(then, otherwise) : circuit.and(then, otherwise);
    }
  }

  /**
   * A maximum reaches a number if either operand does (1), and stays below it if both do (-1). That
   * needs no comparison of the two.
   */
  private static int holdsInEither(Range range, Choice choice) {
    Term form = range.form();
    if (range.hi() != null
        || !form.children().stream().allMatch(atom -> atom instanceof Choice || atom instanceof Var)
        || choices(form).filter(each -> isDecidedBy(each, choice.condition())).count() > 1) {
      return 0;
    }
    return choice.extreme() * form.coefficient(form.children().indexOf(choice)).signum();
  }

  private static boolean isDecidedBy(Choice choice, Cond test) {
    return choice.condition().equals(test) || choice.condition().equals(test.not());
  }

  private static Cond given(Range range, Cond test, boolean holds) {
    Substitution substitution = new Substitution(variable -> null);
    choices(range.form())
        .forEach(
            choice ->
                substitution.replacing(
                    choice,
                    !isDecidedBy(choice, test)
                        ? choice.term()
                        : choice.condition().equals(test) == holds
                            ? choice.then()
                            : choice.otherwise()));
    return substitution.apply(range);
  }
}
