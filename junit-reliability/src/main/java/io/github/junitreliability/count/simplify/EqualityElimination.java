package io.github.junitreliability.count.simplify;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Solves an equation for a variable whose values all weigh the same, and eliminates it. */
public final class EqualityElimination implements Rewrite {
  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    for (Cond condition : problem.conditions()) {
      if (condition instanceof Range range && range.inside() && range.low().equals(range.high())) {
        int index = solvable(range.form());
        if (index >= 0) {
          return List.of(eliminate(problem, range, index, context));
        }
      }
    }
    return null;
  }

  /** The place of the widest variable that can be solved for, or -1. */
  private static int solvable(Term form) {
    Set<Var> nested = new HashSet<>();
    for (Atom atom : form.children()) {
      if (!(atom instanceof Var)) {
        nested.addAll(atom.variables());
      }
    }
    int best = -1;
    double widest = 0;
    for (int i = 0; i < form.size(); i++) {
      if (form.atom(i) instanceof Var variable
          && form.coefficient(i).abs().equals(BigInteger.ONE)
          && variable.distribution().runs() == 1
          && !nested.contains(variable)
          && WeightFunctions.size(variable.distribution()) > widest) {
        best = i;
        widest = WeightFunctions.size(variable.distribution());
      }
    }
    return best;
  }

  private static Problem eliminate(
      Problem problem, Range equation, int index, CountContext context) {
    Term form = equation.form();
    Var variable = (Var) form.atom(index);
    Term others = form.minus(form.summand(index));
    Term solution = Term.of(equation.low()).minus(others).times(form.coefficient(index));
    Var weight =
        variable.withDistribution(WeightFunctions.point(0, variable.distribution().weightOfRun(0)));
    return problem
        .without(equation)
        .substituting(Map.of(variable, solution), context)
        .exchanging(List.of(variable), List.of(weight))
        .and(solution.between(variable.lo(), variable.hi()));
  }
}
