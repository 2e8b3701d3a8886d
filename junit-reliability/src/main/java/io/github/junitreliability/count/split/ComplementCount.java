package io.github.junitreliability.count.split;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.term.Any;
import io.github.junitreliability.term.Cond;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts a disjunction of conditions on single variables through its complement, in which the
 * variables are independent.
 */
public final class ComplementCount implements Layer {
  @Override
  public @Nullable Weight count(Problem problem, CountContext context) {
    List<Cond> disjunctions = problem.conditions().stream().filter(Any.class::isInstance).toList();
    if (disjunctions.size() != 1
        || !disjunctions.get(0).children().stream().allMatch(part -> part.variables().size() == 1)
        || disjunctions.get(0).variables().size() < 2) {
      return null;
    }
    return DisequalitySplit.bySubtraction(problem, disjunctions.get(0), context);
  }
}
