package io.github.junitreliability.count.weights;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.Stream;

/** Tables of large natural numbers, to convolve. */
public final class RandomNumbers {
  private RandomNumbers() {}

  /** Up to 80 numbers of up to 700 bits, all of which are set if {@code full}. */
  public static BigInteger[] table(Random random, boolean full) {
    int bits = 1 + random.nextInt(random.nextBoolean() ? 8 : 700);
    BigInteger ones = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
    return Stream.generate(() -> full ? ones : new BigInteger(bits, random))
        .limit(1 + random.nextInt(80))
        .toArray(BigInteger[]::new);
  }
}
