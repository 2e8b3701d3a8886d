package io.github.junitreliability.count.simplify;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.weights.IntervalSet;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Bounds propagation: narrows each variable's range by what the conditions imply for it, and
 * simplifies the conditions again under the narrower ranges, until little changes.
 */
public final class BoundsPropagation {
  /** Bounds inferred from sums can creep without end, so only the first rounds look for them. */
  private static final int INFERRING_ROUNDS = 8;

  /** An inferred bound is worth a rebuild if it cuts off one in this many values. */
  private static final double WORTHWHILE_CUT = 16;

  private static final int MOST_INTERVALS = 4;

  private final Map<Var, long[]> ranges = new HashMap<>();
  private final List<Cond> kept = new ArrayList<>();
  private boolean empty;
  private boolean reshaped;

  private BoundsPropagation() {}

  /**
   * An equivalent problem, with its variables in the same places and no condition constant or a
   * conjunction; null if it was found to have no solution.
   */
  public static @Nullable Problem of(Problem problem, CountContext context) {
    Problem current = problem;
    for (int round = 0; ; round++) {
      Cond all = Cond.all(current.conditions());
      BoundsPropagation pass = new BoundsPropagation();
      for (Cond condition : partsOf(all)) {
        pass.take(condition, round < INFERRING_ROUNDS, context);
      }
      context.spend(10 + 6L * pass.kept.size() + current.variables().size());
      if (pass.empty) {
        return null;
      }
      current = current.with(pass.kept);
      if (pass.ranges.isEmpty() && !pass.reshaped) {
        return current;
      }
      Map<Var, WeightFunction> distributions = new HashMap<>();
      for (Map.Entry<Var, long[]> entry : pass.ranges.entrySet()) {
        long[] range = entry.getValue();
        distributions.put(
            entry.getKey(), entry.getKey().distribution().restrict(range[0], range[1]));
      }
      current = current.withDistributions(distributions, context);
    }
  }

  /** The conditions whose conjunction this one is. */
  public static List<Cond> partsOf(Cond condition) {
    if (condition instanceof All all) {
      return all.parts();
    }
    return condition.isTrue() ? List.of() : List.of(condition);
  }

  private void take(Cond condition, boolean infer, CountContext context) {
    if (condition.isFalse()) {
      empty = true;
    } else if (condition instanceof Range range && range.form().asAtom() instanceof Var variable) {
      if (range.inside()) {
        narrow(variable, range.low(), range.high());
      } else {
        kept.add(range);
      }
    } else if (!solve(condition, context)) {
      Cond opened = MinMaxBounds.open(condition);
      kept.add(opened);
      reshaped |= !opened.equals(condition);
      if (infer && opened instanceof Range range && range.inside()) {
        infer(range);
      }
    }
  }

  /** Restates a condition on one variable as bounds and a few holes, if it can. */
  private boolean solve(Cond condition, CountContext context) {
    IntervalSet solutions =
        condition.variables().size() == 1 ? UnivariateSolver.solve(condition, context) : null;
    if (solutions == null || solutions.size() > MOST_INTERVALS) {
      return false;
    }
    kept.add(solutions.asCondition(condition.variables().get(0)));
    reshaped = true;
    return true;
  }

  private void infer(Range range) {
    Term form = range.form();
    BigInteger roomAbove = range.high().subtract(form.min());
    BigInteger roomBelow = form.max().subtract(range.low());
    for (int i = 0; i < form.size(); i++) {
      if (form.atom(i) instanceof Var variable) {
        boolean rising = form.coefficient(i).signum() > 0;
        BigInteger step = form.coefficient(i).abs();
        BigInteger up = Quotient.floor(rising ? roomAbove : roomBelow, step);
        BigInteger down = Quotient.floor(rising ? roomBelow : roomAbove, step);
        BigInteger lo = variable.max().subtract(down).max(variable.min());
        BigInteger hi = variable.min().add(up).min(variable.max());
        double size = WeightFunctions.size(variable.distribution());
        if (size - 1 - hi.subtract(lo).doubleValue() >= size / WORTHWHILE_CUT) {
          narrow(variable, lo, hi);
        }
      }
    }
  }

  private void narrow(Var variable, BigInteger lo, BigInteger hi) {
    if (lo.compareTo(hi) > 0) {
      empty = true;
      return;
    }
    long[] range = ranges.getOrDefault(variable, new long[] {variable.lo(), variable.hi()});
    range[0] = Math.max(range[0], lo.longValueExact());
    range[1] = Math.min(range[1], hi.longValueExact());
    ranges.put(variable, range);
    empty |= range[0] > range[1];
  }
}
