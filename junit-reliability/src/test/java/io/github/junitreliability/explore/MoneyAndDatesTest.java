package io.github.junitreliability.explore;

import io.github.junitreliability.Domain;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.Period;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The models of {@code BigDecimal} and {@code LocalDate} give the JVM's very results. */
class MoneyAndDatesTest {
  /** Each fixture ends in one of four ways, by a number that it has computed. */
  static class Computations {
    private static void end(long value) {
      int way = Math.floorMod(value, 4);
      if (way < 3) {
        throw way == 0
            ? new IllegalStateException()
            : way == 1 ? new SecurityException() : new ArrayStoreException();
      }
    }

    private static void end(BigDecimal value) {
      end(value.movePointRight(value.scale()).longValue() + value.scale() * 2L);
    }

    void rounds(@Domain(from = -0.35, to = 0.35, step = 0.01) BigDecimal x, RoundingMode mode) {
      end(x.setScale(1, mode));
    }

    void divides(
        @Domain(from = -3, to = 3, step = 0.1) BigDecimal x,
        @Domain(values = {"-0.4", "3", "8e1", "0"}) BigDecimal y,
        RoundingMode mode) {
      end(x.divide(y, 2, mode));
    }

    void dividesByAnInput(
        @Domain(min = -4, max = 4) BigDecimal x, @Domain(min = -3, max = 3) BigDecimal y) {
      end(x.divide(y, RoundingMode.HALF_EVEN));
    }

    void computes(
        @Domain(from = -1, to = 1, step = 0.25) BigDecimal x,
        @Domain(from = -2, to = 2, step = 0.5) BigDecimal y) {
      end(x.multiply(y).subtract(y).add(x).abs().max(y.negate()).setScale(4));
    }

    void compares(
        @Domain(from = -1, to = 1, step = 0.25) BigDecimal x,
        @Domain(from = -1, to = 1, step = 0.5) BigDecimal y) {
      end(x.compareTo(y) + (x.equals(y) ? 1 : 0) + (x.equals(y.setScale(2)) ? 2 : 0) + x.signum());
    }

    void narrows(@Domain(from = -2.5, to = 2.5, step = 0.25) BigDecimal x, boolean exactly) {
      BigDecimal large = x.multiply(BigDecimal.valueOf(1_000_000_001));
      end(exactly ? large.intValueExact() : large.intValue() + x.longValue());
    }

    void outgrowsALong(@Domain(min = -3, max = 3) long x) {
      BigDecimal large =
          BigDecimal.valueOf(x << 62).add(BigDecimal.valueOf(x * (Long.MAX_VALUE / 3)));
      end(large.signum() + large.longValue() + large.compareTo(BigDecimal.ONE));
    }

    void isCached(@Domain(min = -1, max = 12) long x, @Domain(min = 0, max = 1) int scale) {
      BigDecimal value = BigDecimal.valueOf(x, scale);
      end(
          (same(value, BigDecimal.TEN) ? 1 : 0)
              + (same(value, BigDecimal.valueOf(x, scale)) ? 2 : 0)
              + (same(value, new BigDecimal(3)) ? 1 : 0));
    }

    private static boolean same(Object one, Object other) {
      return one == other;
    }

    void comparesDates(
        @Domain(range = "2023-12-29..2024-03-02 step P4D") LocalDate a,
        @Domain(range = "2023-12-29..2024-03-02 step P8D") LocalDate b) {
      end(
          a.compareTo(b)
              + (a.isBefore(b) ? 1 : 0)
              + (a.equals(b) ? 2 : 0)
              + (a.isAfter(b.plusMonths(1)) ? 1 : 0));
    }

    void addsDays(
        @Domain(range = "2024-02-20..2024-03-02") LocalDate a,
        @Domain(min = -9, max = 9) int days) {
      LocalDate later = a.plusDays(days * 40L);
      end(
          later.getYear()
              + later.getMonthValue()
              + later.getDayOfMonth()
              + later.getDayOfWeek().getValue());
    }

    void counts(
        @Domain(range = "2023-11-28..2024-04-02 step P3D") LocalDate a,
        @Domain(min = -2, max = 2) int months) {
      LocalDate later = a.plusMonths(months);
      end(
          ChronoUnit.DAYS.between(a, later)
              + Period.between(a, later).getDays()
              + (later.isEqual(a) ? 1 : 0));
    }

    void isMadeOfFields(
        @Domain(min = 1899, max = 1901) int year,
        @Domain(min = 0, max = 3) int month,
        @Domain(min = 27, max = 32) int day) {
      end(LocalDate.of(year, month, day).plusDays(2).toEpochDay());
    }
  }

  @TestFactory
  Stream<DynamicTest> agreeWithTheJvm() {
    return Differential.of(Computations.class);
  }
}
