package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.input.distribution.DrawDistributions;
import io.github.junitreliability.term.WeightFunction;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The distributions of one thread's recent draws. Run after run asks for the same few. */
final class DrawMemo {
  private static final int SLOTS = 256;

  private final @Nullable WeightFunction[] uniform = new WeightFunction[SLOTS];
  private final Map<Object, WeightFunction> others = new HashMap<>();

  WeightFunction uniform(long min, long max) {
    int slot = Long.hashCode(31 * min + max) & (SLOTS - 1);
    WeightFunction known = uniform[slot];
    if (known == null || known.lo() != min || known.hi() != max) {
      known = WeightFunction.uniform(min, max);
      uniform[slot] = known;
    }
    return known;
  }

  WeightFunction chance(double probability) {
    return remembered(probability, DrawDistributions::chance);
  }

  WeightFunction named(String distribution) {
    return remembered(distribution, DrawDistributions::of);
  }

  private <K> WeightFunction remembered(K key, Function<K, WeightFunction> reader) {
    WeightFunction known = others.get(key);
    if (known == null) {
      if (others.size() == SLOTS) {
        others.clear();
      }
      known = reader.apply(key);
      others.put(key, known);
    }
    return known;
  }
}
