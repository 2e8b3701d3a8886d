package io.github.junitreliability.count.eliminate;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.weights.WeightFunctionBuilder;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The marginal distribution of one of two variables under linear conditions. Each of its values
 * confines the other variable to an interval, whose weight is a lookup.
 */
public final class Marginal {
  private static final double MOST_VALUES = 1 << 20;

  private Marginal() {}

  /** The weights of the observed variable's values; null for any other kind of problem. */
  public static @Nullable WeightFunction of(Problem problem, Budget budget) {
    List<Var> pair = problem.variables();
    if (pair.size() != 2
        || !(problem.observed().asAtom() instanceof Var kept)
        || WeightFunctions.size(kept.distribution()) > MOST_VALUES) {
      return null;
    }
    List<Range> ranges = new ArrayList<>();
    for (Cond condition : problem.conditions()) {
      if (!(condition instanceof Range range
          && range.inside()
          && range.form().size() == 2
          && range.form().children().containsAll(pair))) {
        return null;
      }
      ranges.add(range);
    }
    if (!budget.spend(
        (long) WeightFunctions.size(kept.distribution()) * (4 + 4L * ranges.size()))) {
      return null;
    }
    Var other = pair.get(1 - pair.indexOf(kept));
    WeightFunctionBuilder runs = new WeightFunctionBuilder();
    for (long i = 0; i <= kept.hi() - kept.lo(); i++) {
      long value = kept.lo() + i;
      runs.add(
          value, value, kept.distribution().weight(value).multiply(weightOf(other, ranges, value)));
    }
    return runs.build();
  }

  private static BigInteger weightOf(Var other, List<Range> ranges, long value) {
    BigInteger lo = other.min();
    BigInteger hi = other.max();
    for (Range range : ranges) {
      int place = range.form().atom(0).equals(other) ? 0 : 1;
      BigInteger factor = range.form().coefficient(place);
      BigInteger fixed = range.form().coefficient(1 - place).multiply(BigInteger.valueOf(value));
      BigInteger up = Quotient.floor(range.high().subtract(fixed), factor.abs());
      BigInteger down = Quotient.floor(fixed.subtract(range.low()), factor.abs());
      lo = lo.max((factor.signum() > 0 ? down : up).negate());
      hi = hi.min(factor.signum() > 0 ? up : down);
    }
    return lo.compareTo(hi) > 0
        ? BigInteger.ZERO
        : other.distribution().weight(lo.longValue(), hi.longValue());
  }
}
