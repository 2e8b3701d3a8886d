package io.github.junitreliability.concrete.rewrite;

import org.jspecify.annotations.Nullable;

/** A setting of the whole JVM that tests commonly change, and that reloading cannot reset. */
public enum Setting {
  /** Any system property, through the table that {@code System.getProperties} hands out. */
  LIVE_PROPERTIES,
  /** All system properties. */
  PROPERTIES,
  IN,
  OUT,
  ERR,
  LOCALE,
  TIME_ZONE;

  /** The one that a call can change, if any. The owner is an internal name. */
  public static @Nullable Setting changedBy(String owner, String name) {
    return switch (owner) {
      case "java/lang/System" ->
          switch (name) {
            case "getProperties" -> LIVE_PROPERTIES;
            case "setProperty", "clearProperty", "setProperties" -> PROPERTIES;
            case "setIn" -> IN;
            case "setOut" -> OUT;
            case "setErr" -> ERR;
            default -> null;
          };
      case "java/util/Locale" -> name.equals("setDefault") ? LOCALE : null;
      case "java/util/TimeZone" -> name.equals("setDefault") ? TIME_ZONE : null;
      default -> null;
    };
  }
}
