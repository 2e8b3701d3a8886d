package io.github.junitreliability.count.interval;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.term.Op;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FloatIntervalTest {
  private static final double[] MAGNITUDES = {
    0,
    Double.MIN_VALUE,
    1e-200,
    0.5,
    1,
    Math.PI / 2,
    2,
    3,
    Math.PI,
    7.5,
    710,
    1e9,
    1e17,
    Double.MAX_VALUE,
    Double.POSITIVE_INFINITY
  };

  private final Random random = new Random(0);

  @Test
  void everyOperationHoldsItsResultsAtZerosInfinitiesAndNan() {
    for (Op op : EnumSet.range(Op.ADD, Op.TANH)) {
      for (int round = 0; round < 10_000; round++) {
        double[] left = members();
        double[] right = op.arity() == 2 ? members() : new double[] {0};
        FloatInterval result = around(left).apply(op, around(right));
        for (double x : left) {
          for (double y : right) {
            double value = op.applyToDoubles(x, y);
            if (!result.hull(FloatInterval.of(value)).equals(result)) {
              throw new AssertionError(
                  "%s(%s, %s) = %s is outside %s, from %s and %s"
                      .formatted(op, x, y, value, result, around(left), around(right)));
            }
          }
        }
      }
    }
  }

  @Test
  void aRootOfNegativeNumbersIsOnlyNan() {
    assertThat(new FloatInterval(-9, -1, false).apply(Op.SQRT, FloatInterval.of(0)))
        .isEqualTo(FloatInterval.NAN);
  }

  private double[] members() {
    double centre = number();
    boolean close = random.nextBoolean();
    return random
        .doubles(1 + random.nextInt(4))
        .map(r -> close ? centre + 3 * r * r * r : number())
        .toArray();
  }

  private double number() {
    if (random.nextInt(40) == 0) {
      return Double.NaN;
    }
    double magnitude = MAGNITUDES[random.nextInt(MAGNITUDES.length)];
    magnitude = random.nextInt(8) == 0 ? Math.nextUp(magnitude) : magnitude;
    return random.nextBoolean() ? magnitude : -magnitude;
  }

  private static FloatInterval around(double[] members) {
    return Arrays.stream(members)
        .mapToObj(FloatInterval::of)
        .reduce(FloatInterval::hull)
        .orElseThrow();
  }
}
