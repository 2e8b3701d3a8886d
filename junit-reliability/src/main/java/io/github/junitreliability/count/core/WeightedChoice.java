package io.github.junitreliability.count.core;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;

/** Picks positions at random, exactly in proportion to their weights. */
public final class WeightedChoice {
  private final BigInteger[] ends;

  /** The weights must not all be zero. */
  public WeightedChoice(List<BigInteger> weights) {
    ends = weights.toArray(BigInteger[]::new);
    for (int i = 1; i < ends.length; i++) {
      ends[i] = ends[i].add(ends[i - 1]);
    }
  }

  /** The position of one of the weights. */
  public int pick(RandomGenerator random) {
    return pick(ends.length, i -> ends[i], random);
  }

  /** One of some positions, given the weight up to and including each. */
  public static int pick(int size, IntFunction<BigInteger> ends, RandomGenerator random) {
    BigInteger ticket = below(ends.apply(size - 1), random);
    int low = 0;
    for (int high = size - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (ends.apply(middle).compareTo(ticket) > 0) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private static BigInteger below(BigInteger bound, RandomGenerator random) {
    byte[] bytes = new byte[bound.bitLength() / Byte.SIZE + 1];
    BigInteger value;
    do {
      random.nextBytes(bytes);
      value = new BigInteger(1, bytes).shiftRight(bytes.length * Byte.SIZE - bound.bitLength());
    } while (value.compareTo(bound) >= 0);
    return value;
  }
}
