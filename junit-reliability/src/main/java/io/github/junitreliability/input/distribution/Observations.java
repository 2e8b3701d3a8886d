package io.github.junitreliability.input.distribution;

import io.github.junitreliability.count.interval.BatchEvaluator;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The empirical joint distribution of some inputs: a table of the values that were observed
 * together, with their counts.
 */
public final class Observations {
  private static final long CACHE_BITS = 1L << 29;
  private static final int MOST_CACHED = 20_000;
  private static final int MOST_GROUPED_ROWS = 200_000;

  private final List<Column> columns;
  private final long[][] cells;
  private final long[] counts;
  private final long total;
  private final Map<Cond, BitSet> tested = new ConcurrentHashMap<>();
  private final Map<Integer, Integer> distinctBins = new ConcurrentHashMap<>();
  private final Map<List<?>, List<RowGroup>> grouped = new ConcurrentHashMap<>();

  /**
   * The counts as bit slices: for each binary digit, the rows whose count has it. Rows are thus
   * summed 64 at a time.
   */
  private final List<BitSet> digits = new ArrayList<>();

  /**
   * An observed input.
   *
   * @param width the number of codes in a bin; 1 if observations are taken as they are
   * @param origin a code at which a bin starts, from 0 to below the width
   */
  public record Column(Var variable, long width, long origin) {

    /** The bin of a code. */
    public long bin(long code) {
      return Math.floorDiv(code, width) - (Math.floorMod(code, width) < origin ? 1 : 0);
    }

    /** Whether a bin has no value of the domain. */
    public boolean isEmpty(long bin) {
      return runs(bin).isEmpty();
    }

    /** The ranges of the domain's codes in a bin. */
    List<CodeRange> runs(long bin) {
      BigInteger first =
          BigInteger.valueOf(bin)
              .multiply(BigInteger.valueOf(width))
              .add(BigInteger.valueOf(origin));
      return new Axis(variable.distribution(), null, text -> OptionalLong.empty())
          .runsWithin(first, first.add(BigInteger.valueOf(width - 1)));
    }

    /** The distribution that shares each bin's count equally among its values. */
    WeightFunction weights(Map<Long, Long> binCounts) {
      if (width == 1) {
        NavigableMap<CodeRange, BigInteger> counts = new TreeMap<>();
        binCounts.forEach(
            (bin, count) -> counts.put(new CodeRange(bin, bin), BigInteger.valueOf(count)));
        return Weights.whole(Weights.range(variable.distribution()), counts);
      }
      NavigableMap<CodeRange, BigFraction> weights = new TreeMap<>();
      binCounts.forEach(
          (bin, count) -> {
            List<CodeRange> runs = runs(bin);
            BigInteger size =
                runs.stream().map(CodeRange::size).reduce(BigInteger.ZERO, BigInteger::add);
            runs.forEach(run -> weights.put(run, new BigFraction(BigInteger.valueOf(count), size)));
          });
      return Weights.exact(Weights.range(variable.distribution()), weights);
    }
  }

  Observations(List<Column> columns, long[][] cells, long[] counts) {
    this.columns = columns;
    this.cells = cells;
    this.counts = counts;
    this.total = Arrays.stream(counts).sum();
    for (int row = 0; row < counts.length; row++) {
      for (long rest = counts[row]; rest != 0; rest &= rest - 1) {
        while (digits.size() <= Long.numberOfTrailingZeros(rest)) {
          digits.add(new BitSet());
        }
        digits.get(Long.numberOfTrailingZeros(rest)).set(row);
      }
    }
  }

  /** The sum of all counts. */
  public long total() {
    return total;
  }

  /**
   * All inputs: the observed variables distributed by this table, and the others independently, by
   * the given weights or else their own.
   */
  public WeightedInputs inputs(Map<Var, WeightFunction> unobserved) {
    BitSet all = new BitSet();
    all.set(0, counts.length);
    return new Observed(this, unobserved, all, List.of());
  }

