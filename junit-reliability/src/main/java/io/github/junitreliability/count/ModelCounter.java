package io.github.junitreliability.count;

import io.github.junitreliability.count.CountListeners.Observation;
import io.github.junitreliability.count.SlowCount.Query;
import io.github.junitreliability.count.core.CacheShare;
import io.github.junitreliability.count.core.Cancellation;
import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.order.Poset;
import io.github.junitreliability.count.pipeline.CountingStep;
import io.github.junitreliability.count.pipeline.StepCounts;
import io.github.junitreliability.count.pipeline.StepPipeline;
import io.github.junitreliability.count.query.Projection;
import io.github.junitreliability.count.query.SimplestSolution;
import io.github.junitreliability.count.query.SolutionSampler;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A weighted model counter: the steps that are switched on, and the caches that all of its {@link
 * Region}s share under one memory limit. Thread-safe.
 *
 * <p>Interrupting a thread cancels its count, which then yields sound bounds and leaves only exact
 * results in the caches; see {@link Cancellation}.
 */
public final class ModelCounter {
  /** The budget of one count: a few seconds. */
  public static final long STEPS = 60_000_000;

  private static final ModelCounter SHARED = new ModelCounter(CacheShare.DEFAULT_LIMIT, Set.of());

  private final StepPipeline pipeline;
  private final CountListeners listeners;
  private final FirstCuts firstCuts = new FirstCuts();
  private final ListedCuts listedCuts;
  private final MassCache masses;
  private final Region all;

  /**
   * A counter with empty caches.
   *
   * @param memoryLimit the bytes that its caches take at most; they take less in a small heap
   * @param off the steps that it does without, which can make it slow or inexact but never wrong
   */
  public ModelCounter(long memoryLimit, Set<CountingStep> off) {
    pipeline = new StepPipeline(memoryLimit, off);
    listeners = new CountListeners(pipeline);
    listedCuts = new ListedCuts(memoryLimit);
    masses = new MassCache(memoryLimit);
    all = new Region(this, Map.of(), GroupMap.EMPTY, 0);
  }

  /** The counter of {@link Region#all}, which all tests of a JVM share. */
  public static ModelCounter shared() {
    return SHARED;
  }

  /** All inputs. The regions that are split off from it use this counter too. */
  public Region all() {
    return all;
  }

  /** What each step has settled so far, on all threads. */
  public StepCounts stepCounts() {
    return pipeline.stepCounts();
  }

  /**
   * Tells a listener of each top-level count that takes at least the threshold, or gives up. It is
   * called on the counting thread as the count ends, so it must be thread-safe and must not throw.
   */
  public void addListener(Duration threshold, Consumer<SlowCount> listener) {
    listeners.add(threshold, listener);
  }

  /** Undoes {@link #addListener}. A count that is just ending may still call the listener. */
  public void removeListener(Consumer<SlowCount> listener) {
    listeners.remove(listener);
  }

  /**
   * The weight of a connected problem after bounds propagation; the order, if given, is equivalent
   * to its conditions.
   */
  Weight weigh(Problem group, @Nullable Poset order, long steps) {
    if (group.conditions().isEmpty()) {
      return Weight.exactly(group.total());
    }
    Observation count = listeners.begin(Query.WEIGHT, group);
    // A tree may have too many down-sets, and there is a better step for it.
    boolean tree = group.conditions().size() < group.variables().size();
    Weight weight =
        order == null || tree ? null : count.pipeline().weighOrder(order, group.variables(), steps);
    weight = weight != null ? weight : count.pipeline().weigh(group, steps);
    count.end(weight.isExact());
    return weight;
  }

  /** The weight of each value of the observed term; null if more have any, or counting gave up. */
  @Nullable WeightFunction distribution(Problem problem, int maxValues) {
    Observation count = listeners.begin(Query.DISTRIBUTION, problem);
    CountContext context = count.pipeline().newContext(STEPS);
    WeightFunction weights = context.distribution(problem, maxValues);
    count.end(weights != null || context.spend(1));
    return weights;
  }

  /**
   * The tuples that some inputs take; null if there are more than the limit, or counting gave up.
   */
  @Nullable Set<List<Long>> values(Problem problem, List<Var> inputs, int limit) {
    Observation count = listeners.begin(Query.VALUES, problem);
    CountContext context = count.pipeline().newContext(STEPS);
    Set<List<Long>> tuples = Projection.of(problem, inputs, limit, context);
    count.end(tuples != null || context.spend(1));
    return tuples;
  }

  /** A solution near zero, given the problem's weight; null if counting gave up. */
  @Nullable Map<Var, Long> example(Problem group, Weight weight) {
    Observation count = listeners.begin(Query.EXAMPLE, group);
    Map<Var, Long> values =
        SimplestSolution.of(group, weight.isExact(), () -> count.pipeline().newContext(STEPS));
    count.end(values != null);
    return values;
  }

  /**
   * A random solution, given the problem's weight; null if it is too rare and too hard to count.
   */
  @Nullable Map<Var, Long> sample(SolutionSampler sampler, Weight weight, RandomGenerator random) {
    Observation count = listeners.begin(Query.SAMPLE, sampler.problem());
    Map<Var, Long> values = sampler.draw(weight, random, () -> count.pipeline().newContext(STEPS));
    count.end(values != null);
    return values;
  }

  /** A context for work that is no top-level count, such as simplifying a problem. */
  CountContext newContext(long steps) {
    return pipeline.newContext(steps);
  }

  FirstCuts firstCuts() {
    return firstCuts;
  }

  ListedCuts listedCuts() {
    return listedCuts;
  }

  MassCache masses() {
    return masses;
  }
}
