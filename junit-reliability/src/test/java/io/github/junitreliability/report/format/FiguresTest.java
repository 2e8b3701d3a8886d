package io.github.junitreliability.report.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.fraction.BigFraction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  private static BigFraction parse(String fraction) {
    String[] parts = fraction.split("/", 2);
    return new BigFraction(
        new BigDecimal(parts[0]).toBigInteger(), new BigDecimal(parts[1]).toBigInteger());
  }

  @ParameterizedTest
  @CsvSource({
    "0/1, 0%",
    "1/1, 100%",
    "4/5, 80%",
    "184/279, 65.9498%",
    "89999999/1e8, 90.0000%",
    "1/17196, 0.00582%",
    "17195/17196, 99.99418%",
    "1/4294967296, 0.0000000233%",
    "4294967295/4294967296, 99.9999999767%",
    "1/18446744073709551616, 5.42e-18%",
    "18446744073709551615/18446744073709551616, >99.9999999999%",
    "3/1e1000, 3e-998%"
  })
  void showsAMassAsAPercentage(String mass, String shown) {
    assertThat(Figures.percent(parse(mass))).isEqualTo(shown);
  }

  @Test
  void neverRoundsToNoneOrAll() {
    Random random = new Random(1);
    for (int bits = 1; bits < 1200; bits += 1 + bits / 50) {
      BigFraction tiny = new BigFraction(BigInteger.ONE, new BigInteger(bits, random).setBit(bits));
      BigFraction huge = BigFraction.ONE.subtract(tiny);
      assertThat(Figures.percent(tiny)).doesNotMatch("[0.]*%");
      assertThat(Figures.percent(huge)).doesNotStartWith("100");
      assertThat(Figures.percentBeside(huge, parse("9999999/1e7"))).doesNotStartWith("100");
      assertThat(Figures.toDouble(tiny)).isPositive();
      assertThat(Figures.toDouble(huge)).isLessThan(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "184/279, 9/10, 65.9498%",
    "9/10, 9/10, 90%",
    "8999999996/1e10, 9/10, 89.99999996%",
    "9000000004/1e10, 9/10, 90.00000004%",
    "8999999999999999999999999999999/1e31, 9/10, just under 90%"
  })
  void showsOnWhichSideOfItsThresholdAMassLies(String mass, String threshold, String shown) {
    assertThat(Figures.percentBeside(parse(mass), parse(threshold))).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0/1 | ''",
        "1/100 | ''",
        "1/4294967296 | 1 in 4,294,967,296",
        "9/1111111 | about 1 in 123,457",
        "1/18446744073709551616 | about 1 in 1.84e19"
      })
  void givesTheOddsOfASmallMass(String mass, String shown) {
    assertThat(Figures.oneIn(parse(mass))).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({
    "2/3, 66.6666%, 66.6667%",
    "4/5, 80%, 80%",
    "1/18446744073709551616, 5.42e-18%, 5.43e-18%",
    "1/1e400, 1e-398%, 1e-398%",
    "18446744073709551615/18446744073709551616, 99.9999999999%, just under 100%"
  })
  void roundsABoundOutwards(String mass, String lower, String upper) {
    assertThat(Figures.lowerBound(parse(mass))).isEqualTo(lower);
    assertThat(Figures.upperBound(parse(mass))).isEqualTo(upper);
  }

  @Test
  void anEstimatedRateIsNeverBelowWhatIsCertain() {
    assertThat(Figures.rate(0.34049, BigFraction.ZERO)).isEqualTo("about 34%");
    assertThat(Figures.rate(0.34049, parse("3404/1e4"))).isEqualTo("about 34.049%");
    assertThat(Figures.rate(0, parse("1/1e400"))).isEqualTo("about 1e-398% (1 in 1e400)");
  }

  @ParameterizedTest
  @CsvSource({"1, 1 run", "1999999, 1.9 million runs", "20000000000, 20 billion runs"})
  void neverRoundsACountOfRunsUp(long runs, String shown) {
    assertThat(Figures.roughCount(runs, "run")).isEqualTo(shown);
  }

  @Test
  void leavesOutFractionsThatNobodyReads() {
    assertThat(Figures.fraction(parse("184/279"))).isEqualTo("184/279");
    assertThat(Figures.fraction(parse("7/1e99"))).isEmpty();
  }
}
