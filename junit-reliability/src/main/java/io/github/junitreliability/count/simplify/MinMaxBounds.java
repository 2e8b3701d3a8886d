package io.github.junitreliability.count.simplify;

import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Restates a bound on a maximum or minimum as bounds on its operands, which are often independent.
 */
public final class MinMaxBounds {
  private MinMaxBounds() {}

  /** Whether an atom is a variable, or a running maximum or minimum of variables. */
  public static boolean isOfVariables(@Nullable Atom atom) {
    if (!(atom instanceof Choice choice)) {
      return atom instanceof Var;
    }
    Atom a = choice.then().asAtom();
    Atom b = choice.otherwise().asAtom();
    return (a instanceof Var || b instanceof Var)
        && order(choice) != 0
        && isOfVariables(a instanceof Var ? b : a);
  }

  /** 1 if an atom is the greater of two terms, -1 if the lesser, else 0. */
  private static int order(Atom atom) {
    if (!(atom instanceof Choice choice && choice.condition() instanceof Range test)) {
      return 0;
    }
    Term a = choice.then();
    Term b = choice.otherwise();
    if (test.equals(a.ge(b)) || test.equals(a.gt(b))) {
      return 1;
    }
    return test.equals(a.le(b)) || test.equals(a.lt(b)) ? -1 : 0;
  }

  /** The same condition; it changes only where that keeps it small. */
  static Cond open(Cond condition) {
    if (!(condition instanceof Range range) || choices(range.form()) != 1) {
      return condition;
    }
    Term form = range.form();
    int place = 0;
    while (!(form.atom(place) instanceof Choice)) {
      place++;
    }
    Choice choice = (Choice) form.atom(place);
    int order = choices(choice.then()) + choices(choice.otherwise()) > 1 ? 0 : order(choice);
    if (order == 0) {
      return condition;
    }
    Term rest = form.minus(form.summand(place));
    List<Cond> above = new ArrayList<>();
    List<Cond> below = new ArrayList<>();
    for (Term operand : List.of(choice.then(), choice.otherwise())) {
      Term whole = rest.plus(operand.times(form.coefficient(place)));
      above.add(open(Range.of(whole, range.lo(), null)));
      below.add(open(Range.of(whole, null, range.hi())));
    }
    Cond inside =
        order == form.coefficient(place).signum()
            ? Cond.any(above).and(Cond.all(below))
            : Cond.all(above).and(Cond.any(below));
    return range.inside() ? inside : inside.not();
  }

  private static int choices(Term term) {
    int choices = 0;
    for (int i = 0; i < term.size(); i++) {
      choices += term.atom(i) instanceof Choice ? 1 : 0;
    }
    return choices;
  }
}
