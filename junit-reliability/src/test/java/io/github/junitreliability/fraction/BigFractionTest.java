package io.github.junitreliability.fraction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BigFractionTest {
  private static BigInteger number(Random random) {
    BigInteger size = new BigInteger(random.nextInt(random.nextBoolean() ? 8 : 2_000), random);
    return random.nextBoolean() ? size : size.negate();
  }

  private static org.apache.commons.math3.fraction.BigFraction reference(BigFraction fraction) {
    return new org.apache.commons.math3.fraction.BigFraction(
        fraction.getNumerator(), fraction.getDenominator());
  }

  @Test
  void theDivisorIsTheJdks() {
    Random random = new Random(1);
    for (int i = 0; i < 1_000; i++) {
      BigInteger common = number(random);
      BigInteger a = number(random).multiply(common);
      BigInteger b = i % 5 == 0 ? a.add(common) : number(random).multiply(common);
      assertThat(Gcd.of(a, b)).isEqualTo(a.gcd(b));
    }
  }

  @Test
  void agreesWithCommonsMath() {
    Random random = new Random(2);
    for (int i = 0; i < 300; i++) {
      BigInteger shared = number(random).setBit(1);
      BigFraction a = new BigFraction(number(random), number(random).setBit(0).multiply(shared));
      BigFraction b =
          i % 7 == 0 && !a.equals(BigFraction.ZERO)
              ? a
              : new BigFraction(number(random).setBit(2), shared);
      assertThat(List.of(a.add(b), a.subtract(b), a.multiply(b), a.divide(b), a.compareTo(b)))
          .hasToString(
              List.of(
                      reference(a).add(reference(b)),
                      reference(a).subtract(reference(b)),
                      reference(a).multiply(reference(b)),
                      reference(a).divide(reference(b)),
                      reference(a).compareTo(reference(b)))
                  .toString());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.1, 1e300, 3e-300, Double.MIN_VALUE})
  void aDoubleComesBack(double value) {
    assertThat(BigFraction.of(value).doubleValue()).isEqualTo(value);
  }

  @Test
  void refusesToDivideByZero() {
    assertThatThrownBy(() -> BigFraction.ONE.divide(0)).isInstanceOf(ArithmeticException.class);
  }
}
