package io.github.junitreliability.input.scalar;

import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.syntax.IsoTimes;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;

/**
 * The classes whose values are points of a number line. The number of a time is its seconds, and
 * that of a month is the months since the year 0.
 */
public enum OrderedType {
  DECIMAL(BigDecimal.class, "1", "0..9.99 step 0.01"),
  INTEGER(BigInteger.class, "1", "0..1e30"),
  DATE(LocalDate.class, "86400", "2020-01-01..2029-12-31"),
  MONTH(YearMonth.class, "1", "2020-01..2029-12"),
  TIME(LocalTime.class, "0.001", "08:00..18:00 step PT1M"),
  DATE_TIME(LocalDateTime.class, "0.001", "2025-01-01T00:00..2025-12-31T23:59 step PT1M"),
  INSTANT(Instant.class, "0.001", "2025-01-01T00:00:00Z..2026-01-01T00:00:00Z"),
  DURATION(Duration.class, "0.001", "PT0S..PT1H step PT1S");

  private static final BigInteger NANOS = BigInteger.TEN.pow(9);

  public final Class<?> type;

  /** The step of a range that gives none. */
  public final BigDecimal step;

  /** A range, to show in a message. */
  public final String example;

  OrderedType(Class<?> type, String step, String example) {
    this.type = type;
    this.step = new BigDecimal(step);
    this.example = example;
  }

  public static Optional<OrderedType> of(Class<?> type) {
    return Stream.of(values()).filter(each -> each.type == type).findFirst();
  }

  public boolean isNumber() {
    return this == DECIMAL || this == INTEGER;
  }

  /** Whether its numbers are seconds. */
  public boolean isTime() {
    return !isNumber() && this != MONTH;
  }

  /** The number of the value that a text spells. */
  public Optional<BigDecimal> parse(String text) {
    if (isNumber()) {
      return Decimals.parse(text.replace("_", ""))
          .filter(x -> this == DECIMAL || x.stripTrailingZeros().scale() <= 0);
    }
    boolean fits =
        switch (this) {
          case DURATION -> text.contains("P");
          case DATE -> !text.contains("P") && !text.contains(":");
          case TIME -> !text.contains("P") && !text.contains("-");
          default -> !text.contains("P") && text.contains("-");
        };
    return !fits
        ? Optional.empty()
        : this == MONTH ? IsoTimes.months(text) : IsoTimes.seconds(text);
  }

  /** The value of a number, which for a decimal has its scale. */
  public Object valueOf(BigDecimal number) {
    if (isNumber()) {
      return this == DECIMAL ? number : number.toBigInteger();
    }
    BigDecimal floor = number.setScale(0, RoundingMode.FLOOR);
    long whole = floor.longValueExact();
    int nanos = number.subtract(floor).movePointRight(9).intValue();
    return switch (this) {
      case DATE -> LocalDate.ofEpochDay(Math.floorDiv(whole, IsoTimes.SECONDS_PER_DAY));
      case MONTH -> YearMonth.of((int) Math.floorDiv(whole, 12), Math.floorMod(whole, 12) + 1);
      case TIME -> LocalTime.ofSecondOfDay(whole).withNano(nanos);
      case DATE_TIME -> LocalDateTime.ofEpochSecond(whole, nanos, ZoneOffset.UTC);
      case INSTANT -> Instant.ofEpochSecond(whole, nanos);
      default -> Duration.ofSeconds(whole, nanos);
    };
  }

  /** The value of the number {@code unscaled} × 10<sup>−scale</sup>. */
  SymbolicValue symbolic(Term unscaled, int scale) {
    BigInteger unit = BigInteger.TEN.pow(scale);
    Term whole = Quotient.of(unscaled, unit);
    Term nanos = Mod.of(unscaled, unit).times(NANOS.divide(unit));
    return switch (this) {
      case DECIMAL -> call(type, "valueOf", wide(unscaled), narrow(Term.of(scale)));
      case INTEGER -> call(type, "valueOf", wide(whole));
      case DATE -> date(whole);
      case MONTH ->
          call(type, "of", narrow(quotient(whole, 12)), narrow(remainder(whole, 12).plus(1)));
      case TIME -> time(whole, nanos);
      case DATE_TIME ->
          call(type, "of", date(whole), time(remainder(whole, IsoTimes.SECONDS_PER_DAY), nanos));
      case INSTANT -> call(type, "ofEpochSecond", wide(whole), wide(nanos));
      case DURATION -> call(type, "ofSeconds", wide(whole), wide(nanos));
    };
  }

  private static SymbolicValue date(Term seconds) {
    return call(LocalDate.class, "ofEpochDay", wide(quotient(seconds, IsoTimes.SECONDS_PER_DAY)));
  }

  private static SymbolicValue time(Term seconds, Term nanos) {
    return call(
        LocalTime.class,
        "of",
        narrow(quotient(seconds, 3600)),
        narrow(remainder(quotient(seconds, 60), 60)),
        narrow(remainder(seconds, 60)),
        narrow(nanos));
  }

  private static Term quotient(Term term, long divisor) {
    return Quotient.of(term, BigInteger.valueOf(divisor));
  }

  private static Term remainder(Term term, long divisor) {
    return Mod.of(term, BigInteger.valueOf(divisor));
  }

  private static SymbolicValue wide(Term term) {
    return new SymbolicValue.Bits(long.class, term);
  }

  private static SymbolicValue narrow(Term term) {
    return new SymbolicValue.Bits(int.class, term);
  }

  private static SymbolicValue call(Class<?> owner, String name, SymbolicValue... arguments) {
    Class<?>[] types =
        Stream.of(arguments)
            .map(
                it ->
                    it instanceof SymbolicValue.Bits bits
                        ? bits.type()
                        : ((SymbolicValue.Made) it).maker().getDeclaringClass())
            .toArray(Class<?>[]::new);
    return new SymbolicValue.Made(
        ReflectionSupport.findMethod(owner, name, types).orElseThrow(), List.of(arguments));
  }
}
