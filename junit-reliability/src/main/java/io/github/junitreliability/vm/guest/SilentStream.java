package io.github.junitreliability.vm.guest;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Standard output and error. It calls {@code toString} as a real stream does, and reads nothing.
 */
final class SilentStream extends PrintStream {
  private SilentStream() {
    super(OutputStream.nullOutputStream());
  }

  /** Does what is left of printing an object. */
  static void describe(PrintStream stream, @Nullable Object value) {
    String unused = String.valueOf(value);
  }

  static PrintStream formatted(PrintStream stream, String format, Object[] arguments) {
    String unused = String.format(format, arguments);
    return stream;
  }

  static PrintStream formattedIn(
      PrintStream stream, Locale locale, String format, Object[] arguments) {
    String unused = String.format(locale, format, arguments);
    return stream;
  }
}
