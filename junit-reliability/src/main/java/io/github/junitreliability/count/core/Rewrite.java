package io.github.junitreliability.count.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A layer that turns a problem into simpler ones. It serves distributions as well as counts. */
public interface Rewrite extends Layer {
  /** Problems whose weights add up to this one's, for each observed value; null if it has none. */
  @Nullable List<Problem> rewrite(Problem problem, CountContext context);

  @Override
  default @Nullable Weight count(Problem problem, CountContext context) {
    List<Problem> cases = rewrite(problem, context);
    if (cases == null) {
      return null;
    }
    Weight sum = Weight.ZERO;
    for (Problem each : cases) {
      sum = sum.plus(context.count(each));
    }
    return sum;
  }
}
