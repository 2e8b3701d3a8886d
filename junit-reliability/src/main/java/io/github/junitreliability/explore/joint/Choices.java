package io.github.junitreliability.explore.joint;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes the values and conditions of merges. States that differ only in a length ask for the same
 * ones.
 */
final class Choices {
  private static final int MOST_KEPT = 200_000;

  private record Key(Cond condition, Term then, Term otherwise) {}

  private final Map<Key, Term> made = new HashMap<>();
  private final Map<List<Cond>, Cond> conjunctions = new HashMap<>();

  Cond all(List<Cond> parts) {
    if (conjunctions.size() > MOST_KEPT) {
      conjunctions.clear();
    }
    return conjunctions.computeIfAbsent(parts, Cond::all);
  }

  Term of(Cond condition, Term then, Term otherwise) {
    if (made.size() > MOST_KEPT) {
      made.clear();
    }
    return then.equals(otherwise)
        ? then
        : made.computeIfAbsent(
            new Key(condition, then, otherwise), unused -> choice(condition, then, otherwise));
  }

  /** What both sides add stays outside, so that a running sum remains a sum. */
  private static Term choice(Cond condition, Term then, Term otherwise) {
    if (then.asAtom() != null && otherwise.asAtom() != null) {
      return Choice.of(condition, then, otherwise);
    }
    Term step = then.minus(otherwise);
    Set<Atom> changed =
        IntStream.range(0, step.size()).mapToObj(step::atom).collect(Collectors.toSet());
    Term own =
        IntStream.range(0, otherwise.size())
            .filter(i -> changed.contains(otherwise.atom(i)))
            .mapToObj(otherwise::summand)
            .reduce(Term.of(otherwise.constant()), Term::plus);
    Term factored =
        step.isConstant()
            ? otherwise.plus(step.times(Term.of(condition)))
            : otherwise.minus(own).plus(Choice.of(condition, own.plus(step), own));
    Term plain = Choice.of(condition, then, otherwise);
    // The interpreter relies on a term's own bounds to fit the type of its slot.
    return factored.liesWithin(plain) ? factored : plain;
  }
}
