package io.github.junitreliability.concrete.state;

import java.io.InputStream;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TimeZone;

/** The settings of the whole JVM that tests commonly change, and that reloading cannot reset. */
public final class JvmDefaults {
  private final TimeZone zone = TimeZone.getDefault();
  private final Properties properties = System.getProperties();
  private final Map<Object, Object> values = new HashMap<>(properties);
  private final Locale locale = Locale.getDefault();
  private final Locale display = Locale.getDefault(Locale.Category.DISPLAY);
  private final Locale format = Locale.getDefault(Locale.Category.FORMAT);
  private final InputStream in = System.in;
  private final PrintStream out = System.out;
  private final PrintStream err = System.err;

  /** Puts back the settings of when this object was made. */
  public void restore() {
    TimeZone.setDefault(zone);
    properties.keySet().retainAll(values.keySet());
    properties.putAll(values);
    System.setProperties(properties);
    Locale.setDefault(locale);
    Locale.setDefault(Locale.Category.DISPLAY, display);
    Locale.setDefault(Locale.Category.FORMAT, format);
    System.setIn(in);
    System.setOut(out);
    System.setErr(err);
  }
}
