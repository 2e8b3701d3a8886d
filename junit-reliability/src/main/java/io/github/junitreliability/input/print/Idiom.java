package io.github.junitreliability.input.print;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import java.util.List;
import java.util.Optional;

/**
 * A Java operation that terms encode as a conditional, recognised so that it can be printed as
 * written.
 *
 * @param name {@code /}, {@code %}, or the name of a method of {@code Math}
 */
record Idiom(String name, List<Term> operands) {

  static Optional<Idiom> of(Choice choice) {
    return of(choice.condition(), choice.then(), choice.otherwise())
        .or(() -> of(choice.condition().not(), choice.otherwise(), choice.then()));
  }

  private static Optional<Idiom> of(Cond condition, Term then, Term otherwise) {
    if (!(condition instanceof Range range)) {
      return Optional.empty();
    }
    Term natural =
        range.lo() == null
            ? Term.of(range.high()).minus(range.form())
            : range.form().minus(Term.of(range.low()));
    if (condition.equals(natural.ge(Term.ZERO))) {
      Term negated = natural.negate();
      if (then.equals(natural)
          && List.of(negated, negated.wrap(Integer.SIZE), negated.wrap(Long.SIZE))
              .contains(otherwise)) {
        return Optional.of(new Idiom("abs", List.of(natural)));
      }
      for (Atom atom : then.children()) {
        if (atom instanceof Mod mod
            && then.equals(Mod.of(natural, mod.modulus()))
            && otherwise.equals(Mod.of(negated, mod.modulus()).negate())) {
          return Optional.of(new Idiom("%", List.of(natural, Term.of(mod.modulus()))));
        } else if (atom instanceof Quotient quotient
            && then.equals(Quotient.of(natural, quotient.divisor()))
            && otherwise.equals(Quotient.of(negated, quotient.divisor()).negate())) {
          return Optional.of(new Idiom("/", List.of(natural, Term.of(quotient.divisor()))));
        }
      }
    }
    if (condition.equals(then.le(otherwise))) {
      return Optional.of(new Idiom("min", List.of(then, otherwise)));
    }
    return condition.equals(then.ge(otherwise))
        ? Optional.of(new Idiom("max", List.of(then, otherwise)))
        : Optional.empty();
  }
}
