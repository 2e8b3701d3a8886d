package io.github.junitreliability.report.format;

import io.github.junitreliability.fraction.BigFraction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;

/** Formats numbers for people. No mass is shown as 0% or 100% unless it is exactly that. */
public final class Figures {
  /** An upper bound that has more nines than are useful. */
  static final String NEARLY_ALL = "just under 100%";

  private static final String MOST_NINES = "99.9999999999%";
  private static final int DECIMALS = 4;
  private static final int MOST_DECIMALS = 12;

  /** About 42 digits, which is enough for a share of all longs. */
  private static final int MOST_FRACTION_BITS = 140;

  private static final MathContext THREE_DIGITS = new MathContext(3);
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  private Figures() {}

  /** Four decimals, or as many as show three digits of the distance from 0% or 100%. */
  public static String percent(BigFraction mass) {
    return percent(mass, RoundingMode.HALF_UP);
  }

  /** A percentage that is rounded down, so that "at least" stays true of it. */
  public static String lowerBound(BigFraction mass) {
    return percent(mass, RoundingMode.FLOOR);
  }

  /** A percentage that is rounded up, so that "at most" stays true of it. */
  public static String upperBound(BigFraction mass) {
    return percent(mass, RoundingMode.CEILING);
  }

  private static String percent(BigFraction mass, RoundingMode rounding) {
    int sign = mass.getNumerator().signum();
    BigInteger rest = mass.getDenominator().subtract(mass.getNumerator());
    if (sign == 0 || rest.signum() == 0) {
      return sign == 0 ? "0%" : "100%";
    }
    boolean low = mass.getNumerator().compareTo(rest) < 0;
    BigDecimal distance =
        new BigDecimal(low ? mass.getNumerator() : rest)
            .multiply(HUNDRED)
            .divide(
                new BigDecimal(mass.getDenominator()),
                low ? new MathContext(3, rounding) : THREE_DIGITS);
    int decimals = Math.max(DECIMALS, distance.scale() - distance.precision() + 3);
    if (decimals <= MOST_DECIMALS) {
      return percent(mass, decimals, rounding);
    }
    if (low) {
      return scientific(distance) + "%";
    }
    return switch (rounding) {
      case FLOOR -> MOST_NINES;
      case CEILING -> NEARLY_ALL;
      default -> ">" + MOST_NINES;
    };
  }

  /** An estimate, which unlike a mass may be undefined. */
  public static String percent(double estimate) {
    return Double.isFinite(estimate) ? percent(asTyped(estimate)) : "undefined";
  }

  /** Zeros at the end are dropped only from an exact figure, so 90% and 90.0000% differ. */
  private static String percent(BigFraction mass, int decimals, RoundingMode rounding) {
    BigDecimal scaled = new BigDecimal(mass.getNumerator()).multiply(HUNDRED);
    BigDecimal denominator = new BigDecimal(mass.getDenominator());
    BigDecimal shown = scaled.divide(denominator, decimals, rounding);
    boolean exact = shown.multiply(denominator).compareTo(scaled) == 0;
    return (exact ? shown.stripTrailingZeros() : shown).toPlainString() + "%";
  }

  /** A threshold, with all the digits that were typed. */
  public static String threshold(BigFraction typed) {
    return decimal(typed, MathContext.DECIMAL128).movePointRight(2).toPlainString() + "%";
  }

  /** A mass, with enough digits to show on which side of the threshold it lies. */
  public static String percentBeside(BigFraction mass, BigFraction threshold) {
    return percentBeside(mass, threshold, RoundingMode.HALF_UP);
  }

  static String percentBeside(BigFraction mass, BigFraction threshold, RoundingMode rounding) {
    if (rounding != RoundingMode.HALF_UP && mass.equals(threshold)) {
      return threshold(threshold);
    }
    BigDecimal gap = decimal(mass.subtract(threshold).abs(), THREE_DIGITS).movePointRight(2);
    int decimals = gap.scale() - gap.precision() + 2;
    boolean plain =
        gap.signum() == 0
            || decimals <= DECIMALS
            || threshold.equals(BigFraction.ONE)
            || threshold.equals(BigFraction.ZERO);
    if (plain) {
      return percent(mass, rounding);
    }
    if (decimals > 2 * MOST_DECIMALS) {
      return (mass.compareTo(threshold) < 0 ? "just under " : "just over ") + threshold(threshold);
    }
    String usual = percent(mass, rounding);
    String closer = percent(mass, decimals, rounding);
    boolean abridged = usual.startsWith(">") || usual.equals(NEARLY_ALL);
    boolean finer = usual.length() > closer.length() && !abridged;
    return finer || closer.matches("(100|0)\\.0*%") ? usual : closer;
  }

