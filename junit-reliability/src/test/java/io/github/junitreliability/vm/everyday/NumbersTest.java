package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.text.ParseException;
import java.time.Duration;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Money, floating point, big numbers and their formats, as application code uses them. */
class NumbersTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  static class Fixtures {
    void annuityIsAffordable(
        @Domain(min = 1, max = 5) int years,
        @Domain(from = 0.01, to = 0.05, step = 0.01) double rate) {
      assertTrue(Math.round(10_000 * rate / (1 - Math.pow(1 + rate, -years))) < 4000);
    }

    void premiumIsShownAsAPercentage(@Domain(from = 0.1, to = 0.2, step = 0.0125) double share) {
      NumberFormat format = NumberFormat.getPercentInstance(Locale.UK);
      format.setMinimumFractionDigits(1);
      assertThat(format.format(share)).endsWith(".0%");
    }

    void remainderIsAllocated(@Domain(min = 97, max = 103) int cents) {
      BigInteger[] split = BigInteger.valueOf(cents).divideAndRemainder(BigInteger.valueOf(3));
      assertThat(split[1]).isZero();
    }

    void amountIsReadFromAForm(@Domain(maxLength = 3, chars = "1.e-") String text) {
      assertThat(new BigDecimal(text)).isPositive();
    }

    void movingAverageIsSmooth(@Domain(length = 3, from = 0, to = 1, step = 0.5) double[] samples) {
      assertThat(DoubleStream.of(samples).summaryStatistics().getAverage()).isBetween(0.3, 0.7);
    }

    void overtimeIsPaid(@Domain(min = 38, max = 44) int hours) {
      BigDecimal pay =
          Stream.of(Math.min(hours, 40) * 2, Math.max(0, hours - 40) * 3)
              .map(BigDecimal::valueOf)
              .reduce(BigDecimal.ZERO, BigDecimal::add)
              .divide(BigDecimal.valueOf(8));
      assertThat(pay).hasScaleOf(2);
    }

    void volatilityIsBounded(@Domain(min = -1, max = 5) int variance) {
      assertEquals(2, BigDecimal.valueOf(variance).sqrt(MathContext.DECIMAL32).intValueExact());
    }

    void lossesAreBracketed(@Domain(min = -1002, max = -998) int amount) {
      assertEquals(
          "(1'000)",
          new DecimalFormat("#,##0;(#,##0)", new DecimalFormatSymbols(Locale.US))
              .format(amount)
              .replace(',', '\''));
    }

    void noiseIsRepeatable(@Domain(min = 0, max = 5) long seed) {
      assertThat(new Random(seed).nextGaussian() + new Random(seed).doubles(2).sum())
          .isGreaterThan(2);
    }

    void backOffIsCapped(@Domain(min = 0, max = 12) int attempt) {
      assertThat(Duration.ofMillis((long) Math.min(30_000, 100 * Math.pow(2, attempt))).toString())
          .doesNotContain(".");
    }

    void interestCompounds(@Domain(min = 1, max = 6) int years) {
      assertThat(
              BigDecimal.valueOf(1000)
                  .multiply(new BigDecimal("1.035").pow(years), MathContext.DECIMAL64))
          .isCloseTo(new BigDecimal("1100"), withinPercentage(3));
    }

    void amountIsParsedByLocale(@Domain(maxLength = 3, chars = "1,.") String text)
        throws ParseException {
      assertEquals(1.1, NumberFormat.getInstance(Locale.GERMANY).parse(text).doubleValue());
    }

    void priceHasNoTrailingZeros(@Domain(min = 95, max = 115) int cents) {
      assertEquals(
          3, new BigDecimal(cents).movePointLeft(2).stripTrailingZeros().toPlainString().length());
    }

    void sizeIsReadable(@Domain(min = 1000, max = 1100) long bytes) {
      assertThat(
              bytes < 1024 ? bytes + " B" : String.format(Locale.ROOT, "%.1f KiB", bytes / 1024.0))
          .endsWith(".0 KiB");
    }

    void keyIsPrime(@Domain(min = 0, max = 20) int offset) {
      assertTrue(
          BigInteger.TWO
              .pow(600)
              .multiply(BigInteger.TEN)
              .add(BigInteger.valueOf(offset))
              .mod(BigInteger.valueOf(1000))
              .isProbablePrime(20));
    }

    void refundIsConverted(@Domain(values = {"EUR", "JPY", "KWD", "ZZ"}) String code) {
      Currency currency = Currency.getInstance(code);
      assertThat(
              BigDecimal.valueOf(12.3456)
                  .setScale(currency.getDefaultFractionDigits(), RoundingMode.CEILING))
          .isEqualByComparingTo("12.35");
    }

    void vectorIsNormalised(
        @Domain(from = -1, to = 1, step = 0.5) float x,
        @Domain(from = 0, to = 1, step = 0.5) float y) {
      float length = (float) Math.hypot(x, y);
      assertThat(new float[] {x / length, y / length})
          .containsExactly(new float[] {0, 1}, within(0.3f));
    }

    void bearingWrapsAround(@Domain(min = -4, max = 4) int quarter) {
      assertEquals(
          90, Math.IEEEremainder(Math.toDegrees(quarter * Math.PI / 2), 360), Math.ulp(360.0));
    }

    void addressIsUnsigned(@Domain(min = -3, max = 3) int address) {
      assertThat(Integer.toUnsignedString(Integer.reverseBytes(address), 16)).hasSizeGreaterThan(7);
    }

    void discountNeverExceedsTheTotal(
        @Domain(min = 1, max = 6) int quantity, @Domain(min = 0, max = 4) int tenths) {
      BigDecimal total = new BigDecimal("19.99").multiply(BigDecimal.valueOf(quantity));
      BigDecimal discount =
          total.multiply(BigDecimal.valueOf(tenths, 1)).setScale(2, RoundingMode.HALF_EVEN);
      assertThat(total.subtract(discount)).isGreaterThan(new BigDecimal("30"));
    }

    void instalmentsAddUp(
        @Domain(min = 95, max = 110) long cents, @Domain(min = 1, max = 4) int parts) {
      BigDecimal total = BigDecimal.valueOf(cents, 2);
      BigDecimal each = total.divide(BigDecimal.valueOf(parts), 2, RoundingMode.DOWN);
      assertEquals(0, each.multiply(BigDecimal.valueOf(parts)).compareTo(total));
    }

    void averageIsStable(@Domain(maxLength = 3, min = 0, max = 4) List<Integer> ratings) {
      assertEquals(2.0, ratings.stream().mapToInt(Integer::intValue).average().orElse(0), 0.4);
    }
  }
}
