package io.github.junitreliability.count.split;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.simplify.CongruenceElimination;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * Removes a condition of the form {@code !=}, by subtracting the cases of equality. Those have one
 * variable fewer and recur, so this is deletion and contraction with a cache.
 */
public record DisequalitySplit(Scope scope) implements Layer {
  /** The disequalities that the layer takes. */
  public enum Scope {
    /** Those between sums of variables. */
    LINEAR,
    /** Any in a problem of choices, and quotients and remainders by constants. */
    PIECEWISE_LINEAR
  }

  @Override
  public @Nullable Weight count(Problem problem, CountContext context) {
    Range chosen = null;
    for (Cond condition : problem.conditions()) {
      if (condition instanceof Range range
          && (scope == Scope.LINEAR
              ? !range.inside() && isLinear(range.form())
              : suits(range, problem))
          && (chosen == null || precedes(range, chosen))) {
        chosen = range;
      }
    }
    if (chosen == null || problem.features().hasFloatingPoint()) {
      return null;
    }
    return bySubtraction(problem, chosen, context);
  }

  /** The weight without one condition, less the weight with its negation. */
  static Weight bySubtraction(Problem problem, Cond condition, CountContext context) {
    Problem rest = problem.without(condition);
    return context.count(rest).minus(context.count(rest.and(condition.not())));
  }

  /** For congruences on one variable this is Legendre's sieve. */
  private static boolean suits(Range range, Problem problem) {
    boolean sieves =
        problem.variables().size() == 1
            && problem.conditions().size() > 2
            && CongruenceElimination.fixedRemainder(range) == null
            && CongruenceElimination.fixedRemainder(range.not()) != null;
    return (sieves || !range.inside()) && problem.features().isPiecewiseLinear();
  }

  private static boolean isLinear(Term form) {
    return form.children().equals(form.variables());
  }

  /** Finishing with one variable before the next keeps the number of distinct problems down. */
  private static boolean precedes(Range a, Range b) {
    int order =
        Problem.BY_NAME.compare(
            Collections.max(a.variables(), Problem.BY_NAME),
            Collections.max(b.variables(), Problem.BY_NAME));
    return order != 0 ? order > 0 : a.form().max().compareTo(b.form().max()) > 0;
  }
}