  /** The odds of a mass below 1%, as in {@code about 1 in 17,196}; empty for any other. */
  public static String oneIn(BigFraction mass) {
    BigInteger numerator = mass.getNumerator();
    if (numerator.signum() == 0
        || numerator.multiply(BigInteger.valueOf(100)).compareTo(mass.getDenominator()) >= 0) {
      return "";
    }
    BigDecimal odds =
        new BigDecimal(mass.getDenominator())
            .divide(new BigDecimal(numerator), 0, RoundingMode.HALF_UP);
    if (odds.precision() > 15) {
      return "about 1 in " + scientific(odds);
    }
    return (numerator.equals(BigInteger.ONE) ? "1 in " : "about 1 in ") + count(odds.longValue());
  }

  /** A percentage, followed by its odds in brackets if it is small. */
  public static String percentAndOdds(BigFraction mass) {
    String odds = oneIn(mass);
    return odds.isEmpty() ? percent(mass) : percent(mass) + " (" + odds + ")";
  }

  /**
   * An estimated mass to three digits, with its odds if it is small, as in {@code about 0.0513% (1
   * in 1,949)}. It is never put below the mass that is certain.
   */
  static String rate(double estimate, BigFraction certain) {
    BigFraction typed = Double.isFinite(estimate) ? asTyped(estimate) : certain;
    BigFraction mass = typed.compareTo(certain) < 0 ? certain : typed;
    BigFraction rounded = asTyped(decimal(mass, THREE_DIGITS).doubleValue());
    boolean misleads = rounded.compareTo(certain) < 0 || rounded.equals(BigFraction.ONE);
    String odds = oneIn(mass).replace("about ", "");
    return "about "
        + percent(misleads ? mass : rounded)
        + (odds.isEmpty() ? "" : " (" + odds + ")");
  }

  /** Every digit, as the JSON report has it. */
  public static String exact(BigFraction value) {
    return value.getNumerator() + "/" + value.getDenominator();
  }

  /** The fraction; empty for a whole number, or if it has more digits than anyone reads. */
  public static String fraction(BigFraction value) {
    boolean readable =
        !value.getDenominator().equals(BigInteger.ONE)
            && value.getNumerator().bitLength() + value.getDenominator().bitLength()
                <= MOST_FRACTION_BITS;
    return readable ? exact(value) : "";
  }

  /** The nearest double, except that only 0 gives 0 and only 1 gives 1. */
  public static double toDouble(BigFraction value) {
    double nearest = decimal(value, MathContext.DECIMAL128).doubleValue();
    if (nearest == 0 && value.getNumerator().signum() > 0) {
      return Double.MIN_VALUE;
    }
    return nearest == 1 && value.compareTo(BigFraction.ONE) < 0 ? Math.nextDown(1.0) : nearest;
  }

  /** The shortest decimal that rounds to this finite double. */
  static BigFraction asTyped(double value) {
    BigDecimal typed = BigDecimal.valueOf(value);
    typed = typed.setScale(Math.max(0, typed.scale()));
    return new BigFraction(typed.unscaledValue(), BigInteger.TEN.pow(typed.scale()));
  }

  /** A quantity that is no mass, such as a cost, to six significant digits. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : "unbounded";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
    return Math.abs(rounded.scale()) > 9 ? scientific(rounded) : rounded.toPlainString();
  }

  /** An expected number of events: whole from 100, and otherwise to three digits. */
  public static String expected(double events) {
    return events >= 100 && events < Long.MAX_VALUE
        ? count(Math.round(events))
        : number(
            Double.isFinite(events)
                ? BigDecimal.valueOf(events).round(THREE_DIGITS).doubleValue()
                : events);
  }

  public static String number(BigFraction value) {
    return number(toDouble(value));
  }

  /** A count with commas between its thousands, whatever the locale. */
  public static String count(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int i = digits.length() - 3; i > 0; i -= 3) {
      digits.insert(i, ',');
    }
    return digits.toString();
  }

  /** A count with a noun whose plural ends in s. */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** The same, but rounded down from a million on, as in {@code 41 million runs}. */
  public static String roughCount(long count, String noun) {
    if (count < 1_000_000) {
      return count(count, noun);
    }
    boolean billions = count >= 1_000_000_000;
    BigDecimal units = BigDecimal.valueOf(count, billions ? 9 : 6);
    int decimals = units.compareTo(BigDecimal.TEN) < 0 ? 1 : 0;
    String shown =
        units.setScale(decimals, RoundingMode.FLOOR).stripTrailingZeros().toPlainString();
    return shown + (billions ? " billion " : " million ") + noun + "s";
  }

  public static String time(Duration time) {
    long millis = time.toMillis();
    return millis < 1000 ? millis + " ms" : BigDecimal.valueOf((millis + 50) / 100, 1) + " s";
  }

  private static BigDecimal decimal(BigFraction value, MathContext digits) {
    return new BigDecimal(value.getNumerator())
        .divide(new BigDecimal(value.getDenominator()), digits);
  }

  private static String scientific(BigDecimal value) {
    BigDecimal rounded = value.round(THREE_DIGITS);
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }
}
