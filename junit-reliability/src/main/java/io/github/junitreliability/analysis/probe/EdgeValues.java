package io.github.junitreliability.analysis.probe;

import io.github.junitreliability.analysis.population.SeededChooser;
import io.github.junitreliability.term.WeightFunction;
import java.util.stream.LongStream;

/**
 * The values at which code most often goes wrong: bounds, zero and its neighbours, powers of two.
 */
final class EdgeValues {
  private static final int MOST_RUNS = 24;

  private final WeightFunction weights;
  private final long zero;

  /** The simplest value first, then the bounds and the neighbours of both. */
  final long[] primary;

  private final long[] secondary;

  /** For a variable whose code of the number 0 is given. */
  EdgeValues(WeightFunction weights, long zero) {
    this.weights = weights;
    this.zero = zero;
    long lo = weights.lo();
    long hi = weights.hi();
    primary =
        possible(
            LongStream.of(
                simplest(weights, zero), hi, lo, zero + 1, zero - 1, lo + 1, hi - 1, zero + 2));
    LongStream.Builder more = LongStream.builder();
    for (int run = 0; run < Math.min(MOST_RUNS, weights.runs()); run++) {
      more.add(weights.start(run)).add(weights.end(run));
    }
    for (long base : new long[] {2, 10}) {
      for (long power = base; power <= Long.MAX_VALUE / base; power *= base) {
        more.add(zero + power)
            .add(zero + power - 1)
            .add(zero + power + 1)
            .add(zero - power)
            .add(zero - power - 1);
      }
    }
    secondary = possible(more.build());
  }

  private long[] possible(LongStream values) {
    return values.distinct().filter(value -> weights.weight(value).signum() > 0).toArray();
  }

  /** The possible value that is nearest to the code of 0. */
  static long simplest(WeightFunction weights, long zero) {
    long nearest = Math.max(weights.lo(), Math.min(weights.hi(), zero));
    int run = weights.runOf(nearest);
    if (weights.weightOfRun(run).signum() > 0) {
      return nearest;
    }
    return run + 1 < weights.runs() ? weights.start(run + 1) : weights.start(run) - 1;
  }

  /** An edge value, a small one, or one of a random magnitude; or else the given one. */
  long draw(SeededChooser random, long otherwise) {
    int kind = (int) random.between(0, 9);
    long value;
    if (kind < 5) {
      value = primary[(int) random.between(0, primary.length - 1)];
    } else if (kind < 7) {
      value = secondary[(int) random.between(0, secondary.length - 1)];
    } else {
      value =
          kind < 9
              ? primary[0] + random.between(-12, 12)
              : zero + (random.nextLong() >> random.between(0, 60));
    }
    return weights.weight(value).signum() > 0 ? value : otherwise;
  }
}
