package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.Random;

/** Seeded draws that follow their distributions exactly. */
public final class SeededChooser implements Chooser {
  /** Any fixed number would do; the report gives it. */
  static final long SEED = 2013;

  private final Random random = new Random(SEED);

  Random random() {
    return random;
  }

  /** Inverts the cumulative weights by bisection. */
  @Override
  public long choose(WeightFunction law) {
    BigInteger total = law.weight(law.lo(), law.hi());
    BigInteger lot;
    do {
      lot = new BigInteger(total.bitLength(), random);
    } while (lot.compareTo(total) >= 0);
    if (law.isUniform()) {
      return law.lo() + lot.longValue();
    }
    long low = law.lo();
    long high = law.hi();
    while (low < high) {
      long middle = low + ((high - low) >>> 1);
      if (law.weight(law.lo(), middle).compareTo(lot) > 0) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
