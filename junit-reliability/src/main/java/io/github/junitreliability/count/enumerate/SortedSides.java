package io.github.junitreliability.count.enumerate;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts one comparison whose two sides share no variable, by sorting the values of each. That
 * costs the sum of their sizes instead of the product.
 */
public final class SortedSides implements Layer {
  private static final int MOST_VALUES = 1 << 22;
  private static final int STEPS_PER_VALUE = 3;
  private static final long LARGEST = 1L << 61;

  @Override
  public @Nullable Weight count(Problem problem, CountContext context) {
    BigInteger weight = problem.flatWeight();
    if (weight == null
        || problem.conditions().size() != 1
        || !(problem.conditions().get(0) instanceof Range range)
        || range.variables().size() != problem.variables().size()) {
      return null;
    }
    Term form = range.form();
    Call comparison =
        form.asAtom() instanceof Call call
                && (call.op() == Op.COMPARE_NAN_LOW || call.op() == Op.COMPARE_NAN_HIGH)
            ? call
            : null;
    Term left = comparison != null ? comparison.left() : form.summand(0);
    Term right = comparison != null ? comparison.right() : left.minus(form);
    if (!isListable(left)
        || !isListable(right)
        || !Collections.disjoint(left.variables(), right.variables())
        || (comparison == null
            && !(left.within(-LARGEST, LARGEST) && right.within(-LARGEST, LARGEST)))) {
      return null;
    }
    double points =
        new Problem(left.variables(), List.of()).points()
            + new Problem(right.variables(), List.of()).points();
    if (!context.spendIfAffordable((long) points * STEPS_PER_VALUE)) {
      return null;
    }
    long[] these = values(left, context);
    long[] those = values(right, context);
    if (these == null || those == null) {
      return null;
    }
    long inside =
        comparison != null
            ? ofDoubles(these, those, range, comparison.op())
            : apart(sorted(these), sorted(those), range.high().longValue())
                - apart(these, those, range.low().longValue() - 1);
    return Weight.exactly(
        weight.multiply(
            BigInteger.valueOf(
                range.inside() ? inside : (long) these.length * those.length - inside)));
  }

  private static boolean isListable(Term side) {
    return !side.isConstant() && new Problem(side.variables(), List.of()).points() <= MOST_VALUES;
  }

  private static long @Nullable [] values(Term side, CountContext context) {
    Problem all = new Problem(side.variables(), List.of(), side);
    Enumeration enumeration = Enumeration.within(all, context.remaining());
    LongStream.Builder values = LongStream.builder();
    return enumeration != null
            && enumeration.forEach(
                lane -> {
                  values.add(enumeration.observed(lane));
                  return true;
                },
                context)
        ? values.build().toArray()
        : null;
  }

  private static long[] sorted(long[] values) {
    Arrays.sort(values);
    return values;
  }

  /** The pairs of two sorted lists whose difference is at most so much. */
  private static long apart(long[] these, long[] those, long most) {
    long pairs = 0;
    int below = 0;
    for (long other : those) {
      while (below < these.length && these[below] <= other + most) {
        below++;
      }
      pairs += below;
    }
    return pairs;
  }

  private static long ofDoubles(long[] theseBits, long[] thoseBits, Range range, Op op) {
    long[] these = ranks(theseBits);
    long[] those = ranks(thoseBits);
    long less = apart(these, those, -1);
    long equal = apart(these, those, 0) - less;
    long ordered = (long) these.length * those.length;
    long unordered = (long) theseBits.length * thoseBits.length - ordered;
    long[] byResult = {less, equal, ordered - less - equal};
    byResult[op == Op.COMPARE_NAN_LOW ? 0 : 2] += unordered;
    return Arrays.stream(byResult, range.low().intValue() + 1, range.high().intValue() + 2).sum();
  }

  /** Numbers in the order of the doubles that are no NaN. Both zeros get the same. */
  private static long[] ranks(long[] bits) {
    return sorted(
        LongStream.of(bits)
            .filter(each -> !Double.isNaN(Double.longBitsToDouble(each)))
            .map(each -> each < 0 ? -(each & Long.MAX_VALUE) : each)
            .toArray());
  }
}
