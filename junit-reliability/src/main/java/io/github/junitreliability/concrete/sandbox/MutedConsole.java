package io.github.junitreliability.concrete.sandbox;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.function.Consumer;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A standard stream that drops what quiet runs print, and passes on all else. It reaches the code
 * that has no probes: frameworks, and the original classes.
 */
public final class MutedConsole extends PrintStream {
  private final PrintStream console;

  private MutedConsole(PrintStream console) {
    super(OutputStream.nullOutputStream());
    this.console = console;
  }

  /** Words a record as its handler would, since that runs the user's code, and then drops it. */
  private record MutedHandler(Handler handler) implements java.util.logging.Filter {
    @Override
    public boolean isLoggable(LogRecord record) {
      if (!isMuted()) {
        return true;
      }
      try {
        handler.getFormatter().format(record);
      } catch (RuntimeException e) {
        // A handler reports this to its error manager, and goes on.
      }
      return false;
    }
  }

  /** Puts one in front of each standard stream that has none. */
  public static synchronized void install() {
    if (!(System.out instanceof MutedConsole)) {
      System.setOut(new MutedConsole(System.out));
    }
    if (!(System.err instanceof MutedConsole)) {
      System.setErr(new MutedConsole(System.err));
    }
  }

  /** The JDK's console handler keeps the stream that it found, so it needs a filter. */
  public static synchronized void installInHandlers() {
    for (Handler handler : Logger.getLogger("").getHandlers()) {
      if (handler instanceof ConsoleHandler && handler.getFilter() == null) {
        handler.setFilter(new MutedHandler(handler));
      }
    }
  }

  /** Takes them out again, unless somebody has replaced them since. */
  public static synchronized void uninstall() {
    if (System.out instanceof MutedConsole muted) {
      System.setOut(muted.console);
    }
    if (System.err instanceof MutedConsole muted) {
      System.setErr(muted.console);
    }
  }

  private static boolean isMuted() {
    RunMonitor monitor = Probes.monitorOfThread();
    return monitor != null && monitor.isQuiet();
  }

  private void pass(Consumer<PrintStream> call) {
    if (!isMuted()) {
      call.accept(console);
    }
  }

  @Override
  public void write(int b) {
    pass(to -> to.write(b));
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    pass(to -> to.write(bytes, offset, length));
  }

  @Override
  public void flush() {
    pass(PrintStream::flush);
  }

  // Text is passed on as text, so that the console's own encoding applies.
  @Override
  public void print(@Nullable String text) {
    pass(to -> to.print(text));
  }

  @Override
  public void print(char character) {
    print(String.valueOf(character));
  }

  @Override
  public void print(char[] text) {
    print(String.valueOf(text));
  }

  @Override
  public void print(@Nullable Object value) {
    print(String.valueOf(value));
  }

  @Override
  public void println(@Nullable String text) {
    pass(to -> to.println(text));
  }

  @Override
  public void println(@Nullable Object value) {
    println(String.valueOf(value));
  }
}