  /**
   * One box with the table in it; or, if a column has bins, one for each row, made when asked for.
   */
  List<ProductBox> boxes(Map<Var, WeightFunction> unobserved) {
    Function<Var, WeightFunction> others =
        variable -> unobserved.getOrDefault(variable, variable.distribution());
    if (columns.stream().allMatch(column -> column.width() == 1)) {
      BigInteger[] weights =
          Arrays.stream(counts).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
      ProductBox.Rows rows =
          new ProductBox.Rows(
              columns.stream().map(Column::variable).toList(),
              cells,
              WeightFunction.ofTable(0, weights, BigInteger.valueOf(total)));
      return List.of(new ProductBox(BigFraction.ONE, others, rows));
    }
    List<Integer> all = IntStream.range(0, columns.size()).boxed().toList();
    return new AbstractList<>() {
      @Override
      public ProductBox get(int row) {
        Map<Var, WeightFunction> own = weightsOf(row, all);
        return new ProductBox(
            share(counts[row]),
            variable -> own.getOrDefault(variable, others.apply(variable)),
            null);
      }

      @Override
      public int size() {
        return counts.length;
      }
    };
  }

  /** The observed inputs. */
  public List<Column> columns() {
    return columns;
  }

  long bin(int column, int row) {
    return cells[column][row];
  }

  /** The distribution of each of some columns, given one row. */
  Map<Var, WeightFunction> weightsOf(int row, List<Integer> some) {
    Map<Var, WeightFunction> weights = new HashMap<>();
    for (int i : some) {
      weights.put(columns.get(i).variable(), columns.get(i).weights(Map.of(bin(i, row), 1L)));
    }
    return weights;
  }

  /**
   * Groups rows as {@link RowGroup#of} does. Many paths select the same rows, so recent results are
   * cached.
   */
  List<RowGroup> groups(BitSet rows, List<Integer> read) {
    List<?> key = List.of(rows, read);
    if (!grouped.containsKey(key) && (long) grouped.size() * counts.length > MOST_GROUPED_ROWS) {
      grouped.clear();
    }
    return grouped.computeIfAbsent(key, absent -> RowGroup.of(this, rows, read));
  }

  int distinctBins(int column) {
    return distinctBins.computeIfAbsent(
        column, c -> (int) Arrays.stream(cells[c]).distinct().count());
  }

  long count(int row) {
    return counts[row];
  }

  /** A count as a fraction of all observations. */
  BigFraction share(long count) {
    return new BigFraction(count, total);
  }

  long count(BitSet rows) {
    long sum = 0;
    for (int digit = 0; digit < digits.size(); digit++) {
      BitSet both = (BitSet) rows.clone();
      both.and(digits.get(digit));
      sum += (long) both.cardinality() << digit;
    }
    return sum;
  }

  /**
   * The rows that satisfy a condition, if it is true or false of each row as a whole. The caller
   * must not modify the set.
   */
  Optional<BitSet> satisfying(Cond condition) {
    Map<Var, long[]> values = new HashMap<>();
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).width() == 1) {
        values.put(columns.get(i).variable(), cells[i]);
      }
    }
    if (!values.keySet().containsAll(condition.variables())) {
      return Optional.empty();
    }
    if (tested.size() > Math.min(MOST_CACHED, CACHE_BITS / counts.length)) {
      tested.clear();
    }
    return Optional.of(tested.computeIfAbsent(condition, c -> rowsWhere(c, values)));
  }

  private BitSet rowsWhere(Cond condition, Map<Var, long[]> values) {
    BatchEvaluator points = new BatchEvaluator(condition.variables());
    long[] truth = points.column(condition);
    long[] words = new long[counts.length / Long.SIZE + 1];
    for (int start = 0; start < counts.length; start += BatchEvaluator.LANES) {
      int lanes = Math.min(BatchEvaluator.LANES, counts.length - start);
      for (Var variable : condition.variables()) {
        long[] column = Objects.requireNonNull(values.get(variable));
        System.arraycopy(column, start, points.column(variable), 0, lanes);
      }
      points.evaluate(lanes);
      for (int lane = 0; lane < lanes; lane++) {
        words[(start + lane) / Long.SIZE] |= truth[lane] << (lane % Long.SIZE);
      }
    }
    return BitSet.valueOf(words);
  }
}
