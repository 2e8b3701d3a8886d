package io.github.junitreliability.count.pipeline;

import io.github.junitreliability.count.core.Cache;
import io.github.junitreliability.count.core.CacheAccess;
import io.github.junitreliability.count.core.CacheShare;
import io.github.junitreliability.count.core.Cancellation;
import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.LayerCaches;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.core.SubproblemCounter;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.enumerate.Enumeration;
import io.github.junitreliability.count.order.OrderCounter;
import io.github.junitreliability.count.order.Poset;
import io.github.junitreliability.count.simplify.BoundsPropagation;
import io.github.junitreliability.count.simplify.IndependentComponents;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives each problem to the first {@link CountingStep} that takes it, and caches the exact results.
 * Subproblems start again at the first step. Thread-safe, unless it writes a {@link WorkLog}.
 */
public final class StepPipeline implements SubproblemCounter {
  /** One part in this many of a budget is kept back, so that giving up yields useful bounds. */
  private static final int SHARE_FOR_BOUNDS = 8;

  private final ActiveSteps steps;
  private final LayerCaches caches;

  /** Counted again, these would get further with what they left in the caches the first time. */
  private final Cache<Weight> inexact;

  private final @Nullable WorkLog log;

  /** A pipeline with empty caches, which take their shares of a limit in bytes. */
  public StepPipeline(long memoryLimit, Set<CountingStep> off) {
    steps = new ActiveSteps(off);
    caches = LayerCaches.within(memoryLimit);
    inexact = CacheShare.INEXACT_WEIGHTS.of(memoryLimit);
    log = null;
  }

  private StepPipeline(StepPipeline shared, WorkLog log) {
    steps = shared.steps;
    caches = shared.caches;
    inexact = shared.inexact;
    this.log = log;
  }

  /** A view of this pipeline that notes its work in a log. */
  public StepPipeline loggingTo(WorkLog workLog) {
    return new StepPipeline(this, workLog);
  }

  /** The context of a new count. */
  public CountContext newContext(long budget) {
    return newContext(budget, CacheAccess.shared());
  }

  private CountContext newContext(long budget, CacheAccess access) {
    CountContext context = new CountContext(this, access, budget);
    if (log != null) {
      log.add(context);
    }
    return context;
  }

  /** What each step has settled so far. */
  public StepCounts stepCounts() {
    return steps.counts();
  }

  @Override
  public LayerCaches caches() {
    return caches;
  }

  /**
   * The weight of a connected problem after bounds propagation, or the best bounds that a budget
   * allows. The bounds are found without the cached results of other counts, so they are the same
   * in every run.
   */
  public Weight weigh(Problem group, long budget) {
    Digest key = new Hasher('g').add(group.orderedDigest()).add(budget).digest();
    Weight known = inexact.get(key);
    if (known != null) {
      return known;
    }
    long forExact = budget - budget / SHARE_FOR_BOUNDS;
    CountContext context = newContext(forExact);
    Weight weight = countGroup(group, context);
    if (weight.isExact()) {
      return weight;
    }
    if (context.access().hasUsedOtherCounts()) {
      weight = countGroup(group, newContext(forExact, CacheAccess.isolated()));
    }
    if (!weight.isExact() && steps.isOn(CountingStep.BISECTION)) {
      Weight bounds = apply(CountingStep.BISECTION, group, newContext(budget / SHARE_FOR_BOUNDS));
      weight = bounds == null ? weight : weight.intersect(bounds);
    }
    if (!Cancellation.isRequested()) {
      inexact.put(key, weight, 2 * WeightFunction.bytes(weight.upper()));
    }
    return weight;
  }

  /** {@link CountingStep#ORDER} for a partial order that is already built; null if it passes. */
  public @Nullable Weight weighOrder(Poset order, List<Var> variables, long budget) {
    if (!steps.isOn(CountingStep.ORDER)) {
      return null;
    }
    long start = begin();
    return end(CountingStep.ORDER, start, OrderCounter.count(order, variables, newContext(budget)));
  }

  @Override
  public Weight count(Problem problem, CountContext context) {
    Problem simplified = BoundsPropagation.of(problem, context);
    if (simplified == null) {
      return Weight.ZERO;
    }
    Weight product = Weight.ONE;
    for (Problem group : IndependentComponents.of(simplified)) {
      product = product.isZero() ? product : product.times(countGroup(group, context));
    }
    return product;
  }

  @Override
  public @Nullable WeightFunction distribution(
      Problem problem, int maxValues, CountContext context) {
    return new TermDistribution(this, maxValues, context).of(problem);
  }

  /** The weight of a connected problem after bounds propagation. */
  public Weight countGroup(Problem group, CountContext context) {
    if (group.conditions().isEmpty()) {
      return Weight.exactly(group.total());
    }
    Digest key = group.digest();
    Weight weight = context.recall(key);
    if (weight == null) {
      weight = firstOf(Phase.QUICK, group, context);
      weight = weight == null && context.spend(1) ? countUpToRenaming(group, context) : weight;
      if (weight == null) {
        return new Weight(BigInteger.ZERO, group.total());
      }
      context.remember(key, weight);
    }
    return weight;
  }

  private @Nullable Weight countUpToRenaming(Problem group, CountContext context) {
    Digest key = group.canonicalDigest(context);
    Weight weight = context.recall(key);
    if (weight == null) {
      weight = firstOf(Phase.REDUCE, group, context);
      weight = weight == null && context.spend(1) ? search(group, context) : weight;
      if (weight != null) {
        context.remember(key, weight);
      }
    }
    return weight;
  }

  /** Where enumeration is affordable, the search may spend only half of what that would cost. */
  private @Nullable Weight search(Problem group, CountContext context) {
    Enumeration enumeration =
        steps.isOn(CountingStep.FULL_ENUMERATION)
            ? Enumeration.within(group, context.remaining())
            : null;
    if (enumeration == null) {
      return firstOf(Phase.SEARCH, group, context);
    }
    long spare = Math.min(enumeration.steps() / 2, context.remaining() - enumeration.steps());
    Weight weight = firstOf(Phase.SEARCH, group, context.atMost(spare));
    return weight != null && weight.isExact()
        ? weight
        : apply(CountingStep.FULL_ENUMERATION, group, context);
  }

  private @Nullable Weight firstOf(Phase phase, Problem group, CountContext context) {
    for (CountingStep step : steps.forWeights(phase)) {
      if (!context.spend(1)) {
        return null;
      }
      Weight weight = apply(step, group, context);
      if (weight != null) {
        return weight;
      }
    }
    return null;
  }

  private @Nullable Weight apply(CountingStep step, Problem group, CountContext context) {
    long start = begin();
    return end(step, start, step.layer().count(group, context));
  }

  /** For a distribution: the cases of the first step of a phase that takes the problem, if any. */
  @Nullable List<Problem> rewrite(Phase phase, Problem group, CountContext context) {
    for (CountingStep step : steps.forDistributions(phase)) {
      long start = begin();
      List<Problem> cases = end(step, start, ((Rewrite) step.layer()).rewrite(group, context));
      if (cases != null) {
        return cases;
      }
    }
    return null;
  }

  private long begin() {
    return log == null ? 0 : log.unattributed();
  }

  /** Records a step's attempt, whose result is null if it passed. */
  private <T> @Nullable T end(CountingStep step, long start, @Nullable T result) {
    if (log != null) {
      log.attribute(step, start);
    }
    if (result != null) {
      steps.noteSettled(step);
    }
    return result;
  }
}
