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
 * Splits the range of a variable whose weights vary, for the layers that need uniform weights.
 * Bounds propagation decides most of the parts long before each is a single run of equal weights.
 */
public final class UniformRunSplit implements Rewrite {
  @Override
  public @Nullable List<Problem> rewrite(Problem problem, CountContext context) {
    Var widest = null;
    for (Var variable : problem.variables()) {
      if (variable.distribution().runs() > 1
          && (widest == null
              || WeightFunctions.size(variable.distribution())
                  > WeightFunctions.size(widest.distribution()))) {
        widest = variable;
      }
    }
    ProblemFeatures features = problem.features();
    if (widest == null || !(features.isPiecewiseLinear() || features.hasBitOperations())) {
      return null;
    }
    long middle = widest.distribution().start(widest.distribution().runs() / 2);
    return List.of(
        problem.narrowing(widest, widest.lo(), middle - 1, context),
        problem.narrowing(widest, middle, widest.hi(), context));
  }
}
