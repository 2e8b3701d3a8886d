package io.github.junitreliability.count.weights;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumberTheoreticTransformTest {
  @Test
  void agreesWithTheDefinition() {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      // Numbers with every bit set come nearest to the prime.
      BigInteger[] a = RandomNumbers.table(random, round % 4 == 0);
      BigInteger[] b = RandomNumbers.table(random, round % 4 == 0);
      BigInteger[] expected = new BigInteger[a.length + b.length - 1];
      Arrays.fill(expected, BigInteger.ZERO);
      for (int i = 0; i < a.length; i++) {
        for (int j = 0; j < b.length; j++) {
          expected[i + j] = expected[i + j].add(a[i].multiply(b[j]));
        }
      }
      assertThat(new NumberTheoreticTransform(a, b).convolve()).isEqualTo(expected);
    }
  }
}
