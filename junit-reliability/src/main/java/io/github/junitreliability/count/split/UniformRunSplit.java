package io.github.junitreliability.count.split;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.ProblemFeatures;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Halves a distribution of several runs, for the counters that need equal weights. Most boxes are
 * decided by tightening long before they are down to single runs.
 */
public final class UniformRunSplit implements Rewrite {
  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    Var widest = null;
    for (Var variable : problem.variables()) {
      if (variable.law().runs() > 1
          && (widest == null
              || WeightFunctions.size(variable.law()) > WeightFunctions.size(widest.law()))) {
        widest = variable;
      }
    }
    ProblemFeatures survey = problem.survey();
    if (widest == null || !(survey.isPiecewiseLinear() || survey.hasBitOperations())) {
      return null;
    }
    long middle = widest.law().start(widest.law().runs() / 2);
    return List.of(
        problem.narrowing(widest, widest.lo(), middle - 1, context),
        problem.narrowing(widest, middle, widest.hi(), context));
  }
}
