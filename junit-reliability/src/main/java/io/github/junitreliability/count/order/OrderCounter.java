package io.github.junitreliability.count.order;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts conditions that only compare variables with each other, by building their {@link Poset}
 * and evaluating its order polynomial with {@link DownSets}.
 */
public final class OrderCounter implements Layer {
  @Override
  public @Nullable Weight count(Problem problem, CountContext context) {
    if (problem.variables().size() > Poset.MAX_SIZE) {
      return null;
    }
    Poset poset = Poset.unrelated(problem.variables().size());
    for (Cond condition : problem.conditions()) {
      VariableComparison comparison = VariableComparison.of(condition);
      if (comparison == null) {
        return null;
      }
      poset = comparison.addTo(poset, problem.variables());
      if (poset == null) {
        return Weight.ZERO;
      }
    }
    return count(poset, problem.variables(), context);
  }

  public static @Nullable Weight count(Poset poset, List<Var> variables, CountContext context) {
    Digest key = keyOf(poset, variables);
    Weight weight = context.recall(key);
    if (weight == null) {
      Budget share = context.atMost(context.remaining() / 4);
      BigInteger count = DownSets.count(poset, variables, share);
      if (count != null) {
        weight = Weight.exactly(count);
        context.remember(key, weight);
      }
    }
    return weight;
  }

  /** Numbers the variables by rank, so that the paths of a sort share few keys. */
  private static Digest keyOf(Poset poset, List<Var> variables) {
    int size = poset.size();
    int[] ranked = new int[size];
    for (int i = 0; i < size; i++) {
      int rank = Long.bitCount(poset.below(i)) << 8 | Long.bitCount(poset.distinct(i));
      ranked[i] = rank << 8 | i;
    }
    Arrays.sort(ranked);
    Hasher hasher = new Hasher('o');
    for (int entry : ranked) {
      int value = entry & 0xff;
      long below = 0;
      long distinct = 0;
      for (int other : ranked) {
        below = below << 1 | (poset.below(value) >>> (other & 0xff) & 1);
        distinct = distinct << 1 | (poset.distinct(value) >>> (other & 0xff) & 1);
      }
      hasher.add(below).add(distinct).add(variables.get(value).distribution().digest());
    }
    return hasher.digest();
  }
}
