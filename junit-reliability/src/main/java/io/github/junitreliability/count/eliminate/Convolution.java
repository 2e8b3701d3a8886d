package io.github.junitreliability.count.eliminate;

import io.github.junitreliability.count.core.Cache;
import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.count.weights.WeightTable;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of a weighted sum of independent variables. Partial sums are cached, since
 * sibling paths and successive rounds of a loop add up mostly the same distributions.
 */
public final class Convolution {
  private static final long MOST_VALUES = 1 << 21;
  private static final long SHORT_LIVED_VALUES = 1 << 15;

  /** Adding a distribution by its runs takes a pass over the table for each. */
  private static final int FEW_RUNS = 8;

  private final List<Summand> summands = new ArrayList<>();
  private final double span;

  private record Summand(WeightFunction distribution, int factor) implements Comparable<Summand> {
    /**
     * Distributions of many runs come first, by rising number of runs; then the others, widest
     * first.
     */
    @Override
    public int compareTo(Summand other) {
      int order = Double.compare(rank(), other.rank());
      order = order != 0 ? order : distribution.digest().compareTo(other.distribution.digest());
      return order != 0 ? order : Integer.compare(factor, other.factor);
    }

    private double rank() {
      return distribution.runs() > FEW_RUNS
          ? -1.0 / distribution.runs()
          : 1 / WeightFunctions.size(distribution);
    }
  }

  private Convolution(Term sum) {
    for (int i = 0; i < sum.size(); i++) {
      summands.add(
          new Summand(((Var) sum.atom(i)).distribution(), sum.coefficient(i).intValueExact()));
    }
    Collections.sort(summands);
    span = sum.max().subtract(sum.min()).doubleValue() + 1;
  }

  /** For a sum of variables, without a constant; null if its range is too wide for a table. */
  public static @Nullable Convolution of(Term sum) {
    boolean narrow = sum.max().subtract(sum.min()).doubleValue() < MOST_VALUES;
    return narrow && sum.within(Long.MIN_VALUE, Long.MAX_VALUE) ? new Convolution(sum) : null;
  }

  /** The number of values from the sum's least to its greatest. */
  public double span() {
    return span;
  }

  /** The steps for an entry of a table. Large tables live long enough for the collector to copy. */
  double costOfEntry() {
    return Math.max(1, span / SHORT_LIVED_VALUES);
  }

  /** Null if the budget does not allow it. */
  public @Nullable WeightFunction distribution(CountContext context) {
    Digest[] keys = new Digest[summands.size()];
    Hasher hasher = new Hasher('c');
    for (int i = 0; i < keys.length; i++) {
      keys[i] =
          hasher
              .add(summands.get(i).distribution().digest())
              .add(summands.get(i).factor())
              .digest();
    }
    Cache<WeightFunction> cache = context.caches().convolutions();
    WeightFunction distribution = cache.get(hasher.digest(), context.access());
    WeightTable table = distribution == null ? table(keys, context) : null;
    if (table != null) {
      distribution = table.toWeightFunction().madeFrom(hasher.digest());
      cache.put(hasher.digest(), distribution, distribution.bytes(), context.access());
    }
    return distribution;
  }

  private @Nullable WeightTable table(Digest[] keys, CountContext context) {
    Cache<WeightTable> cache = context.caches().partialSums();
    WeightTable table = null;
    int done = keys.length;
    while (done > 1 && table == null) {
      table = cache.get(keys[--done - 1], context.access());
    }
    if (table == null) {
      table = WeightTable.of(summands.get(0).distribution(), summands.get(0).factor());
    }
    for (int i = done; i < keys.length && table != null; i++) {
      table =
          table.plus(
              summands.get(i).distribution(), summands.get(i).factor(), context::spendIfAffordable);
      if (table != null && i < keys.length - 1) {
        cache.put(keys[i], table, table.bytes(), context.access());
      }
    }
    return table;
  }
}
