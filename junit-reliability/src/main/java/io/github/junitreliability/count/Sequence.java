package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives a problem to the first layer that takes it. */
record Sequence(List<Layer> layers) implements Layer {
  static Sequence of(Layer... layers) {
    return new Sequence(List.of(layers));
  }

  @Override
  public @Nullable Weight count(Problem problem, Budget budget) {
    for (Layer layer : layers) {
      if (!budget.spend(1)) {
        return null;
      }
      Weight weight = layer.count(problem, budget);
      if (weight != null) {
        return weight;
      }
    }
    return null;
  }
}
