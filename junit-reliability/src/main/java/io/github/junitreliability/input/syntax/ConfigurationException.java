package io.github.junitreliability.input.syntax;

import java.util.function.Supplier;

/** A mistake in a test's annotations or files. Its message gives the place, cause and fix. */
public final class ConfigurationException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_QUOTE = 80;

  /** A mistake that the message describes. */
  public ConfigurationException(String message) {
    super(message);
  }

  /** A mistake at a place, such as a parameter or a file's line. */
  public ConfigurationException(String place, String message) {
    super(place + ": " + message);
  }

  /** Runs an action, and prefixes the message of any such exception from it with the place. */
  public static <T> T at(String place, Supplier<T> work) {
    try {
      return work.get();
    } catch (ConfigurationException e) {
      throw e.at(place);
    }
  }

  /** This mistake, with the place in front. */
  public ConfigurationException at(String place) {
    return new ConfigurationException(place, String.valueOf(getMessage()));
  }

  /** A user's text for a message: in quotes, on one line, and cut short if it is long. */
  public static String quote(String text) {
    String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "…" : text;
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < start.length(); i++) {
      quoted.append(Character.isISOControl(start.charAt(i)) ? ' ' : start.charAt(i));
    }
    return quoted.append('"').toString();
  }
}
