package io.github.junitreliability.count.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A layer that turns a problem into simpler ones. Since it preserves the observed term, it can
 * serve to find distributions as well as weights.
 */
public interface Rewrite extends Layer {
  /**
   * Problems whose weights add up to this one's, for each observed value; null if this layer does
   * not apply.
   */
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
