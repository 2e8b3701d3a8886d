package io.github.junitreliability.count.query;

import io.github.junitreliability.count.core.Cancellation;
import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Logarithm;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.core.WeightedChoice;
import io.github.junitreliability.count.interval.BatchEvaluator;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Draws solutions of a problem exactly by their weights: by rejection, or by self-reduction where
 * they are rare. Thread-safe.
 */
public final class SolutionSampler {
  /** Self-reduction costs about as much as this many draws of rejection sampling. */
  private static final int TRIES_PER_SELF_REDUCTION = 2_000;

  private static final int MOST_TRIES = 20_000_000;

  private final Problem problem;
  private final BatchEvaluator points;
  private final long[] truth;

  public SolutionSampler(Problem problem) {
    this.problem = problem;
    points = new BatchEvaluator(problem.variables());
    truth = points.column(Cond.all(problem.conditions()));
  }

  public Problem problem() {
    return problem;
  }

  /** A value for each input, given the problem's weight; null if no solution was hit. */
  public @Nullable Map<Var, Long> draw(
      Weight weight, RandomGenerator random, Supplier<CountContext> contexts) {
    double odds = StrictMath.exp(Logarithm.of(problem.total()) - weight.log());
    Map<Var, Long> values = null;
    if (weight.isExact() && odds > TRIES_PER_SELF_REDUCTION) {
      values = new ByWeight(random, contexts.get()).solve(problem);
    }
    return values != null ? values : byRejection(MOST_TRIES, random);
  }

  synchronized @Nullable Map<Var, Long> byRejection(int tries, RandomGenerator random) {
    List<Var> variables = problem.variables();
    int lanes = 1;
    for (int tried = 0; tried < tries && !Cancellation.isRequested(); tried += lanes) {
      lanes = Math.min(BatchEvaluator.LANES, 1 + tried / 2);
      for (Var variable : variables) {
        long[] column = points.column(variable);
        for (int lane = 0; lane < lanes; lane++) {
          column[lane] = draw(variable.distribution(), random);
        }
      }
      points.evaluate(lanes);
      for (int lane = 0; lane < lanes; lane++) {
        if (truth[lane] != 0) {
          Map<Var, Long> values = new HashMap<>();
          for (Var variable : variables) {
            values.put(variable.origin(), points.column(variable)[lane]);
          }
          return values;
        }
      }
    }
    return null;
  }

  /** A value of a distribution that has some weight. */
  public static long draw(WeightFunction distribution, RandomGenerator random) {
    int run =
        distribution.runs() == 1
            ? 0
            : WeightedChoice.pick(
                distribution.runs(),
                i -> distribution.weight(distribution.lo(), distribution.end(i)),
                random);
    long start = distribution.start(run);
    long end = distribution.end(run);
    if (end < Long.MAX_VALUE) {
      return random.nextLong(start, end + 1);
    }
    return start == Long.MIN_VALUE ? random.nextLong() : random.nextLong(start - 1, end) + 1;
  }

  /** Halves the widest variable, and enters each half with the probability of its weight. */
  private static final class ByWeight extends SelfReduction {
    private final RandomGenerator random;

    ByWeight(RandomGenerator random, CountContext context) {
      super(context);
      this.random = random;
    }

    @Override
    Long pick(WeightFunction distribution) {
      return draw(distribution, random);
    }

    @Override
    List<Cond> divide(Problem group) {
      Var widest =
          Collections.max(
              group.variables(), Comparator.comparing(v -> WeightFunctions.size(v.distribution())));
      long middle = widest.lo() + ((widest.hi() - widest.lo()) >>> 1);
      Cond lower = widest.term().between(widest.lo(), middle);
      return List.of(lower, lower.not());
    }

    @Override
    boolean enter(Problem rest, List<Cond> parts) {
      List<BigInteger> sums = new ArrayList<>();
      Weight sum = Weight.ZERO;
      for (Cond part : parts) {
        sum = sum.plus(context.count(rest.and(part)));
        sums.add(sum.lower());
      }
      if (!sum.isExact() || sum.isZero()) {
        return false;
      }
      return descend(rest.and(parts.get(WeightedChoice.pick(sums.size(), sums::get, random))));
    }
  }
}
