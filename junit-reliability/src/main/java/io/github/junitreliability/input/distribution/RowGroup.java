package io.github.junitreliability.input.distribution;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.distribution.Observations.Column;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The observations that agree on all but the last of some columns, indexed by their bin in the
 * last.
 */
final class RowGroup {
  private final Observations table;
  private final List<Integer> columns;
  private final NavigableMap<Long, List<Integer>> rowsByBin = new TreeMap<>();
  private long count;
  private volatile @Nullable Map<Var, WeightFunction> weights;

  private RowGroup(Observations table, List<Integer> columns) {
    this.table = table;
    this.columns = columns;
  }

  /** Divides rows into groups. With no columns, they are all one group. */
  static List<RowGroup> of(Observations table, BitSet rows, List<Integer> columns) {
    Map<List<Long>, RowGroup> groups = new LinkedHashMap<>();
    for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
      List<Long> key = new ArrayList<>(columns.size());
      for (int column : columns) {
        key.add(table.bin(column, row));
      }
      long last = key.isEmpty() ? 0 : key.remove(key.size() - 1);
      RowGroup group = groups.computeIfAbsent(key, bins -> new RowGroup(table, columns));
      group.rowsByBin.computeIfAbsent(last, bin -> new ArrayList<>(1)).add(row);
      group.count += table.count(row);
    }
    return List.copyOf(groups.values());
  }

  /** Its share of all observations. */
  BigFraction share() {
    return table.share(count);
  }

  /**
   * The inputs conditioned on being one of these rows, with the given weights for unobserved
   * variables.
   */
  WeightedInputs inputs(Map<Var, WeightFunction> unobserved) {
    Map<Var, WeightFunction> own = weights;
    if (own == null) {
      own = computeWeights();
      weights = own;
    }
    Map<Var, WeightFunction> all = new HashMap<>(unobserved);
    all.putAll(own);
    return WeightedInputs.under(all);
  }

  private Map<Var, WeightFunction> computeWeights() {
    if (columns.isEmpty()) {
      return Map.of();
    }
    int anyRow = rowsByBin.firstEntry().getValue().get(0);
    Map<Var, WeightFunction> own = table.weightsOf(anyRow, columns.subList(0, columns.size() - 1));
    Map<Long, Long> counts = new LinkedHashMap<>();
    rowsByBin.forEach((bin, rows) -> counts.put(bin, rows.stream().mapToLong(table::count).sum()));
    own.put(last().variable(), last().weights(counts));
    return own;
  }

  /** The rows that a valuation of the columns may have come from. */
  List<Integer> rowsMatching(Valuation valuation) {
    long bin = columns.isEmpty() ? 0 : last().bin(valuation.get(last().variable()));
    return Objects.requireNonNull(rowsByBin.get(bin));
  }

  private Column last() {
    return table.columns().get(columns.get(columns.size() - 1));
  }
}
