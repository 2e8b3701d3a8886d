package io.github.junitreliability.count.eliminate;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.interval.BatchEvaluator;
import io.github.junitreliability.count.polytope.PolytopeLayer;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic programming over many narrow variables, taken in the order of their names. All that is
 * kept of the earlier ones is the joint weight of the few values that later conditions read, such
 * as a running sum and a running maximum.
 */
public final class SequentialElimination implements Layer {
  private static final int FEWEST_VARIABLES = 4;
  private static final double MOST_VALUES = 1 << 11;
  private static final double MOST_STATES = 1 << 22;
  private static final double STEPS_PER_MOVE = 0.5;

  /**
   * Takes in one variable.
   *
   * @param move the variables of the state before and the new one, with the conditions on just
   *     those
   * @param carried the terms whose values are the state after it
   */
  private record Stage(Problem move, List<Term> carried) {}

  @Override
  public @Nullable Weight count(Problem problem, CountContext context) {
    List<Var> variables = new ArrayList<>(problem.variables());
    variables.sort(Problem.BY_NAME);
    if (variables.size() < FEWEST_VARIABLES
        || problem.features().nodes().stream()
            .noneMatch(node -> node instanceof Term && node.variables().size() > 1)
        || variables.stream()
            .anyMatch(variable -> WeightFunctions.size(variable.distribution()) > MOST_VALUES)) {
      return null;
    }
    // The alternatives: a polytope for each case, or enumeration.
    int dimensions = variables.size() + problem.features().operations().size();
    double limit = Math.min(PolytopeLayer.steps(dimensions), problem.points() / 8);
    List<Stage> stages =
        plan(problem, variables, Math.min(limit, 2.0 * context.remaining()), context);
    if (stages == null) {
      return null;
    }
    BigInteger[] weights = {BigInteger.ONE};
    for (int i = 0; i < stages.size() && weights != null; i++) {
      weights = advance(stages.get(i), weights, context);
    }
    return weights == null
        ? null
        : Weight.exactly(weights[0] == null ? BigInteger.ZERO : weights[0]);
  }

  /** Null if the states would be too many. */
  private static @Nullable List<Stage> plan(
      Problem problem, List<Var> variables, double limit, CountContext context) {
    List<Stage> stages = new ArrayList<>();
    Problem rest = problem;
    List<Var> state = List.of();
    double states = 1;
    double steps = 0;
    for (Var next : variables) {
      List<Var> known = new ArrayList<>(state);
      known.add(next);
      List<Cond> decided = new ArrayList<>();
      List<Cond> open = new ArrayList<>();
      for (Cond condition : rest.conditions()) {
        (known.containsAll(condition.variables()) ? decided : open).add(condition);
      }
      SeparatorTerms carried =
          SeparatorTerms.of(known, open, "stage " + stages.size() + " ", context);
      states *= WeightFunctions.size(next.distribution());
      steps += states * STEPS_PER_MOVE * (1 + known.size());
      double room =
          carried == null ? MOST_STATES + 1 : new Problem(carried.variables(), open).points();
      if (carried == null || steps > limit || room > MOST_STATES || !context.spend(1)) {
        return null;
      }
      stages.add(new Stage(new Problem(known, decided), carried.terms()));
      state = carried.variables();
      states = Math.min(states, room);
      rest = rest.with(carried.conditions());
    }
    return stages;
  }

  /** A state's index has the offsets of its values as digits; null stands for no weight. */
  private static BigInteger @Nullable [] advance(
      Stage stage, BigInteger[] before, CountContext context) {
    List<Var> known = stage.move().variables();
    WeightFunction distribution = known.get(known.size() - 1).distribution();
    BatchEvaluator points = new BatchEvaluator(known);
    long[] truth = points.column(Cond.all(stage.move().conditions()));
    Term index = Term.ZERO;
    for (Term term : stage.carried()) {
      BigInteger radix = term.max().subtract(term.min()).add(BigInteger.ONE);
      index = index.times(radix).plus(term).minus(Term.of(term.min()));
    }
    long[] target = points.column(index);
    long[][] inputs = known.stream().map(points::column).toArray(long[][]::new);
    int size = (int) WeightFunctions.size(distribution);
    int room = 1;
    for (Term term : stage.carried()) {
      room *= term.max().subtract(term.min()).intValue() + 1;
    }
    BigInteger[] after = new BigInteger[room];
    for (int state = 0; state < before.length; state++) {
      for (int start = 0; start < size && before[state] != null; start += BatchEvaluator.LANES) {
        int lanes = Math.min(BatchEvaluator.LANES, size - start);
        load(known, inputs, state, distribution.lo() + start, lanes);
        points.evaluate(lanes);
        if (!context.spend(points.steps(lanes) + lanes)) {
          return null;
        }
        for (int lane = 0; lane < lanes; lane++) {
          if (truth[lane] != 0) {
            BigInteger weight =
                distribution.isUniform()
                    ? before[state]
                    : before[state].multiply(distribution.weight(distribution.lo() + start + lane));
            int to = (int) target[lane];
            after[to] = after[to] == null ? weight : after[to].add(weight);
          }
        }
      }
    }
    return after;
  }

  private static void load(List<Var> known, long[][] inputs, int state, long first, int lanes) {
    int digits = state;
    for (int i = known.size() - 2; i >= 0; i--) {
      int radix = (int) WeightFunctions.size(known.get(i).distribution());
      Arrays.fill(inputs[i], 0, lanes, known.get(i).lo() + digits % radix);
      digits /= radix;
    }
    for (int lane = 0; lane < lanes; lane++) {
      inputs[known.size() - 1][lane] = first + lane;
    }
  }
}
