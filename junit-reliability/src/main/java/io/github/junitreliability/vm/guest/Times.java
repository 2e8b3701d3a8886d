package io.github.junitreliability.vm.guest;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.text.DateFormat;
import java.text.DateFormatSymbols;
import java.text.SimpleDateFormat;
import java.time.ZoneId;
import java.time.chrono.Chronology;
import java.time.chrono.IsoChronology;
import java.time.format.FormatStyle;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalField;
import java.time.zone.ZoneRules;
import java.util.Calendar;
import java.util.Collections;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** Models the JDK's time-zone database and its names of times, by asking the real JVM. */
public final class Times {
  /** The default that the program has set. Like all statics, each path has its own. */
  private static @Nullable TimeZone chosen;

  /** Made once for all paths. */
  private static final class Regions {
    static final Set<String> IDS =
        Collections.unmodifiableSet(new HashSet<>(List.of(Host.zoneIds())));
  }

  private Times() {}

  static Set<String> getAvailableZoneIds() {
    return Regions.IDS;
  }

  static ZoneId systemDefault() {
    Vm.readsSetting();
    return chosen != null ? chosen.toZoneId() : ZoneId.of(Host.defaultZone(), ZoneId.SHORT_IDS);
  }

  static TimeZone getDefaultRef() {
    Vm.readsSetting();
    return chosen != null ? chosen : TimeZone.getTimeZone(Host.defaultZone());
  }

  static void setDefault(@Nullable TimeZone zone) {
    Threads.requireAlone();
    Vm.keepToPath();
    if (zone == null) {
      throw Vm.unmodelled("resets the default time zone");
    }
    chosen = (TimeZone) zone.clone();
  }

  /** Models the look-up in the database of {@link TimeZone}; null if there is no such zone. */
  static @Nullable Object getZoneInfo0(String id) throws IOException, ClassNotFoundException {
    return !Host.isZone(id)
        ? null
        : Vm.call(
            Class.forName("sun.util.calendar.ZoneInfoFile"),
            "getZoneInfo(Ljava/io/DataInput;Ljava/lang/String;)Lsun/util/calendar/ZoneInfo;",
            rules(id),
            id);
  }

  private static DataInputStream rules(String id) throws IOException {
    return new DataInputStream(
        new ByteArrayInputStream(Host.zoneRules(Objects.requireNonNull(id))));
  }

  static String retrieveDisplayName(String id, boolean daylight, int style, Locale locale) {
    return Host.zoneName(id, daylight, style, locale);
  }

  /** Recent JDKs ask whether a zone's summer name goes by its offset, and not by its rules. */
  static @Nullable String explicitDstOffset(String id) {
    if (!Host.namesFollowRules(id)) {
      throw Vm.unmodelled("names a time zone whose summer time the JDK treats specially");
    }
    return null;
  }

  static String retrieveGenericDisplayName(String id, int style, Locale locale) {
    return Vm.unknownText();
  }

  static String[] retrieveDisplayNames(String id, Locale locale) {
    return new String[] {
      id,
      Host.zoneName(id, false, TimeZone.LONG, locale),
      Host.zoneName(id, false, TimeZone.SHORT, locale),
      Host.zoneName(id, true, TimeZone.LONG, locale),
      Host.zoneName(id, true, TimeZone.SHORT, locale),
      Vm.unknownText(),
      Vm.unknownText()
    };
  }

  static Calendar createCalendar(TimeZone zone, Locale locale) {
    if (!Host.isGregorian(locale)) {
      throw Vm.unmodelled("uses another calendar than the Gregorian");
    }
    return new GregorianCalendar(zone, locale);
  }

  static void init(GregorianCalendar calendar, TimeZone zone, Locale locale) {
    Vm.original(
        GregorianCalendar.class,
        "<init>(Ljava/util/TimeZone;Ljava/util/Locale;)V",
        calendar,
        zone,
        locale);
    Vm.forgetTime(calendar);
  }

