package io.github.junitreliability.input.file;

import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.syntax.IsoTimes;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The times of a log's rows, each as a whole number and its billionths. */
final class Moments {
  private static final int PLACES = 9;

  /** The length of {@code 2025-03-01T10}. */
  private static final int TO_HOUR = 13;

  private static final int TO_MINUTE = 16;

  /** The length of {@code 2025-03-01T10:00:07}. */
  private static final int TO_SECOND = 19;

  private static final int MOST_HOURS = 1 << 17;
  private static final int MINUTE = 60;

  private final long[] wholes;
  private final int[] billionths;

  /** The start of each hour, by its text with the zone. Parsing a date in full is slow. */
  private final Map<String, Optional<Long>> hours = new HashMap<>();

  private String lastHour = "";
  private Optional<Long> lastStart = Optional.empty();

  Moments(int rows) {
    wholes = new long[rows];
    billionths = new int[rows];
  }

  /** Takes a cell as the time of a row; false if it is none. */
  boolean read(int row, String cell) {
    if (readTimestamp(row, cell)) {
      return true;
    }
    BigDecimal time = Decimals.parse(cell).or(() -> seconds(cell)).orElse(null);
    BigDecimal whole = time == null ? null : time.setScale(0, RoundingMode.FLOOR);
    if (time == null || whole == null || whole.unscaledValue().bitLength() >= Long.SIZE) {
      return false;
    }
    wholes[row] = whole.longValue();
    billionths[row] = time.subtract(whole).movePointRight(PLACES).intValue();
    return true;
  }

  private static Optional<BigDecimal> seconds(String cell) {
    return IsoTimes.seconds(IsoTimes.fromSql(cell));
  }

  /** Reads a date with a time of day that has seconds; false for anything else. */
  private boolean readTimestamp(int row, String cell) {
    if (sixtieths(cell, TO_HOUR) < 0 || sixtieths(cell, TO_MINUTE) < 0) {
      return false;
    }
    int end = TO_SECOND;
    int fraction = 0;
    if (cell.startsWith(".", end) && isDigit(cell, end + 1)) {
      end++;
      for (int place = 0; place < PLACES; place++) {
        fraction = 10 * fraction + (isDigit(cell, end) ? cell.charAt(end++) - '0' : 0);
      }
    }
    Optional<Long> start = startOfHour(cell, end);
    wholes[row] = start.orElse(0L) + MINUTE * sixtieths(cell, TO_HOUR) + sixtieths(cell, TO_MINUTE);
    billionths[row] = fraction;
    return start.isPresent();
  }

  /** The number from 00 to 59 behind a colon; -1 if there is none. */
  private static int sixtieths(String cell, int colon) {
    return cell.startsWith(":", colon)
            && isDigit(cell, colon + 1)
            && isDigit(cell, colon + 2)
            && cell.charAt(colon + 1) < '6'
        ? 10 * (cell.charAt(colon + 1) - '0') + cell.charAt(colon + 2) - '0'
        : -1;
  }

  private Optional<Long> startOfHour(String cell, int zone) {
    int zoneLength = cell.length() - zone;
    if (lastHour.length() != TO_SECOND + zoneLength
        || !lastHour.regionMatches(0, cell, 0, TO_HOUR)
        || !lastHour.regionMatches(TO_SECOND, cell, zone, zoneLength)) {
      if (hours.size() == MOST_HOURS) {
        hours.clear();
      }
      lastHour = cell.substring(0, TO_HOUR) + ":00:00" + cell.substring(zone);
      lastStart = hours.computeIfAbsent(lastHour, text -> seconds(text).map(BigDecimal::longValue));
    }
    return lastStart;
  }

  private static boolean isDigit(String text, int at) {
    return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  long whole(int row) {
    return wholes[row];
  }

  int compare(int row, int other) {
    int order = Long.compare(wholes[row], wholes[other]);
    return order != 0 ? order : Integer.compare(billionths[row], billionths[other]);
  }
}
