package io.github.junitreliability.count;

import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Law;
import java.math.BigInteger;

/** The chain of counters, assembled. Each layer takes the problems that suit it, or passes. */
final class Chain {
  /** The budget of one count: a few seconds. */
  static final long STEPS = 60_000_000;

  /** Kept back from the exact methods, so that giving up still yields useful bounds. */
  private static final int SHARE_FOR_BOUNDS = 8;

  /** Asked again, these would get further with what they left in the caches the first time. */
  private static final Cache<Weight> GIVEN_UP = new Cache<>(1 << 20);

  private static final Layer BISECTION = new Bisecting(Long.MAX_VALUE);

  /** These cost an amount that cannot be known beforehand. */
  private static final Layer SEARCHES =
      Sequence.of(
          new Inequations(true),
          new Bitwise(true),
          new Digits(),
          new Conditioning(Conditioning.Kind.EXTREMES),
          new Branches(),
          new Conditioning(Conditioning.Kind.WRAPS),
          new Conditioning(Conditioning.Kind.OPERANDS),
          new Inequations(false),
          new Pieces(),
          new Polytopes(),
          new Sums(false),
          new Bisecting(300_000),
          new Bitwise(false),
          BISECTION);

  /** These leave a problem that is no harder. */
  private static final Layer REDUCTIONS =
      Sequence.of(
          new SparseEquation(),
          new Equalities(),
          new Congruences(),
          new Periods(),
          new Enumerating(5_000),
          new Offsets(),
          new Sums(true),
          new Summaries(),
          new Hubs(true),
          new Stages(),
          new Backstop(SEARCHES));

  /** These are too quick, or their conditions too deep, for renaming to pay. */
  private static final Layer LAYERS =
      new Cached(
          false,
          Sequence.of(
              new Sieve(),
              new OrderTrees(),
              new Orders(),
              new Enumerating(200),
              new Unions(),
              new Complements(),
              new Cached(true, REDUCTIONS)));

  private Chain() {}

  /** The weight of any problem. */
  static Weight count(Problem problem, Budget budget) {
    Problem tight = Tightening.of(problem, budget);
    if (tight == null) {
      return Weight.ZERO;
    }
    Weight product = Weight.ONE;
    for (Problem group : Components.of(tight)) {
      product = product.isZero() ? product : product.times(countGroup(group, budget));
    }
    return product;
  }

  /** The weight of a problem that is tight and connected. */
  static Weight countGroup(Problem group, Budget budget) {
    if (group.conditions().isEmpty()) {
      return Weight.exactly(group.total());
    }
    Weight weight = LAYERS.count(group, budget);
    return weight != null ? weight : new Weight(BigInteger.ZERO, group.total());
  }

  /**
   * Like {@link #countGroup}, with a budget of its own and the best bounds if that runs out. Where
   * the steps end depends on what other counts have cached, so bounds are found without that.
   */
  static Weight weigh(Problem group, long steps) {
    if (group.conditions().isEmpty()) {
      return Weight.exactly(group.total());
    }
    Digest key = new Hasher('g').add(group.orderedDigest()).add(steps).digest();
    Weight known = GIVEN_UP.get(key);
    if (known != null) {
      return known;
    }
    long exactSteps = steps - steps / SHARE_FOR_BOUNDS;
    Budget budget = new Budget(exactSteps);
    Weight weight = countGroup(group, budget);
    if (weight.isExact()) {
      return weight;
    }
    weight = budget.hasBorrowed() ? countGroup(group, Budget.alone(exactSteps)) : weight;
    Weight bounds =
        weight.isExact() ? null : BISECTION.count(group, new Budget(steps / SHARE_FOR_BOUNDS));
    weight = bounds == null ? weight : weight.intersect(bounds);
    if (!Thread.currentThread().isInterrupted()) {
      GIVEN_UP.put(key, weight, 2 * Law.bytes(weight.upper()));
    }
    return weight;
  }
}
