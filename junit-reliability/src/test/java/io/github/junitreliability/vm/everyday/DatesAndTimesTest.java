package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.text.ParseException;
import java.text.SimpleDateFormat;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAdjusters;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Dates, times and zones, in both of the JDK's APIs, as application code uses them. */
class DatesAndTimesTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  static class Fixtures {
    void policyRenewsMonthly(
        @Domain(min = 28, max = 31) int day, @Domain(min = 1, max = 3) int months) {
      LocalDate start = LocalDate.of(2023, 1, day);
      assertEquals(months, ChronoUnit.MONTHS.between(start, start.plus(Period.ofMonths(months))));
    }

    void claimIsPaidOnTheNextFriday(@Domain(min = 1, max = 14) int day) {
      assertThat(LocalDate.of(2024, 2, day).with(TemporalAdjusters.nextOrSame(DayOfWeek.FRIDAY)))
          .isBetween("2024-02-01", "2024-02-09");
    }

    void statementIsStamped(@Domain(min = 0, max = 3) int hours) {
      Clock clock =
          Clock.offset(
              Clock.fixed(Instant.parse("2024-01-01T21:00:00Z"), ZoneId.of("Europe/Athens")),
              Duration.ofHours(hours));
      assertThat(LocalDateTime.now(clock).format(DateTimeFormatter.ISO_LOCAL_DATE_TIME))
          .startsWith("2024-01-02");
    }

    void callLengthIsShown(@Domain(min = 58, max = 63) int seconds) {
      Duration length = Duration.ofSeconds(seconds);
      assertEquals("1:01", length.toMinutesPart() + ":" + "%02d".formatted(length.toSecondsPart()));
    }

    void payslipShowsItsDate(@Domain(min = 1, max = 3) int day) {
      assertEquals(
          "March 02, 2024",
          String.format(Locale.US, "%1$tB %1$td, %1$tY", LocalDate.of(2024, 3, day)));
    }

    void departureShowsItsZone(@Domain(min = 2, max = 5) int month) {
      assertThat(
              DateTimeFormatter.ofPattern("h:mm a z", Locale.US)
                  .format(
                      ZonedDateTime.of(2024, month, 1, 9, 0, 0, 0, ZoneId.of("America/Chicago"))))
          .endsWith("CDT");
    }

    void leapDayIsObserved(@Domain(min = 2022, max = 2028) int year) {
      assertEquals(29, MonthDay.of(2, 29).atYear(year).getDayOfMonth());
      assertTrue(Year.isLeap(year));
    }

    void timestampIsTruncated(
        @Domain(min = 0, max = 2) int seconds, @Domain(min = 0, max = 2) int half) {
      assertThat(
              java.sql.Timestamp.from(Instant.ofEpochSecond(seconds, half * 500_000_000L))
                  .toInstant())
          .isCloseTo(Instant.ofEpochSecond(1), within(400, ChronoUnit.MILLIS));
    }

    void optionalSectionsParse(@Domain(values = {"2024-01", "2024-01-15", "2024/01"}) String text) {
      DateTimeFormatter format =
          new DateTimeFormatterBuilder()
              .appendPattern("uuuu-MM[-dd]")
              .parseDefaulting(ChronoField.DAY_OF_MONTH, 1)
              .toFormatter();
      assertEquals(1, LocalDate.parse(text, format).getDayOfMonth());
    }

    void tokenBucketRefills(
        @Domain(min = 0, max = 5) int requests, @Domain(min = 0, max = 3) int seconds) {
      Semaphore tokens = new Semaphore(1);
      tokens.release(seconds);
      assertTrue(tokens.tryAcquire(requests), () -> "%d left".formatted(tokens.availablePermits()));
    }

    void meetingIsInOfficeHours(@Domain(min = 0, max = 23) int hour) {
      OffsetDateTime time = OffsetDateTime.parse("2024-07-01T00:00:00+02:00").withHour(hour);
      assertThat(time.atZoneSameInstant(ZoneId.of("America/New_York")).getHour()).isBetween(9, 17);
    }

    void quarterIsLabelled(@Domain(min = 1, max = 12) int month) {
      assertEquals(
          "2024-Q3",
          YearMonth.of(2024, month)
              .atEndOfMonth()
              .format(DateTimeFormatter.ofPattern("yyyy-'Q'Q")));
    }

