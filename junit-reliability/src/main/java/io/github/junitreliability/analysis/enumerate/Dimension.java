package io.github.junitreliability.analysis.enumerate;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.distribution.ProductBox;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The possible values of one variable, or the rows of one table, numbered from 0. */
final class Dimension {
  final long size;

  /** The weights of the numbers, none of them zero; null if all weigh the same. */
  final @Nullable WeightFunction weights;

  /** What turns a weight, or 1 if there are none, into a probability. */
  final BigFraction unit;

  /** The slot that is written, or the first of them. */
  final int slot;

  private final int[] slots;
  private final long @Nullable [][] cells;

  /** Where each stretch of consecutive codes starts: its first number and its first code. */
  private final long[] firstNumbers;

  private final long[] firstCodes;

  private Dimension(
      WeightFunction numbered,
      int[] slots,
      long @Nullable [][] cells,
      long[] firstNumbers,
      long[] firstCodes) {
    this.size = numbered.hi() + 1;
    this.weights = numbered.runs() == 1 ? null : numbered;
    this.unit =
        new BigFraction(
            weights == null ? numbered.weightOfRun(0) : BigInteger.ONE, numbered.denominator());
    this.slot = slots[0];
    this.slots = slots;
    this.cells = cells;
    this.firstNumbers = firstNumbers;
    this.firstCodes = firstCodes;
  }

  /** The number of values that have weight; a double, since it may be 2^64. */
  static double sizeOf(WeightFunction weights) {
    double values = 0;
    for (int run = 0; run < weights.runs(); run++) {
      values +=
          weights.weightOfRun(run).signum() > 0
              ? WeightFunction.size(weights.start(run), weights.end(run)).doubleValue()
              : 0;
    }
    return values;
  }

  /** For a variable with at least one possible value, and far fewer than 2^63. */
  static Dimension of(int slot, WeightFunction weights) {
    LongStream.Builder starts = LongStream.builder();
    LongStream.Builder numbers = LongStream.builder();
    LongStream.Builder codes = LongStream.builder();
    List<BigInteger> kept = new ArrayList<>();
    long count = 0;
    for (int run = 0; run < weights.runs(); run++) {
      if (weights.weightOfRun(run).signum() > 0) {
        if (run == 0 || weights.weightOfRun(run - 1).signum() == 0) {
          numbers.add(count);
          codes.add(weights.start(run));
        }
        starts.add(count);
        kept.add(weights.weightOfRun(run));
        count += weights.end(run) - weights.start(run) + 1;
      }
    }
    WeightFunction numbered =
        WeightFunction.ofRuns(
            starts.build().toArray(),
            count - 1,
            kept.toArray(BigInteger[]::new),
            weights.denominator());
    return new Dimension(
        numbered, new int[] {slot}, null, numbers.build().toArray(), codes.build().toArray());
  }

  static Dimension of(ProductBox.Rows rows, int[] slots) {
    return new Dimension(rows.counts(), slots, rows.cells(), new long[0], new long[0]);
  }

  /**
   * Writes the codes of a number, and returns how many of the next numbers just count the code up.
   */
  long write(long number, long[] codes) {
    if (cells != null) {
      for (int i = 0; i < slots.length; i++) {
        codes[slots[i]] = cells[i][(int) number];
      }
      return 0;
    }
    int found = firstNumbers.length == 1 ? 0 : Arrays.binarySearch(firstNumbers, number);
    int stretch = found >= 0 ? found : -found - 2;
    codes[slot] = firstCodes[stretch] + number - firstNumbers[stretch];
    return (stretch + 1 < firstNumbers.length ? firstNumbers[stretch + 1] : size) - number - 1;
  }

  /** Whether a greater number always has a greater code, in one slot. */
  boolean isOrdered() {
    return cells == null;
  }
}
