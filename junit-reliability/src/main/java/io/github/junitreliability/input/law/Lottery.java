package io.github.junitreliability.input.law;

import io.github.junitreliability.input.syntax.Decimals;
import java.math.BigInteger;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.fraction.BigFraction;

/** Picks positions at random, exactly in proportion to their weights. */
public final class Lottery {
  private final BigInteger[] ends;

  /** The weights must not all be zero. */
  public Lottery(List<BigFraction> weights) {
    ends = Decimals.wholeWeights(weights).toArray(BigInteger[]::new);
    for (int i = 1; i < ends.length; i++) {
      ends[i] = ends[i].add(ends[i - 1]);
    }
  }

  /** The position of one of the weights. */
  public int pick(RandomGenerator random) {
    BigInteger total = ends[ends.length - 1];
    byte[] bytes = new byte[total.bitLength() / Byte.SIZE + 1];
    BigInteger ticket;
    do {
      random.nextBytes(bytes);
      ticket = new BigInteger(1, bytes).shiftRight(bytes.length * Byte.SIZE - total.bitLength());
    } while (ticket.compareTo(total) >= 0);
    int low = 0;
    for (int high = ends.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (ends[middle].compareTo(ticket) > 0) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
