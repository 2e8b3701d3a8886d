package io.github.junitreliability.count.order;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The upper bounds at which the weight of a partial order is evaluated. The integers are cut into
 * segments on which every distribution is constant. On each, the weight of the valuations up to a
 * bound is a polynomial in that bound (Stanley's order polynomial), so a few points give it at the
 * segment's end, by Lagrange's formula.
 */
final class InterpolationPoints {
  private final List<Segment> segments = new ArrayList<>();
  private int size;

  /**
   * @param first the index of its first point, which is for the bound just below its start
   * @param factors of its points, whose sum is then the weight up to its end
   */
  private record Segment(long start, int first, BigInteger[] factors) {
    BigInteger atEnd(BigInteger[] weights) {
      BigInteger sum = BigInteger.ZERO;
      for (int j = 0; j < factors.length; j++) {
        sum = sum.add(factors[j].multiply(weights[first + j]));
      }
      return sum;
    }
  }

  private InterpolationPoints() {}

  /**
   * The points for one or more variables, given the distribution of each; null if the budget ends.
   */
  static @Nullable InterpolationPoints of(List<WeightFunction> distributions, Budget budget) {
    long start = Long.MAX_VALUE;
    long last = Long.MIN_VALUE;
    List<WeightFunctions.Cursor> cursors = new ArrayList<>();
    for (WeightFunction distribution : distributions) {
      cursors.add(new WeightFunctions.Cursor(distribution));
      start = Math.min(start, distribution.lo());
      last = Math.max(last, distribution.hi());
    }
    InterpolationPoints points = new InterpolationPoints();
    while (true) {
      long end = last;
      for (WeightFunctions.Cursor cursor : cursors) {
        cursor.moveTo(start);
        end = Math.min(end, cursor.end());
      }
      BigInteger[] factors = lagrange(WeightFunction.size(start, end), distributions.size());
      points.segments.add(new Segment(start, points.size, factors));
      points.size += factors.length;
      if (!budget.spend(8L * factors.length + distributions.size())) {
        return null;
      } else if (end == last) {
        return points;
      }
      start = end + 1;
    }
  }

  private static BigInteger[] lagrange(BigInteger point, int degree) {
    int last = point.min(BigInteger.valueOf(degree)).intValue();
    BigInteger[] factors = new BigInteger[last + 1];
    BigInteger factor = BigInteger.ONE;
    for (int j = 0; j <= last; j++) {
      factors[j] = factor;
      factor =
          factor.multiply(point.subtract(BigInteger.valueOf(j))).divide(BigInteger.valueOf(j + 1L));
    }
    factor = BigInteger.ONE;
    for (int j = last; j >= 0; j--) {
      factors[j] = factors[j].multiply(factor);
      factor =
          factor
              .multiply(BigInteger.valueOf(j).subtract(point))
              .divide(BigInteger.valueOf(last - j + 1L));
    }
    return factors;
  }

  int size() {
    return size;
  }

  /** A distribution's weight at each bound, and zero at the first point of each segment. */
  BigInteger[] weights(WeightFunction distribution) {
    BigInteger[] weights = new BigInteger[size];
    for (Segment segment : segments) {
      weights[segment.first] = BigInteger.ZERO;
      int end = segment.first + segment.factors.length;
      Arrays.fill(weights, segment.first + 1, end, distribution.weight(segment.start));
    }
    return weights;
  }

  /** Turns the weights at each bound into the weights up to it. */
  void accumulate(BigInteger[] weights) {
    BigInteger carried = BigInteger.ZERO;
    for (Segment segment : segments) {
      weights[segment.first] = carried;
      for (int i = segment.first + 1; i < segment.first + segment.factors.length; i++) {
        weights[i] = weights[i].add(weights[i - 1]);
      }
      carried = segment.atEnd(weights);
    }
  }

  /** The weight of all, from accumulated weights. */
  BigInteger total(BigInteger[] weights) {
    return segments.get(segments.size() - 1).atEnd(weights);
  }
}
