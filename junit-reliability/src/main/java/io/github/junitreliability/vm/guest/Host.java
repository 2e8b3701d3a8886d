package io.github.junitreliability.vm.guest;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.Externalizable;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutput;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.DateFormat;
import java.text.DateFormatSymbols;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.zone.ZoneRules;
import java.time.zone.ZoneRulesProvider;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Currency;
import java.util.GregorianCalendar;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.PropertyResourceBundle;
import java.util.ResourceBundle;
import java.util.ServiceLoader;
import java.util.TimeZone;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What guest code asks of the real JVM. Unlike the rest of this package, these methods are not
 * interpreted: their arguments are made concrete and they run for real, so each must be free of
 * effects. The message of an UnsupportedOperationException says why a path is grey.
 */
public final class Host {
  private Host() {}

  static Class<?>[] providers(Class<?> service, @Nullable ClassLoader loader) {
    Class<?>[] found =
        ServiceLoader.load(service, loader).stream()
            .map(ServiceLoader.Provider::type)
            .toArray(Class<?>[]::new);
    for (Class<?> each : found) {
      if (each.getModule().isNamed()) {
        throw new UnsupportedOperationException("loads a service from a module");
      }
    }
    return found;
  }

  /** The language, country and variant of a default locale; category -1 is the general one. */
  static String[] defaultLocale(int category) {
    return parts(
        category < 0 ? Locale.getDefault() : Locale.getDefault(Locale.Category.values()[category]));
  }

  private static String[] parts(Locale locale) {
    if (locale.hasExtensions() || !locale.getScript().isEmpty()) {
      throw new UnsupportedOperationException("uses a locale with a script or extensions");
    }
    return new String[] {locale.getLanguage(), locale.getCountry(), locale.getVariant()};
  }

  /** The parts of a bundle's locale, and then each key with its value; null if there is none. */
  static String @Nullable [][] bundle(String name, Locale locale, ClassLoader loader) {
    ResourceBundle bundle;
    try {
      bundle = ResourceBundle.getBundle(name, locale, loader);
    } catch (MissingResourceException e) {
      return null;
    }
    if (bundle.getClass() != PropertyResourceBundle.class) {
      throw new UnsupportedOperationException("loads a resource bundle that is a class");
    }
    List<String[]> rows = new ArrayList<>();
    rows.add(parts(bundle.getLocale()));
    for (String key : bundle.keySet()) {
      rows.add(new String[] {key, bundle.getString(key)});
    }
    return rows.toArray(new String[0][]);
  }

  /**
   * Splits a format into text, specifier, the index of its argument or "", text, and so on. Null if
   * it is malformed or lacks an argument.
   */
  static String @Nullable [] parseFormat(String format, int arguments) {
    return FormatParser.parse(format, arguments);
  }

  /** One specifier's text, in the real default locale if none is given; null if it throws. */
  static @Nullable String format(
      @Nullable Locale locale, String specifier, @Nullable Object value) {
    try {
      return locale == null
          ? String.format(specifier, value)
          : String.format(locale, specifier, value);
    } catch (IllegalFormatException e) {
      return null;
    }
  }

  /** Whether the specifier takes values of the type, which is a box or a big number. */
  static boolean accepts(String specifier, Class<?> type) {
    Object sample =
        type == BigDecimal.class
            ? BigDecimal.ONE
            : type == BigInteger.class ? BigInteger.ONE : zero(type);
    return format(Locale.ROOT, specifier, sample) != null;
  }

  private static Object zero(Class<?> box) {
    for (Object zero : List.of(0, 0L, 0.0, 0f, (short) 0, (byte) 0, '0', false)) {
      if (box.isInstance(zero)) {
        return zero;
      }
    }
    return "";
  }

