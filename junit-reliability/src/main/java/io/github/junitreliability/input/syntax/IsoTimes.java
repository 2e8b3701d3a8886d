package io.github.junitreliability.input.syntax;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads ISO 8601 dates, times and durations as seconds, so that all of them can be compared. */
public final class IsoTimes {
  public static final long SECONDS_PER_DAY = 86_400;
  private static final String CLOCK = "\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?";

  /** A time of day before a percent sign or a slash is a number, a colon and a probability. */
  static final Pattern LITERAL =
      Pattern.compile(
          "\\d{4}-\\d\\d-\\d\\d(?:T"
              + CLOCK
              + "(?:Z|[-+]\\d\\d:\\d\\d)?)?(?! *[%/])(?![\\w]|\\.\\d)"
              + "|"
              + CLOCK
              + "(?! *[%/])(?![\\w]|\\.\\d)"
              + "|P(?:\\d+D)?T[\\dHM]*\\d\\.\\d+S");

  private static final Pattern SQL =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)[ T](" + CLOCK + ") ?(?:(Z|UTC)|([-+]\\d\\d):?(\\d\\d)?)?");

  private IsoTimes() {}

  /**
   * A timestamp as databases print it, such as {@code 2025-03-01 10:00:07+01}, in ISO 8601. Other
   * text stays as it is.
   */
  public static String fromSql(String text) {
    Matcher parts = SQL.matcher(text);
    if (!parts.matches()) {
      return text;
    }
    String offset =
        parts.group(4) == null
            ? ""
            : parts.group(4) + ":" + Objects.requireNonNullElse(parts.group(5), "00");
    return parts.group(1) + "T" + parts.group(2) + (parts.group(3) == null ? offset : "Z");
  }

  /** Seconds since 1970 in UTC, since midnight, or in all; empty if the text is no such thing. */
  public static Optional<BigDecimal> seconds(String text) {
    try {
      if (text.startsWith("P") || text.startsWith("-P")) {
        Duration duration = Duration.parse(text);
        return Optional.of(seconds(duration.getSeconds(), duration.getNano()));
      }
      if (text.indexOf('-') < 0) {
        return Optional.of(seconds(0, LocalTime.parse(text).toNanoOfDay()));
      }
      if (text.indexOf(':') < 0) {
        return Optional.of(seconds(LocalDate.parse(text).toEpochDay() * SECONDS_PER_DAY, 0));
      }
      String iso = text.replace(' ', 'T');
      OffsetDateTime time =
          iso.matches(".*T.*[-+Z].*")
              ? OffsetDateTime.parse(iso)
              : LocalDateTime.parse(iso).atOffset(ZoneOffset.UTC);
      return Optional.of(seconds(time.toEpochSecond(), time.getNano()));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** The sum, with no more decimal places than it needs. */
  public static BigDecimal seconds(long whole, long nanos) {
    BigDecimal sum =
        BigDecimal.valueOf(whole).add(BigDecimal.valueOf(nanos, 9)).stripTrailingZeros();
    return sum.setScale(Math.max(0, sum.scale()));
  }

  /** The months since the year 0 of a text such as {@code 2025-03}. */
  public static Optional<BigDecimal> months(String text) {
    try {
      YearMonth month = YearMonth.parse(text);
      return Optional.of(BigDecimal.valueOf(month.getYear() * 12L + month.getMonthValue() - 1));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
