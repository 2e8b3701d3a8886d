package io.github.junitreliability.count.order;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The weight of the valuations that respect a partial order, by dynamic programming over its
 * down-sets: the greatest value is given to some maximal variables, and the rest lie below it.
 */
final class DownSets {
  private static final long MOST_REMEMBERED_NUMBERS = 1 << 20;

  private final ReducedOrder order;
  private final InterpolationPoints points;
  private final Budget budget;
  private final Map<Digest, BigInteger[]> remembered = new HashMap<>();
  private boolean exhausted;

  private DownSets(ReducedOrder order, InterpolationPoints points, Budget budget) {
    this.order = order;
    this.points = points;
    this.budget = budget;
  }

  /** Null if the budget ends first. */
  static @Nullable BigInteger count(Poset poset, List<Var> variables, Budget budget) {
    ReducedOrder order = new ReducedOrder(poset, variables);
    BigInteger product = order.factor();
    for (long rest = order.remaining(); rest != 0; ) {
      long component = order.component(rest);
      InterpolationPoints points = InterpolationPoints.of(order.distributions(component), budget);
      if (points == null) {
        return null;
      }
      DownSets counter = new DownSets(order, points, budget);
      product = product.multiply(points.total(counter.weights(component, 0)));
      if (counter.exhausted) {
        return null;
      }
      rest &= ~component;
    }
    return product;
  }

  /**
   * For each interpolation point v, the weight of a connected set's valuations in which all
   * variables are at most v, and those of the down-set {@code barred} are less than v.
   */
  private BigInteger[] weights(long set, long barred) {
    Digest key = new Hasher('d').add(set).add(barred).digest();
    BigInteger[] known = remembered.get(key);
    if (known != null) {
      return known;
    }
    BigInteger[] weights = new BigInteger[points.size()];
    Arrays.fill(weights, BigInteger.ZERO);
    exhausted |= (long) remembered.size() * points.size() > MOST_REMEMBERED_NUMBERS;
    for (long passed = barred; passed != set && !exhausted; ) {
      int top = order.maximalAbove(Poset.first(set & ~passed), set);
      addWithTop(weights, top, set, passed);
      passed |= order.below(top) & set;
    }
    // What remains are the valuations in which no variable reaches the bound.
    if (barred == 0) {
      points.accumulate(weights);
    } else {
      BigInteger[] lower = weights(set, 0);
      for (int i = 1; i < weights.length; i++) {
        weights[i] = weights[i].add(lower[i - 1]);
      }
    }
    remembered.put(key, weights);
    return weights;
  }

  /** Adds the valuations in which a maximal variable is at the bound. */
  private void addWithTop(BigInteger[] sum, int top, long set, long barred) {
    long lower = barred;
    for (long rest = order.distinct(top) & set; rest != 0; rest &= rest - 1) {
      lower |= order.below(Poset.first(rest));
    }
    BigInteger[] product = points.weights(order.distribution(top));
    for (long rest = set & ~(1L << top); rest != 0; ) {
      long component = order.component(rest);
      BigInteger[] part = weights(component, lower & component);
      for (int i = 0; i < product.length; i++) {
        product[i] = product[i].multiply(part[i]);
      }
      exhausted |= !budget.spend(8 + 3L * product.length);
      rest &= ~component;
    }
    for (int i = 0; i < sum.length; i++) {
      sum[i] = sum[i].add(product[i]);
    }
  }
}
