package io.github.junitreliability.analysis.enumerate;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A product of dimensions, whose points are numbered like an odometer's. Those with unequal weights
 * turn slowest, so that long spans of points weigh the same.
 */
final class InputBox {
  /** The scenario that its points are in. */
  final int stratum;

  /** What turns a weight into a mass under the profile's base distribution. */
  final BigFraction unit;

  /** The codes of the slots that no dimension writes. */
  final long[] fixed;

  final Dimension[] dimensions;

  /** Which of its points belong to it. */
  final Cond filter;

  final long size;

  private final List<WeightFunction> weighted = new ArrayList<>();

  /** The number of points for each setting of the weighted dimensions. */
  private final long span;

  InputBox(int stratum, BigFraction unit, long[] fixed, List<Dimension> dimensions, Cond filter) {
    this.stratum = stratum;
    this.unit = unit;
    this.fixed = fixed;
    this.filter = filter;
    this.dimensions =
        dimensions.stream()
            .sorted(
                Comparator.comparing((Dimension it) -> it.weights == null)
                    .thenComparingLong(it -> it.size))
            .toArray(Dimension[]::new);
    long points = 1;
    long uniform = 1;
    for (Dimension dimension : this.dimensions) {
      points *= dimension.size;
      if (dimension.weights == null) {
        uniform *= dimension.size;
      } else {
        weighted.add(dimension.weights);
      }
    }
    this.size = points;
    this.span = uniform;
  }

  BigInteger weightAt(long position) {
    BigInteger weight = BigInteger.ONE;
    long rest = position / span;
    for (int i = weighted.size() - 1; i >= 0; i--) {
      weight = weight.multiply(weighted.get(i).weight(rest % dimensions[i].size));
      rest /= dimensions[i].size;
    }
    return weight;
  }

  /** A later position, before which all points weigh as this one does. */
  long endOfEqualWeight(long position) {
    if (weighted.isEmpty()) {
      return size;
    }
    WeightFunction last = weighted.get(weighted.size() - 1);
    long setting = position / span;
    long number = setting % (last.hi() + 1);
    return (setting - number + last.end(last.runOf(number)) + 1) * span;
  }

  /** The weight of all the points before a position. */
  BigInteger weightBefore(long position) {
    BigInteger before = BigInteger.valueOf(position % span);
    BigInteger whole = BigInteger.valueOf(span);
    long rest = position / span;
    for (int i = weighted.size() - 1; i >= 0; i--) {
      WeightFunction weights = weighted.get(i);
      long number = rest % dimensions[i].size;
      before =
          before
              .multiply(weights.weight(number))
              .add(whole.multiply(weights.weight(0, number - 1)));
      whole = whole.multiply(weights.weight(0, weights.hi()));
      rest /= dimensions[i].size;
    }
    return position == size ? whole : before;
  }
}
