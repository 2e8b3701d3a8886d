package io.github.junitreliability.concrete;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Looks at the exceptions of the user's code, whose own methods may throw in turn. */
public final class Throwables {
  private Throwables() {}

  public static @Nullable String messageOf(Throwable thrown) {
    try {
      return thrown.getMessage();
    } catch (RuntimeException | Error e) {
      return "(its getMessage throws " + e.getClass().getName() + ")";
    }
  }

  /** Its class and its message. */
  public static String describe(Throwable thrown) {
    String message = messageOf(thrown);
    return thrown.getClass().getName() + (message == null ? "" : ": " + message);
  }

  public static @Nullable Throwable causeOf(Throwable thrown) {
    try {
      return thrown.getCause();
    } catch (RuntimeException | Error e) {
      return null;
    }
  }

  public static StackTraceElement[] stackOf(Throwable thrown) {
    try {
      return Objects.requireNonNull(thrown.getStackTrace());
    } catch (RuntimeException | Error e) {
      return new StackTraceElement[0];
    }
  }

  /** The exception, or a stand-in for it if the build's reporters could not print it. */
  public static Throwable printable(Throwable thrown) {
    try {
      thrown.printStackTrace(new PrintWriter(Writer.nullWriter()));
      Objects.requireNonNull(thrown.getStackTrace());
      return thrown;
    } catch (RuntimeException | Error e) {
      Throwable standIn = new RuntimeException(describe(thrown));
      standIn.setStackTrace(stackOf(thrown));
      return standIn;
    }
  }
}