    void headerDateIsParsed(@Domain(min = 1, max = 4) int day) {
      assertEquals(
          3,
          ZonedDateTime.parse(
                  "Mon, " + day + " Jun 2024 10:00:00 GMT", DateTimeFormatter.RFC_1123_DATE_TIME)
              .getDayOfMonth());
    }

    void workdaysAreCounted(@Domain(min = 0, max = 9) int days) {
      LocalDate start = LocalDate.of(2024, 5, 1);
      assertEquals(
          3,
          start
              .datesUntil(start.plusDays(days))
              .filter(day -> day.getDayOfWeek().getValue() < 6)
              .count());
    }

    void legacyDateIsParsed(@Domain(min = 28, max = 31) int day) throws ParseException {
      SimpleDateFormat format = new SimpleDateFormat("dd MMM yyyy", Locale.ENGLISH);
      format.setLenient(false);
      assertThat(format.parse(day + " Feb 2024")).hasMonth(2);
    }

    void sqlDateConverts(@Domain(min = 1, max = 3) int day) {
      assertEquals(
          LocalDate.of(2024, 1, 2),
          java.sql.Date.valueOf(LocalDate.of(2024, 1, day)).toLocalDate());
    }

    void stayIsPricedByNight(@Domain(min = 0, max = 6) int nights) {
      LocalDateTime in = LocalDateTime.of(2024, 12, 29, 15, 0);
      assertThat(in.plusDays(nights).withHour(11)).isAfter(in).hasYear(2025);
    }

    void weekdayIsAbbreviated(DayOfWeek day) {
      assertThat(day.getDisplayName(TextStyle.SHORT, Locale.US)).startsWith("S").hasSize(3);
    }

    void isoWeekIsKnown(@Domain(min = 26, max = 31) int day) {
      assertEquals(2024, LocalDate.of(2024, 12, day).get(IsoFields.WEEK_BASED_YEAR));
    }

    void timeoutIsConfigured(@Domain(maxLength = 2, chars = "1MSx") String text) {
      assertThat(Duration.parse("PT" + text)).hasSeconds(60);
    }

    void deadlineCrossesSummerTime(@Domain(min = 0, max = 3) int days) {
      Calendar calendar = Calendar.getInstance(TimeZone.getTimeZone("Europe/Paris"));
      calendar.setTimeInMillis(1_711_700_000_000L);
      calendar.add(Calendar.DATE, days);
      assertEquals(0, calendar.get(Calendar.DST_OFFSET));
    }

    void invoiceIsDueOnAWorkday(@Domain(min = 0, max = 20) int days) {
      LocalDate due =
          LocalDate.of(2024, 1, 20)
              .plusDays(days)
              .with(TemporalAdjusters.lastDayOfMonth())
              .plusMonths(2);
      assertThat(due.getDayOfWeek()).isNotIn(DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);
    }

    void customerIsOfAge(
        @Domain(min = 2004, max = 2008) int year, @Domain(min = 1, max = 12) int month) {
      assertThat(
              Period.between(
                      LocalDate.of(year, month, 15),
                      LocalDate.now(
                          Clock.fixed(Instant.parse("2024-06-01T00:00:00Z"), ZoneOffset.UTC)))
                  .getYears())
          .isGreaterThanOrEqualTo(18);
    }

    void sessionExpires(@Domain(min = 0, max = 100) int minutes) {
      Instant start = Instant.EPOCH;
      assertThat(Duration.between(start, start.plus(minutes, ChronoUnit.MINUTES)))
          .isLessThan(Duration.ofHours(1));
    }

    void legacyDatesAreFormatted(@Domain(min = 0, max = 5) int days) {
      SimpleDateFormat format = new SimpleDateFormat("yyyy-MM-dd", Locale.US);
      format.setTimeZone(TimeZone.getTimeZone("UTC"));
      assertEquals("1970-01-03", format.format(new Date(TimeUnit.DAYS.toMillis(days))));
    }

    void calendarRollsOver(@Domain(min = 0, max = 5) int days) {
      Calendar calendar = new GregorianCalendar(2024, Calendar.FEBRUARY, 27);
      calendar.add(Calendar.DAY_OF_MONTH, days);
      assertEquals(Calendar.MARCH, calendar.get(Calendar.MONTH));
    }
  }
}