  /** What a locale decides of its symbols, in the order that {@link Locales} reads. */
  static String[] decimalSymbols(Locale locale) {
    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
    String characters =
        new String(
            new char[] {
              symbols.getZeroDigit(),
              symbols.getGroupingSeparator(),
              symbols.getDecimalSeparator(),
              symbols.getPerMill(),
              symbols.getPercent(),
              symbols.getDigit(),
              symbols.getPatternSeparator(),
              symbols.getMinusSign(),
              symbols.getMonetaryDecimalSeparator(),
              symbols.getMonetaryGroupingSeparator()
            });
    return new String[] {
      characters,
      symbols.getInfinity(),
      symbols.getNaN(),
      symbols.getExponentSeparator(),
      new DecimalFormat("\u2030", symbols).getPositivePrefix(),
      new DecimalFormat("%", symbols).getPositivePrefix(),
      new DecimalFormat("-", symbols).getPositivePrefix(),
      symbols.getCurrency().getCurrencyCode(),
      symbols.getCurrencySymbol()
    };
  }

  /** The pattern of a locale's numbers; the kinds are numbered as in {@link NumberFormat}. */
  static String numberPattern(Locale locale, int kind) {
    NumberFormat format =
        switch (kind) {
          case Locales.NUMBERS -> NumberFormat.getNumberInstance(locale);
          case Locales.CURRENCIES -> NumberFormat.getCurrencyInstance(locale);
          case Locales.PERCENTAGES -> NumberFormat.getPercentInstance(locale);
          case Locales.INTEGERS -> NumberFormat.getIntegerInstance(locale);
          default -> throw new UnsupportedOperationException("formats numbers compactly");
        };
    return ((DecimalFormat) format).toPattern();
  }

  /** A currency's fraction digits and numeric code. */
  static int[] currency(String code) {
    Currency currency = Currency.getInstance(code);
    return new int[] {currency.getDefaultFractionDigits(), currency.getNumericCode()};
  }

  static @Nullable String currencyOf(Locale locale) {
    Currency currency = Currency.getInstance(locale);
    return currency == null ? null : currency.getCurrencyCode();
  }

  static String currencyName(String code, Locale locale, boolean symbol) {
    Currency currency = Currency.getInstance(code);
    return symbol ? currency.getSymbol(locale) : currency.getDisplayName(locale);
  }

  /** The names of a field's values in the ISO calendar, from the least; empty if it has none. */
  static String[] timeNames(ChronoField field, TextStyle style, Locale locale) {
    DateTimeFormatter formatter =
        new DateTimeFormatterBuilder().appendText(field, style).toFormatter(locale);
    return LongStream.rangeClosed(field.range().getMinimum(), field.range().getMaximum())
        .mapToObj(value -> formatter.format(LocalDateTime.of(2000, 1, 1, 0, 0).with(field, value)))
        .toArray(String[]::new);
  }

  static String timePattern(@Nullable FormatStyle date, @Nullable FormatStyle time, Locale locale) {
    return DateTimeFormatterBuilder.getLocalizedDateTimePattern(
        date, time, IsoChronology.INSTANCE, locale);
  }

  /** The first day of a locale's week, and the fewest days in a year's first one. */
  static int[] week(Locale locale) {
    Calendar calendar = new GregorianCalendar(locale);
    return new int[] {calendar.getFirstDayOfWeek(), calendar.getMinimalDaysInFirstWeek()};
  }

  static String defaultZone() {
    return TimeZone.getDefault().getID();
  }

  static String[] zoneIds() {
    return ZoneRulesProvider.getAvailableZoneIds().toArray(new String[0]);
  }

  /** The pattern of a {@link DateFormat}; a style of -1 leaves that part out. */
  static String datePattern(int time, int date, Locale locale) {
    DateFormat format =
        time < 0
            ? DateFormat.getDateInstance(date, locale)
            : date < 0
                ? DateFormat.getTimeInstance(time, locale)
                : DateFormat.getDateTimeInstance(date, time, locale);
    return ((SimpleDateFormat) format).toPattern();
  }

