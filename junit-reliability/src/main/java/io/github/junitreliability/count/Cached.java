package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Cache;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Remembers exact weights, for all paths, scenarios and tests of a JVM.
 *
 * @param renaming whether problems that differ only in names share an entry
 */
public record Cached(boolean renaming, Layer inner) implements Layer {
  private static final Cache<BigInteger> WEIGHTS = new Cache<>(48 << 20);

  @Override
  public @Nullable Weight count(Problem problem, Budget budget) {
    Digest key = renaming ? problem.canonicalDigest(budget) : problem.digest();
    Weight weight = recall(key, budget);
    if (weight == null) {
      weight = inner.count(problem, budget);
      if (weight != null) {
        remember(key, weight, budget);
      }
    }
    return weight;
  }

  public static @Nullable Weight recall(Digest key, Budget budget) {
    BigInteger known = WEIGHTS.get(key, budget);
    return known == null ? null : Weight.exactly(known);
  }

  public static void remember(Digest key, Weight weight, Budget budget) {
    if (weight.isExact()) {
      WEIGHTS.put(key, weight.lower(), WeightFunction.bytes(weight.lower()), budget);
    }
  }
}
