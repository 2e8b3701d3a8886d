package io.github.junitreliability.analysis.population;

import io.github.junitreliability.count.core.Logarithm;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** Draws the values of one distribution, whose probabilities it rounds to doubles. Immutable. */
final class ValueSampler {
  private final WeightFunction weights;
  private final double[] upTo;

  ValueSampler(WeightFunction weights) {
    this.weights = weights;
    this.upTo = new double[weights.runs()];
    BigInteger total = weights.weight(weights.lo(), weights.hi());
    int shift = Math.max(0, total.bitLength() - 900);
    BigInteger sum = BigInteger.ZERO;
    for (int run = 0; run < upTo.length; run++) {
      sum =
          sum.add(
              weights
                  .weightOfRun(run)
                  .multiply(WeightFunction.size(weights.start(run), weights.end(run))));
      upTo[run] = sum.shiftRight(shift).doubleValue();
    }
  }

  long draw(SeededChooser random) {
    int run = upTo.length == 1 ? 0 : pick(upTo, random);
    return random.between(weights.start(run), weights.end(run));
  }

  /** A position, with a probability in proportion to its step in some running sums. */
  static int pick(double[] upTo, SeededChooser random) {
    double lot = (random.nextLong() >>> 11) * 0x1p-53 * upTo[upTo.length - 1];
    int low = 0;
    int high = upTo.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (upTo[middle] > lot) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** The running sums of some masses, as shares of their total. */
  static double[] runningSums(List<BigFraction> masses) {
    double[] upTo = masses.stream().mapToDouble(Logarithm::of).toArray();
    double greatest = Arrays.stream(upTo).max().orElse(0);
    for (int i = 0; i < upTo.length; i++) {
      upTo[i] = (i == 0 ? 0 : upTo[i - 1]) + StrictMath.exp(upTo[i] - greatest);
    }
    return upTo;
  }
}
