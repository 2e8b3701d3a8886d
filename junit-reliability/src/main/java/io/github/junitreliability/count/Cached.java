package io.github.junitreliability.count;

import io.github.junitreliability.term.Digest;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Remembers exact weights, for all paths, scenarios and tests of a JVM.
 *
 * @param renaming whether problems that differ only in names share an entry
 */
record Cached(boolean renaming, Layer inner) implements Layer {
  private static final Cache<BigInteger> WEIGHTS = new Cache<>(48 << 20);

  @Override
  public @Nullable Weight count(Problem problem, Budget budget) {
    Digest key = renaming ? problem.canonicalDigest(budget) : problem.digest();
    Weight weight = recall(key);
    if (weight == null) {
      weight = inner.count(problem, budget);
      if (weight != null) {
        remember(key, weight);
      }
    }
    return weight;
  }

  static @Nullable Weight recall(Digest key) {
    BigInteger known = WEIGHTS.get(key);
    return known == null ? null : Weight.exactly(known);
  }

  static void remember(Digest key, Weight weight) {
    if (weight.isExact()) {
      WEIGHTS.put(key, weight.lower(), 64L + weight.lower().bitLength() / Byte.SIZE);
    }
  }
}
