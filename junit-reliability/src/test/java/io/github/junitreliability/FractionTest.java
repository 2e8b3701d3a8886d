package io.github.junitreliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FractionTest {
  @Test
  void isInLowestTermsWithThePositiveDenominator() {
    assertThat(Fraction.of(6, -8)).isEqualTo(Fraction.parse("-3/4")).hasToString("-3/4");
    assertThat(Fraction.of(0, -5)).isEqualTo(Fraction.ZERO);
    assertThat(Fraction.parse("1")).isEqualTo(Fraction.ONE).isGreaterThan(Fraction.of(99, 100));
  }

  @Test
  void partsBeyondTheRangeOfADoubleStillGiveItsValue() {
    BigInteger huge = BigInteger.TEN.pow(400);

    assertThat(new Fraction(huge.add(BigInteger.ONE), huge.shiftLeft(2)).doubleValue())
        .isEqualTo(0.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0.5", "1/0", "1/", "1/2/3"})
  void otherTextIsRefused(String text) {
    assertThatThrownBy(() -> Fraction.parse(text))
        .hasMessageEndingWith("is not a fraction such as 184/279");
  }
}
