package io.github.junitreliability.count.core;

import io.github.junitreliability.count.ModelCounter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A layer that turns a problem into simpler ones. It serves distributions as well as counts. */
public interface Rewrite extends Layer {
  /** Problems whose weights add up to this one's, for each observed value; null if it has none. */
  @Nullable List<Problem> rewrite(Problem problem, Budget budget);

  @Override
  default @Nullable Weight count(Problem problem, Budget budget) {
    List<Problem> cases = rewrite(problem, budget);
    if (cases == null) {
      return null;
    }
    Weight sum = Weight.ZERO;
    for (Problem each : cases) {
      sum = sum.plus(ModelCounter.count(each, budget));
    }
    return sum;
  }
}
