package io.github.junitreliability.count.enumerate;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import org.jspecify.annotations.Nullable;

/** Tries every valuation, if that takes at most the given steps. */
public record EnumerationLayer(long limit) implements Layer {
  @Override
  public @Nullable Weight count(Problem problem, CountContext context) {
    Enumeration enumeration = Enumeration.within(problem, limit);
    return enumeration == null ? null : enumeration.count(context);
  }
}