  /** Models the method under {@link DateFormat#getDateTimeInstance} and its like. */
  static DateFormat get(int timeStyle, int dateStyle, int parts, Locale locale) {
    boolean timed = (parts & 1) != 0;
    boolean dated = (parts & 2) != 0;
    if ((timed && timeStyle < 0) || (dated && dateStyle < 0)) {
      throw Vm.unmodelled("asks for a date format of a negative style");
    }
    return new SimpleDateFormat(
        Host.datePattern(timed ? timeStyle : -1, dated ? dateStyle : -1, locale), locale);
  }

  /** A month that stands alone may have another name than within a date. */
  static @Nullable String getDisplayName(Calendar calendar, int field, int style, Locale locale) {
    return isMonth(calendar, field)
        ? Host.monthName(calendar.get(field), style, locale)
        : Vm.original(
            Calendar.class,
            "getDisplayName(IILjava/util/Locale;)Ljava/lang/String;",
            calendar,
            field,
            style,
            locale);
  }

  static @Nullable Map<String, Integer> getDisplayNames(
      Calendar calendar, int field, int style, Locale locale) {
    if (!isMonth(calendar, field)) {
      return Vm.original(
          Calendar.class,
          "getDisplayNames(IILjava/util/Locale;)Ljava/util/Map;",
          calendar,
          field,
          style,
          locale);
    }
    String[] pairs = Host.monthNames(style, locale);
    if (pairs == null) {
      return null;
    }
    Map<String, Integer> names = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      names.put(pairs[i], Integer.valueOf(pairs[i + 1]));
    }
    return names;
  }

  private static boolean isMonth(Calendar calendar, int field) {
    return field == Calendar.MONTH && calendar.getClass() == GregorianCalendar.class;
  }

  static DateFormatSymbols getProviderInstance(Locale locale) {
    return new DateFormatSymbols(locale);
  }

  static void initializeData(DateFormatSymbols symbols, Locale locale) {
    String[][] data = Host.dateSymbols(Objects.requireNonNull(locale));
    String[] fields = {"eras", "months", "shortMonths", "weekdays", "shortWeekdays", "ampms"};
    for (int i = 0; i < fields.length; i++) {
      Vm.set(symbols, fields[i], data[i]);
    }
    Vm.set(symbols, "localPatternChars", data[fields.length][0]);
    Vm.set(symbols, "locale", locale);
  }

  static ZoneRules getRules(String id, boolean forCaching) throws IOException {
    DataInputStream rules = rules(id);
    byte unusedType = rules.readByte();
    return Vm.call(
        ZoneRules.class, "readExternal(Ljava/io/DataInput;)Ljava/time/zone/ZoneRules;", rules);
  }

  static String getLocalizedDateTimePattern(
      @Nullable FormatStyle date, @Nullable FormatStyle time, Chronology calendar, Locale locale) {
    if (calendar != IsoChronology.INSTANCE) {
      throw Vm.unmodelled("formats a date of another calendar than ISO");
    }
    return Host.timePattern(date, time, locale);
  }

  /** Models the method that makes a field's table of names; any other object is none. */
  static Object createStore(Object provider, TemporalField field, Locale locale)
      throws ClassNotFoundException {
    if (field != ChronoField.MONTH_OF_YEAR
        && field != ChronoField.DAY_OF_WEEK
        && field != ChronoField.AMPM_OF_DAY
        && field != ChronoField.ERA) {
      if (field instanceof ChronoField) {
        return "";
      }
      throw Vm.unmodelled("asks for the names of a field that is no ChronoField");
    }
    Map<TextStyle, Map<Long, String>> styles = new HashMap<>();
    for (TextStyle style : TextStyle.values()) {
      Map<Long, String> names = new HashMap<>();
      long value = field.range().getMinimum();
      for (String name : Host.timeNames((ChronoField) field, style, locale)) {
        // The real formatter falls back on the number where it has no name.
        if (!name.equals(Long.toString(value))) {
          names.put(value, name);
        }
        value++;
      }
      if (!names.isEmpty()) {
        styles.put(style, names);
      }
    }
    return Vm.call(
        Class.forName("java.time.format.DateTimeTextProvider$LocaleStore"),
        "<init>(Ljava/util/Map;)V",
        styles);
  }
}
