package io.github.junitreliability.vm.guest;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.time.ZoneId;
import java.time.format.FormatStyle;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalField;
import java.time.zone.ZoneRules;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stands in for the JDK's time-zone database and its names of times, by asking the real JVM. */
public final class Times {
  private Times() {}

  static ZoneId systemDefault() {
    return ZoneId.of(Host.defaultZone(), ZoneId.SHORT_IDS);
  }

  static ZoneRules getRules(String id, boolean forCaching) throws IOException {
    return Vm.call(
        ZoneRules.class,
        "readExternal(Ljava/io/DataInput;)Ljava/time/zone/ZoneRules;",
        new DataInputStream(new ByteArrayInputStream(Host.zoneRules(Objects.requireNonNull(id)))));
  }

  static String getLocalizedDateTimePattern(
      @Nullable FormatStyle date,
      @Nullable FormatStyle time,
      java.time.chrono.Chronology calendar,
      Locale locale) {
    if (calendar != java.time.chrono.IsoChronology.INSTANCE) {
      throw Vm.unmodelled("formats a date of another calendar than ISO");
    }
    return Host.timePattern(date, time, locale);
  }

  /** Stands in for the method that makes a field's table of names; any other object is none. */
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
