package io.github.junitreliability.benchmarks.bugs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Bugs in dates and times of day. */
final class DateBugs {
  /** 31 December 2099, in days since 1970. */
  static final int LAST_DAY = 47_481;

  static final int LAST_SECOND = 86_399;

  @ReliabilityTest
  void renewal(@Domain(min = 0, max = LAST_DAY) int day, @Domain(min = 1, max = 10) int years) {
    LocalDate start = LocalDate.ofEpochDay(day);
    LocalDate renewal =
        LocalDate.of(start.getYear() + years, start.getMonth(), start.getDayOfMonth());
    assertTrue(renewal.isAfter(start));
  }

  @ReliabilityTest
  void weekYear(@Domain(min = 0, max = LAST_DAY) int day) {
    LocalDate date = LocalDate.ofEpochDay(day);
    assertEquals(
        date, LocalDate.parse(DateTimeFormatter.ofPattern("YYYY-MM-dd", Locale.US).format(date)));
  }

  @ReliabilityTest
  void nightShift(
      @Domain(min = 0, max = LAST_SECOND) int from, @Domain(min = 0, max = LAST_SECOND) int to) {
    LocalTime start = LocalTime.ofSecondOfDay(from);
    LocalTime end = LocalTime.ofSecondOfDay(to);
    Duration worked = Duration.between(start, end);
    if (!end.isAfter(start)) {
      worked = worked.plusDays(1);
    }
    assertEquals(end, start.plus(worked));
    assertTrue(worked.toHours() < 24);
  }
}
