package io.github.junitreliability.count.core;

import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * What a layer is handed: the budget of one count, with the caches of its counter and the way to
 * count subproblems on that budget. Not thread-safe.
 */
public final class CountContext extends Budget {
  private final SubproblemCounter counter;
  private final CacheAccess access;

  /** The context of a new count. */
  public CountContext(SubproblemCounter counter, CacheAccess access, long steps) {
    super(steps);
    this.counter = counter;
    this.access = access;
  }

  private CountContext(CountContext whole, long steps) {
    super(whole, steps);
    counter = whole.counter;
    access = whole.access;
  }

  @Override
  public CountContext atMost(long steps) {
    return new CountContext(this, steps);
  }

  /** The weight of any problem; bounds if the budget ends. */
  public Weight count(Problem problem) {
    return counter.count(problem, this);
  }

  /** The weight of each value of the observed term; null if more have any, or the budget ends. */
  public @Nullable WeightFunction distribution(Problem problem, int maxValues) {
    return counter.distribution(problem, maxValues, this);
  }

  /** The caches of the counter. */
  public LayerCaches caches() {
    return counter.caches();
  }

  /** How this count reads and writes the caches. */
  public CacheAccess access() {
    return access;
  }

  /** The exact weight that is cached under a key, if any. */
  public @Nullable Weight recall(Digest key) {
    BigInteger known = caches().weights().get(key, access);
    return known == null ? null : Weight.exactly(known);
  }

  /** Caches a weight if it is exact. */
  public void remember(Digest key, Weight weight) {
    if (weight.isExact()) {
      caches().weights().put(key, weight.lower(), WeightFunction.bytes(weight.lower()), access);
    }
  }
}
