package io.github.junitreliability.count.order;

import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A condition that only compares two variables.
 *
 * @param relation the outcomes for which it holds, as in {@link Poset}
 */
public record VariableComparison(Var left, int relation, Var right) {
  public static @Nullable VariableComparison of(Cond condition) {
    if (!(condition instanceof Range range
        && range.form().size() == 2
        && range.form().atom(0) instanceof Var left
        && range.form().atom(1) instanceof Var right
        && isOneOf(range.form().coefficient(0), 1, 1)
        && isOneOf(range.form().coefficient(1), -1, -1))) {
      return null;
    }
    BigInteger lo = range.lo();
    BigInteger hi = range.hi();
    if ((lo != null && !isOneOf(lo, 0, 1)) || (hi != null && !isOneOf(hi, -1, 0))) {
      return null;
    }
    int relation = (lo == null ? Poset.LESS : 0) | (hi == null ? Poset.GREATER : 0);
    if ((lo == null || lo.signum() == 0) && (hi == null || hi.signum() == 0)) {
      relation |= Poset.EQUAL;
    }
    return new VariableComparison(left, range.inside() ? relation : relation ^ Poset.ANY, right);
  }

  private static boolean isOneOf(BigInteger value, int a, int b) {
    return value.equals(BigInteger.valueOf(a)) || value.equals(BigInteger.valueOf(b));
  }

  /** The same condition with its sides exchanged. */
  VariableComparison reversed() {
    int strict = relation & ~Poset.EQUAL;
    boolean oneSided = strict == Poset.LESS || strict == Poset.GREATER;
    return new VariableComparison(
        right, oneSided ? relation ^ Poset.LESS ^ Poset.GREATER : relation, left);
  }

  /** Null if it contradicts the order, whose values are the variables. */
  @Nullable Poset addTo(Poset poset, List<Var> variables) {
    return poset.with(variables.indexOf(left), relation, variables.indexOf(right));
  }
}
