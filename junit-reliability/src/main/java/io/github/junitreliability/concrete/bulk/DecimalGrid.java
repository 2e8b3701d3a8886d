package io.github.junitreliability.concrete.bulk;

import io.github.junitreliability.input.scalar.ScalarDomain;
import java.math.BigInteger;

/**
 * Finds the points of a decimal grid quickly. Where a point is a small integer over a power of ten,
 * one division rounds it correctly (Clinger's fast path).
 *
 * @param unit that power of ten, or 0 where the slow way must be taken
 */
record DecimalGrid(ScalarDomain.Points grid, long first, long step, double unit, boolean single) {
  static DecimalGrid of(ScalarDomain.Points grid) {
    boolean single = grid.type() == float.class || grid.type() == Float.class;
    int scale = Math.max(0, Math.max(grid.from().scale(), grid.step().scale()));
    BigInteger first = grid.from().setScale(scale).unscaledValue();
    BigInteger step = grid.step().setScale(scale).unscaledValue();
    BigInteger last = first.add(step.multiply(BigInteger.valueOf(grid.distribution().hi())));
    boolean exact =
        scale <= (single ? 10 : 22)
            && first.abs().max(last.abs()).bitLength() <= (single ? 24 : 53);
    return new DecimalGrid(
        grid,
        first.longValue(),
        step.longValue(),
        exact ? BigInteger.TEN.pow(scale).doubleValue() : 0,
        single);
  }

  /** The point; exact for a float too. */
  double valueAt(long code) {
    if (unit == 0) {
      return ((Number) grid.valueAt(code)).doubleValue();
    }
    long digits = first + step * code;
    return single ? (float) digits / (float) unit : digits / unit;
  }
}
