package io.github.junitreliability.count.query;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.simplify.BoundsPropagation;
import io.github.junitreliability.count.simplify.IndependentComponents;
import io.github.junitreliability.count.split.DisjointUnionSplit;
import io.github.junitreliability.term.Any;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds one solution by self-reduction: it divides the problem, goes into a part that has weight,
 * and repeats until every variable is free of conditions.
 */
abstract class SelfReduction {
  final CountContext context;
  private final Map<Var, Long> values = new HashMap<>();

  SelfReduction(CountContext context) {
    this.context = context;
  }

  /** A value of a variable on which there are no conditions; null if none has weight. */
  abstract @Nullable Long pick(WeightFunction distribution);

  /** Divides a connected problem, in the order in which {@link #enter} should try the parts. */
  abstract List<Cond> divide(Problem group);

  /** Calls {@link #descend} on parts of a problem until that succeeds. */
  abstract boolean enter(Problem rest, List<Cond> parts);

  /** A value for each input; null if none were found. */
  final @Nullable Map<Var, Long> solve(Problem problem) {
    return descend(problem) ? values : null;
  }

  final boolean descend(Problem problem) {
    Problem simplified = BoundsPropagation.of(problem, context);
    if (simplified == null || !context.spend(1)) {
      return false;
    }
    for (Problem group : IndependentComponents.of(simplified)) {
      if (!descendGroup(group)) {
        return false;
      }
    }
    return true;
  }

  private boolean descendGroup(Problem group) {
    if (group.conditions().isEmpty()) {
      Var variable = group.variables().get(0);
      Long value = pick(variable.distribution());
      if (value != null) {
        values.put(variable.origin(), value);
      }
      return value != null;
    }
    // The parts of a union were counted with it, so they are in the cache.
    Any union = DisjointUnionSplit.widest(group);
    return union != null ? enter(group.without(union), union.parts()) : enter(group, divide(group));
  }
}
