package io.github.junitreliability.count.order;

import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/**
 * A partial order on variables, simplified: equal variables are merged, and those that must only
 * differ from a clique of others are factored out. Sets of variables are bit masks.
 */
final class ReducedOrder {
  private final Poset poset;
  private final WeightFunction[] distributions;
  private final long[] distinct;
  private final long[] above;
  private long remaining;
  private BigInteger factor = BigInteger.ONE;

  ReducedOrder(Poset poset, List<Var> variables) {
    this.poset = poset;
    distributions = new WeightFunction[poset.size()];
    distinct = new long[distributions.length];
    above = new long[distributions.length];
    for (int i = 0; i < distributions.length; i++) {
      distributions[i] = variables.get(i).distribution();
      above[i] = poset.above(i);
    }
    mergeEquals();
    for (long rest = remaining; rest != 0; ) {
      rest = removeIfSimplicial(Poset.first(rest)) ? remaining : rest & (rest - 1);
    }
  }

  /** Lets the first of each class of equal variables stand for it. */
  private void mergeEquals() {
    for (int i = 0; i < distributions.length; i++) {
      int first = representative(i);
      remaining |= 1L << first;
      if (first != i) {
        distributions[first] = WeightFunctions.times(distributions[first], distributions[i]);
      }
      for (long rest = poset.distinct(i); rest != 0; rest &= rest - 1) {
        distinct[first] |= 1L << representative(Poset.first(rest));
      }
    }
  }

  private int representative(int value) {
    return Poset.first(poset.below(value) & above[value]);
  }

  /**
   * A variable that must only differ from some that all differ from each other has the same number
   * of values left whatever theirs are. This counts "all different" at any size.
   */
  private boolean removeIfSimplicial(int value) {
    WeightFunction distribution = distributions[value];
    long neighbours = distinct[value] & remaining;
    if (((poset.below(value) | above[value]) & remaining) != 1L << value
        || distribution.runs() > 1) {
      return false;
    }
    for (long rest = neighbours; rest != 0; rest &= rest - 1) {
      int other = Poset.first(rest);
      if ((neighbours & ~distinct[other]) != 1L << other
          || distributions[other].lo() < distribution.lo()
          || distributions[other].hi() > distribution.hi()) {
        return false;
      }
    }
    BigInteger taken = BigInteger.valueOf(Long.bitCount(neighbours));
    BigInteger free =
        WeightFunction.size(distribution.lo(), distribution.hi())
            .subtract(taken)
            .max(BigInteger.ZERO);
    factor = factor.multiply(free).multiply(distribution.weightOfRun(0));
    remaining &= ~(1L << value);
    return true;
  }

  long remaining() {
    return remaining;
  }

  /** The weight of the variables that were factored out. */
  BigInteger factor() {
    return factor;
  }

  WeightFunction distribution(int value) {
    return distributions[value];
  }

  List<WeightFunction> distributions(long set) {
    List<WeightFunction> chosen = new ArrayList<>();
    for (long rest = set; rest != 0; rest &= rest - 1) {
      chosen.add(distributions[Poset.first(rest)]);
    }
    return chosen;
  }

  long below(int value) {
    return poset.below(value);
  }

  long distinct(int value) {
    return distinct[value];
  }

  /** A variable of the set that is at least the given one, and has none of the set above it. */
  int maximalAbove(int value, long set) {
    long higher = above[value] & set & ~(1L << value);
    return higher == 0 ? value : maximalAbove(Poset.first(higher), set);
  }

  /** The variables of a set that are related, however indirectly, to its first. */
  long component(long set) {
    long reached = Long.lowestOneBit(set);
    for (long done = 0; done != reached; ) {
      int value = Poset.first(reached & ~done);
      done |= 1L << value;
      reached |= (poset.below(value) | above[value] | distinct[value]) & set;
    }
    return reached;
  }
}
