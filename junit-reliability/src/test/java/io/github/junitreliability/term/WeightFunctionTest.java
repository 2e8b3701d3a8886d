package io.github.junitreliability.term;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;

class WeightFunctionTest {
  @Test
  void itsSizeInMemoryCountsEveryWeight() {
    BigInteger huge = BigInteger.ONE.shiftLeft(80_000);
    BigInteger[] weights = {huge, BigInteger.ZERO, huge.add(huge)};

    assertThat(WeightFunction.ofTable(0, weights, BigInteger.ONE).bytes())
        .isBetween(40_000L, 60_000L);
  }
}
