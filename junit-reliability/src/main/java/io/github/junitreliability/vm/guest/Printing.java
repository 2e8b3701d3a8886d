package io.github.junitreliability.vm.guest;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Models printing and logging. The output is discarded, but the program's own code that they call,
 * such as {@code toString}, still runs.
 */
public final class Printing {
  private static final int MOST_CAUSES = 20;

  private Printing() {}

  /** Standard output or error. No constructor runs on it. */
  public static final class Silent extends PrintStream {
    private Silent() {
      super(OutputStream.nullOutputStream());
    }
  }

  static void describe(PrintStream stream, @Nullable Object value) {
    if (String.valueOf(value) == null) {
      throw Vm.unmodelled("prints an object whose toString returns null");
    }
  }

  static void write(PrintStream stream, byte[] bytes, int offset, int length) {
    if (offset < 0 || length < 0 || length > bytes.length - offset) {
      throw Vm.unmodelled("prints bytes from outside an array");
    }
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

  /**
   * Runs the user's code that a logger or a stack trace would, to word a value. Frameworks differ
   * in what they let out of it, so only the real one can say what an exception there leads to.
   */
  static void render(@Nullable Object value) {
    if (value instanceof Object[] values) {
      for (Object each : values) {
        render(each);
      }
      return;
    }
    try {
      Object next = value;
      for (int depth = 0; depth < MOST_CAUSES && Vm.runsUsersCode(next); depth++) {
        String unused = String.valueOf(next);
        next = next instanceof Throwable thrown ? thrown.getCause() : null;
      }
    } catch (Throwable thrown) {
      throw Vm.unmodelled("logs or prints a value whose text cannot be made");
    }
  }

  /** Asks one supplier of that interface, or each of an array, for its part of a message. */
  static void supply(Class<?> type, Object suppliers) {
    for (Object each : suppliers instanceof Object[] array ? array : new Object[] {suppliers}) {
      render(Vm.call(type, "get()Ljava/lang/Object;", each));
    }
  }
}
