package io.github.junitreliability.count.enumerate;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Substitutions;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.interval.BatchEvaluator;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Product;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tries every valuation of all variables but the widest one in which the conditions are linear. Its
 * solutions are then an interval, as for the last factor of a product.
 */
public final class LastVariable implements Layer {
  private static final long LARGEST = 1L << 61;
  private static final double STEPS_PER_BOUND = 0.25;

  /** {@code lo <= slope * x + offset <= hi} */
  private record Bound(long[] slope, long[] offset, long lo, long hi) {}

  @Override
  public @Nullable Weight count(Problem problem, CountContext context) {
    if (problem.variables().size() < 2
        || problem.flatWeight() == null
        || problem.features().isPiecewiseLinear()) {
      return null;
    }
    return problem.variables().stream()
        .filter(last -> problem.conditions().stream().allMatch(each -> isLinear(each, last)))
        .max(Comparator.comparingDouble(last -> WeightFunctions.size(last.distribution())))
        .map(last -> count(problem, last, context))
        .orElse(null);
  }

  private static boolean isLinear(Cond condition, Var last) {
    return !condition.variables().contains(last)
        || (condition instanceof Range range
            && range.inside()
            && range.bulk() < Enumeration.MOST_NODES
            && Stream.of(
                    range.form(), last.term(), at(range.form(), last, 0), at(range.form(), last, 1))
                .allMatch(term -> term.within(-LARGEST, LARGEST))
            && isLinear(range.form(), last));
  }

  private static boolean isLinear(Term term, Var last) {
    return term.children().stream()
        .allMatch(
            atom ->
                atom instanceof Var
                    || !atom.variables().contains(last)
                    || (atom instanceof Product product
                        && product.left().variables().contains(last)
                            != product.right().variables().contains(last)
                        && isLinear(product.left(), last)
                        && isLinear(product.right(), last)));
  }

  private static Term at(Term term, Var last, long value) {
    return Substitutions.of(Map.of(last, Term.of(value))).apply(term);
  }

  private static @Nullable Weight count(Problem problem, Var last, CountContext context) {
    List<Var> others = problem.variables().stream().filter(each -> !each.equals(last)).toList();
    BatchEvaluator points = new BatchEvaluator(others);
    long[][] inputs = others.stream().map(points::column).toArray(long[][]::new);
    List<Cond> rest = new ArrayList<>();
    List<Bound> bounds = new ArrayList<>();
    for (Cond condition : problem.conditions()) {
      if (condition instanceof Range range && range.variables().contains(last)) {
        Term offset = at(range.form(), last, 0);
        bounds.add(
            new Bound(
                points.column(at(range.form(), last, 1).minus(offset)),
                points.column(offset),
                range.low().longValue(),
                range.high().longValue()));
      } else {
        rest.add(condition);
      }
    }
    long[] truth = points.column(Cond.all(rest));
    double perPoint =
        (double) points.steps(BatchEvaluator.LANES) / BatchEvaluator.LANES
            + STEPS_PER_BOUND * bounds.size();
    if (problem.points() > LARGEST
        || !context.spendIfAffordable(
            (long) (new Problem(others, List.of()).points() * perPoint))) {
      return null;
    }
    long solutions = 0;
    Odometer odometer = new Odometer(others);
    for (int lanes = odometer.fill(inputs); lanes > 0; lanes = odometer.fill(inputs)) {
      if (!context.spend(0)) {
        return null;
      }
      points.evaluate(lanes);
      for (int lane = 0; lane < lanes; lane++) {
        solutions += truth[lane] == 0 ? 0 : solutions(last, bounds, lane);
      }
    }
    return Weight.exactly(
        BigInteger.valueOf(solutions).multiply(Objects.requireNonNull(problem.flatWeight())));
  }

  private static long solutions(Var last, List<Bound> bounds, int lane) {
    long from = last.lo();
    long to = last.hi();
    for (Bound bound : bounds) {
      long slope = bound.slope[lane];
      long least = slope < 0 ? bound.offset[lane] - bound.hi : bound.lo - bound.offset[lane];
      long most = slope < 0 ? bound.offset[lane] - bound.lo : bound.hi - bound.offset[lane];
      if (slope != 0) {
        from = Math.max(from, -Math.floorDiv(-least, Math.abs(slope)));
        to = Math.min(to, Math.floorDiv(most, Math.abs(slope)));
      } else if (least > 0 || most < 0) {
        return 0;
      }
    }
    return to < from ? 0 : to - from + 1;
  }
}
