package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.enumerate.Enumeration;
import io.github.junitreliability.count.interval.BatchEvaluator;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An explicit list of a group's solutions, each packed into an int. A new condition then costs one
 * pass over the solutions that are left, however complex the earlier conditions were.
 */
final class Listing {
  private final List<Var> inputs;
  private final long[] lows;
  private final int[] shifts;
  private final long[] masks;
  private final int[] rows;

  /** The value of input i, less {@code lows[i]}, is in the bits of masks[i], from shifts[i] up. */
  private Listing(List<Var> inputs, long[] lows, int[] shifts, long[] masks, int[] rows) {
    this.inputs = inputs;
    this.lows = lows;
    this.shifts = shifts;
    this.masks = masks;
    this.rows = rows;
  }

  /** The bits that a row of these variables needs. */
  static int bits(List<Var> variables) {
    int bits = 0;
    for (Var variable : variables) {
      bits += Long.SIZE - Long.numberOfLeadingZeros(variable.hi() - variable.lo());
    }
    return bits;
  }

  private static Listing blank(List<Var> variables, int size) {
    long[] lows = new long[variables.size()];
    int[] shifts = new int[lows.length + 1];
    long[] masks = new long[lows.length];
    for (int i = 0; i < lows.length; i++) {
      lows[i] = variables.get(i).lo();
      shifts[i + 1] = shifts[i] + bits(variables.subList(i, i + 1));
      masks[i] = (1L << shifts[i + 1]) - (1L << shifts[i]);
    }
    return new Listing(
        variables.stream().map(Var::origin).toList(), lows, shifts, masks, new int[size]);
  }

  /** The solutions of an enumeration, of which there are at most so many; null if it stopped. */
  static @Nullable Listing of(List<Var> variables, Enumeration enumeration, int most) {
    Listing all = blank(variables, most);
    int[] size = {0};
    Enumeration.Visitor visitor =
        lane -> {
          for (int i = 0; i < variables.size(); i++) {
            all.rows[size[0]] |= all.pack(i, enumeration.value(i, lane));
          }
          size[0]++;
          return true;
        };
    boolean complete = enumeration.forEach(visitor, new Budget(enumeration.steps()));
    return complete ? all.with(Arrays.copyOf(all.rows, size[0])) : null;
  }

  /** The Cartesian product of the parts. */
  static Listing product(List<Listing> parts, List<Var> variables) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Listing layout = blank(variables, 0);
    int[] rows = {0};
    for (Listing part : parts) {
      int[] more = new int[rows.length * part.rows.length];
      for (int j = 0; j < part.rows.length; j++) {
        int bits = 0;
        for (int i = 0; i < part.inputs.size(); i++) {
          int place = layout.inputs.indexOf(part.inputs.get(i));
          bits |= layout.pack(place, part.value(i, part.rows[j]));
        }
        for (int k = 0; k < rows.length; k++) {
          more[j * rows.length + k] = rows[k] | bits;
        }
      }
      rows = more;
    }
    return layout.with(rows);
  }

  private Listing with(int[] others) {
    return new Listing(inputs, lows, shifts, masks, others);
  }

  /** The same solutions without the other inputs, each of which must have just one value. */
  Listing onlyOf(List<Var> variables) {
    int[] places = placesOf(variables);
    return new Listing(
        variables.stream().map(Var::origin).toList(),
        Arrays.stream(places).mapToLong(place -> lows[place]).toArray(),
        Arrays.stream(places).map(place -> shifts[place]).toArray(),
        Arrays.stream(places).mapToLong(place -> masks[place]).toArray(),
        rows);
  }

  private int[] placesOf(List<Var> variables) {
    return variables.stream().mapToInt(variable -> inputs.indexOf(variable.origin())).toArray();
  }

  private int pack(int place, long value) {
    return (int) ((value - lows[place]) << shifts[place]);
  }

  private long value(int place, int row) {
    return lows[place] + ((row & masks[place]) >>> shifts[place]);
  }

  private void unpack(int place, int start, int lanes, long[] column) {
    long low = lows[place];
    long mask = masks[place];
    int shift = shifts[place];
    for (int lane = 0; lane < lanes; lane++) {
      column[lane] = low + ((rows[start + lane] & mask) >>> shift);
    }
  }

  int size() {
    return rows.length;
  }

  /**
   * The solutions that fail a condition on the given restricted variables, and those that satisfy
   * it.
   */
  List<Listing> divide(List<Var> variables, Cond condition) {
    BatchEvaluator points = new BatchEvaluator(variables);
    long[] truth = points.column(condition);
    int[] sorted = new int[rows.length];
    int failed = 0;
    int passed = rows.length;
    for (int start = 0; start < rows.length; start += BatchEvaluator.LANES) {
      int lanes = Math.min(BatchEvaluator.LANES, rows.length - start);
      for (Var variable : condition.variables()) {
        unpack(inputs.indexOf(variable.origin()), start, lanes, points.column(variable));
      }
      points.evaluate(lanes);
      for (int lane = 0; lane < lanes; lane++) {
        // Written at both ends and kept at one, since a branch here would often be mispredicted.
        sorted[failed] = rows[start + lane];
        sorted[passed - 1] = rows[start + lane];
        failed += 1 - (int) truth[lane];
        passed -= (int) truth[lane];
      }
    }
    return List.of(
        with(Arrays.copyOf(sorted, failed)), with(Arrays.copyOfRange(sorted, passed, rows.length)));
  }

  /**
   * A restricted variable's distribution, cut down to the least and the greatest of its values
   * here.
   */
  WeightFunction hull(Var variable) {
    int place = inputs.indexOf(variable.origin());
    long lo = Long.MAX_VALUE;
    long hi = Long.MIN_VALUE;
    long mask = masks[place];
    for (int row : rows) {
      lo = Math.min(lo, row & mask);
      hi = Math.max(hi, row & mask);
    }
    return variable.distribution().restrict(value(place, (int) lo), value(place, (int) hi));
  }

  /** The weight of the solutions, given a restricted variable for each input. */
  Weight weight(Problem problem) {
    BigInteger flat = problem.flatWeight();
    if (flat != null) {
      return Weight.exactly(flat.multiply(BigInteger.valueOf(rows.length)));
    }
    int[] places = placesOf(problem.variables());
    BigInteger sum = BigInteger.ZERO;
    for (int row : rows) {
      BigInteger weight = BigInteger.ONE;
      for (int i = 0; i < places.length; i++) {
        weight =
            weight.multiply(
                problem.variables().get(i).distribution().weight(value(places[i], row)));
      }
      sum = sum.add(weight);
    }
    return Weight.exactly(sum);
  }

  /** The solution nearest to zero. */
  Map<Var, Long> simplest() {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int row : rows) {
      double distance = 0;
      for (int i = 0; i < inputs.size(); i++) {
        distance += Math.abs(value(i, row) - 0.25);
      }
      if (distance < least || (distance == least && row < best)) {
        best = row;
        least = distance;
      }
    }
    Map<Var, Long> values = new HashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      values.put(inputs.get(i), value(i, best));
    }
    return values;
  }
}
