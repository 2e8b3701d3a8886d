package io.github.junitreliability.count;

import io.github.junitreliability.count.bdd.BddLayer;
import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Cache;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.eliminate.SequentialElimination;
import io.github.junitreliability.count.eliminate.SubtermElimination;
import io.github.junitreliability.count.eliminate.SumElimination;
import io.github.junitreliability.count.eliminate.TreeElimination;
import io.github.junitreliability.count.enumerate.EnumerationFallback;
import io.github.junitreliability.count.enumerate.EnumerationLayer;
import io.github.junitreliability.count.enumerate.SparseEquation;
import io.github.junitreliability.count.interval.BisectionLayer;
import io.github.junitreliability.count.order.OffsetElimination;
import io.github.junitreliability.count.order.OrderCounter;
import io.github.junitreliability.count.order.OrderTreeCounter;
import io.github.junitreliability.count.polytope.PolytopeLayer;
import io.github.junitreliability.count.simplify.BoundsPropagation;
import io.github.junitreliability.count.simplify.CongruenceElimination;
import io.github.junitreliability.count.simplify.EqualityElimination;
import io.github.junitreliability.count.simplify.IndependentComponents;
import io.github.junitreliability.count.simplify.PeriodFolding;
import io.github.junitreliability.count.simplify.UnaryConstraintFolding;
import io.github.junitreliability.count.split.ComplementCount;
import io.github.junitreliability.count.split.Conditioning;
import io.github.junitreliability.count.split.DigitSplit;
import io.github.junitreliability.count.split.DisequalitySplit;
import io.github.junitreliability.count.split.DisjointUnionSplit;
import io.github.junitreliability.count.split.ShannonExpansion;
import io.github.junitreliability.count.split.UniformRunSplit;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;

/** The chain of counters, assembled. Each layer takes the problems that suit it, or passes. */
public final class ModelCounter {
  /** The budget of one count: a few seconds. */
  public static final long STEPS = 60_000_000;

  /** Kept back from the exact methods, so that giving up still yields useful bounds. */
  private static final int SHARE_FOR_BOUNDS = 8;

  /** Asked again, these would get further with what they left in the caches the first time. */
  private static final Cache<Weight> GIVEN_UP = new Cache<>(1 << 20);

  private static final Layer BISECTION = new BisectionLayer(Long.MAX_VALUE);

  /** These cost an amount that cannot be known beforehand. */
  private static final Layer SEARCHES =
      Sequence.of(
          new DisequalitySplit(true),
          new BddLayer(true),
          new DigitSplit(),
          new Conditioning(Conditioning.Kind.EXTREMES),
          new ShannonExpansion(),
          new Conditioning(Conditioning.Kind.WRAPS),
          new Conditioning(Conditioning.Kind.OPERANDS),
          new DisequalitySplit(false),
          new UniformRunSplit(),
          new PolytopeLayer(),
          new SumElimination(false),
          new BisectionLayer(300_000),
          new BddLayer(false),
          BISECTION);

  /** These leave a problem that is no harder. */
  private static final Layer REDUCTIONS =
      Sequence.of(
          new SparseEquation(),
          new EqualityElimination(),
          new CongruenceElimination(),
          new PeriodFolding(),
          new EnumerationLayer(5_000),
          new OffsetElimination(),
          new SumElimination(true),
          new SubtermElimination(),
          new TreeElimination(true),
          new SequentialElimination(),
          new EnumerationFallback(SEARCHES));

  /** These are too quick, or their conditions too deep, for renaming to pay. */
  private static final Layer LAYERS =
      new Cached(
          false,
          Sequence.of(
              new UnaryConstraintFolding(),
              new OrderTreeCounter(),
              new OrderCounter(),
              new EnumerationLayer(200),
              new DisjointUnionSplit(),
              new ComplementCount(),
              new Cached(true, REDUCTIONS)));

  private ModelCounter() {}

  /** The weight of any problem. */
  public static Weight count(Problem problem, Budget budget) {
    Problem tight = BoundsPropagation.of(problem, budget);
    if (tight == null) {
      return Weight.ZERO;
    }
    Weight product = Weight.ONE;
    for (Problem group : IndependentComponents.of(tight)) {
      product = product.isZero() ? product : product.times(countGroup(group, budget));
    }
    return product;
  }

  /** The weight of a problem that is tight and connected. */
  public static Weight countGroup(Problem group, Budget budget) {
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
      GIVEN_UP.put(key, weight, 2 * WeightFunction.bytes(weight.upper()));
    }
    return weight;
  }
}