  static @Nullable String monthName(int month, int style, Locale locale) {
    return new GregorianCalendar(2000, month, 1).getDisplayName(Calendar.MONTH, style, locale);
  }

  /** Each name of a month, followed by its number. */
  static String @Nullable [] monthNames(int style, Locale locale) {
    Map<String, Integer> names =
        new GregorianCalendar().getDisplayNames(Calendar.MONTH, style, locale);
    return names == null ? null : pairs(names);
  }

  /** Each variable of the environment, followed by its value. */
  static String[] environment() {
    return pairs(System.getenv());
  }

  private static String[] pairs(Map<String, ?> map) {
    return map.entrySet().stream()
        .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue().toString()))
        .toArray(String[]::new);
  }

  /** Returns if the real JVM has no charset of the name either. */
  static void requireNoCharset(String name) {
    if (Charset.isSupported(name)) {
      throw new UnsupportedOperationException("uses a charset from outside the JDK's base module");
    }
  }

  static boolean isZone(String id) {
    if (ZoneId.SHORT_IDS.containsKey(id)) {
      throw new UnsupportedOperationException("names a time zone by three letters");
    }
    return List.of(TimeZone.getAvailableIDs()).contains(id);
  }

  static String zoneName(String id, boolean daylight, int style, Locale locale) {
    String name = TimeZone.getTimeZone(id).getDisplayName(daylight, style, locale);
    // An offset may be the name, or what TimeZone puts in the place of a missing one.
    if (!isZone(id) || name.startsWith("GMT+") || name.startsWith("GMT-")) {
      throw new UnsupportedOperationException(
          "asks for the name of a time zone that may have none");
    }
    return name;
  }

  static boolean isGregorian(Locale locale) {
    return Calendar.getInstance(locale).getClass() == GregorianCalendar.class;
  }

  /** A locale's names of times, in the order that {@link Times} reads. */
  static String[][] dateSymbols(Locale locale) {
    DateFormatSymbols symbols = DateFormatSymbols.getInstance(locale);
    return new String[][] {
      symbols.getEras(),
      symbols.getMonths(),
      symbols.getShortMonths(),
      symbols.getWeekdays(),
      symbols.getShortWeekdays(),
      symbols.getAmPmStrings(),
      {symbols.getLocalPatternChars()}
    };
  }

  static byte[] digest(String algorithm, byte[] message) throws NoSuchAlgorithmException {
    return MessageDigest.getInstance(algorithm).digest(message);
  }

  /** A region's rules in their serial form. */
  static byte[] zoneRules(String id) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(OutputStream.nullOutputStream()) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object delegate) throws IOException {
            ((Externalizable) delegate).writeExternal(new PlainOutput(bytes));
            return id;
          }
        }) {
      out.writeObject(ZoneRulesProvider.getRules(id, false));
    }
    return bytes.toByteArray();
  }

  private static final class PlainOutput extends DataOutputStream implements ObjectOutput {
    PlainOutput(ByteArrayOutputStream bytes) {
      super(bytes);
    }

    @Override
    public void writeObject(Object object) throws IOException {
      throw new NotSerializableException(object.getClass().getName());
    }
  }

  /** Whether a zone has its summer name just when its rules say that it is on summer time. */
  static boolean namesFollowRules(String id) {
    ZoneId zone = ZoneId.of(id);
    ZoneRules rules = zone.getRules();
    List<Instant> changes = new ArrayList<>(List.of(Instant.EPOCH));
    rules.getTransitions().forEach(change -> changes.add(change.getInstant()));
    rules
        .getTransitionRules()
        .forEach(rule -> changes.add(rule.createTransition(2100).getInstant()));
    DateTimeFormatter name = DateTimeFormatter.ofPattern("zzzz", Locale.US).withZone(zone);
    return changes.stream()
        .allMatch(
            at ->
                name.format(at)
                    .equals(zoneName(id, rules.isDaylightSavings(at), TimeZone.LONG, Locale.US)));
  }
}
