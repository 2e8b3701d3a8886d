package io.github.junitreliability.count.enumerate;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.interval.BatchEvaluator;
import io.github.junitreliability.count.weights.WeightFunctionBuilder;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Visits a problem's solutions by trying every valuation, a batch at a time. */
public final class Enumeration {
  /** Each distinct part of the conditions takes a column of memory. */
  public static final int MOST_NODES = 20_000;

  private static final double STEPS_PER_WEIGHT = 2;
  private static final double LEAST_STEPS_PER_NODE = 1.0 / 32;

  private final List<Var> variables;
  private final BatchEvaluator points;
  private final long[][] inputs;
  private final long[] truth;
  private final long[] observed;
  private final boolean uniform;
  private final long steps;

  /**
   * Receives each solution that has weight, as its lane: its index in the batch. It returns whether
   * to go on.
   */
  public interface Visitor {
    boolean visit(int lane);
  }

  private Enumeration(Problem problem, double size) {
    variables = problem.variables();
    points = new BatchEvaluator(variables);
    inputs = new long[variables.size()][];
    int weighted = 0;
    for (int i = 0; i < inputs.length; i++) {
      inputs[i] = points.column(variables.get(i));
      weighted += variables.get(i).distribution().isUniform() ? 0 : 1;
    }
    uniform = weighted == 0;
    truth = points.column(Cond.all(problem.conditions()));
    observed = points.column(problem.observed());
    double perPoint =
        (double) points.steps(BatchEvaluator.LANES) / BatchEvaluator.LANES
            + weighted * STEPS_PER_WEIGHT;
    steps = (long) (4.0 * problem.features().nodes().size() + size * perPoint);
  }

  /** The enumeration of a problem with at least one variable; null if it would cost more. */
  public static @Nullable Enumeration within(Problem problem, long limit) {
    double size = 1;
    for (Var variable : problem.variables()) {
      size *= WeightFunctions.possibleValues(variable.distribution());
    }
    if (size * LEAST_STEPS_PER_NODE > (double) limit) {
      return null;
    }
    int nodes = problem.features().nodes().size();
    if (nodes > MOST_NODES || nodes * (4 + size * LEAST_STEPS_PER_NODE / 2) > (double) limit) {
      return null;
    }
    Enumeration enumeration = new Enumeration(problem, size);
    return enumeration.steps > limit ? null : enumeration;
  }

  public long steps() {
    return steps;
  }

  /** The value of the variable at a place in the problem's list. */
  public long value(int place, int lane) {
    return inputs[place][lane];
  }

  long observed(int lane) {
    return observed[lane];
  }

  private BigInteger weight(int lane) {
    BigInteger weight = BigInteger.ONE;
    for (int i = 0; !uniform && i < inputs.length; i++) {
      WeightFunction distribution = variables.get(i).distribution();
      weight =
          distribution.isUniform() ? weight : weight.multiply(distribution.weight(inputs[i][lane]));
    }
    return weight;
  }

  /** The weight of the solutions; null if the budget ends first. */
  @Nullable Weight count(Budget budget) {
    Sum sum = new Sum();
    return forEach(sum, budget) ? Weight.exactly(sum.total()) : null;
  }

  /** The weight of each value of the observed term, which fits a long; null if there are more. */
  public @Nullable WeightFunction tally(int maxValues, Budget budget) {
    Map<Long, Sum> sums = new HashMap<>();
    Visitor visitor =
        lane ->
            sums.computeIfAbsent(observed[lane], value -> new Sum()).visit(lane)
                && sums.size() <= maxValues
                && budget.spend(1);
    if (!forEach(visitor, budget)) {
      return null;
    }
    WeightFunctionBuilder runs = new WeightFunctionBuilder();
    new TreeMap<>(sums).forEach((value, sum) -> runs.add(value, value, sum.total()));
    return runs.build();
  }

  /** False if the visitor, the budget or a cancellation stopped it. */
  public boolean forEach(Visitor visitor, Budget budget) {
    Odometer odometer = new Odometer(variables);
    for (boolean going = budget.spend(steps); going; going = budget.spend(0)) {
      int lanes = odometer.fill(inputs);
      if (lanes == 0) {
        return true;
      }
      points.evaluate(lanes);
      for (int lane = 0; lane < lanes; lane++) {
        if (truth[lane] != 0 && !visitor.visit(lane)) {
          return false;
        }
      }
    }
    return false;
  }

  private final class Sum implements Visitor {
    private BigInteger weights = BigInteger.ZERO;
    private long count;

    @Override
    public boolean visit(int lane) {
      count++;
      weights = uniform ? weights : weights.add(weight(lane));
      return true;
    }

    BigInteger total() {
      return uniform ? BigInteger.valueOf(count) : weights;
    }
  }
}
