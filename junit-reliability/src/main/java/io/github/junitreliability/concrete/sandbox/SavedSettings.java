package io.github.junitreliability.concrete.sandbox;

import io.github.junitreliability.concrete.rewrite.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The settings of the JVM that a run or a set-up has changed, as they were before. Only those are
 * put back, since a test on another thread may be changing the others.
 */
final class SavedSettings {
  private final Map<Object, Runnable> undo = new LinkedHashMap<>();

  boolean isEmpty() {
    return undo.isEmpty();
  }

  boolean has(Object key) {
    return undo.containsKey(key);
  }

  /** Keeps the way to put something back, unless it has been changed before. */
  void save(Object key, Supplier<Runnable> saver) {
    undo.computeIfAbsent(key, unused -> saver.get());
  }

  /** Puts everything back, the latest first. */
  void restore() {
    List<Runnable> steps = new ArrayList<>(undo.values());
    undo.clear();
    Collections.reverse(steps);
    steps.forEach(Runnable::run);
  }

  static Runnable ofProperty(String key) {
    Properties properties = System.getProperties();
    Object value = properties.get(key);
    return () -> properties.compute(key, (unused, now) -> value);
  }

  static Runnable of(Setting setting) {
    return switch (setting) {
      case LIVE_PROPERTIES, PROPERTIES -> ofAllProperties();
      case IN -> of(System.in, System::setIn);
      case OUT -> of(System.out, System::setOut);
      case ERR -> of(System.err, System::setErr);
      case TIME_ZONE -> of(TimeZone.getDefault(), TimeZone::setDefault);
      case LOCALE -> ofLocales();
    };
  }

  private static <T> Runnable of(T value, Consumer<T> setter) {
    return () -> setter.accept(value);
  }

  private static Runnable ofAllProperties() {
    Properties properties = System.getProperties();
    Map<Object, Object> values = new HashMap<>(properties);
    return () -> {
      properties.keySet().retainAll(values.keySet());
      properties.putAll(values);
      System.setProperties(properties);
    };
  }

  private static Runnable ofLocales() {
    Locale general = Locale.getDefault();
    Locale display = Locale.getDefault(Locale.Category.DISPLAY);
    Locale format = Locale.getDefault(Locale.Category.FORMAT);
    return () -> {
      Locale.setDefault(general);
      Locale.setDefault(Locale.Category.DISPLAY, display);
      Locale.setDefault(Locale.Category.FORMAT, format);
    };
  }
}
