package io.github.junitreliability.input;

/**
 * Names the variable of each random choice that a run makes through {@code Usage}, by its thread
 * and its index in that thread. The test's own thread is {@code ""}, the first thread that it
 * starts is {@code "1"}, and the second that thread 1 starts is {@code "1.2"}.
 */
public final class Draws {
  private static final String PREFIX = "draw#";

  private Draws() {}

  /** The name of a thread's draw, counted from 0. */
  public static String name(String thread, int index) {
    return PREFIX + index + (thread.isEmpty() ? "" : "@" + thread);
  }

  /** Whether a variable's name is that of a draw. */
  public static boolean isDraw(String name) {
    return name.startsWith(PREFIX);
  }

  /** The thread that makes a draw. */
  public static String thread(String name) {
    int at = name.indexOf('@');
    return at < 0 ? "" : name.substring(at + 1);
  }

  /** A draw's place in its thread's order. */
  public static int index(String name) {
    int at = name.indexOf('@');
    return Integer.parseInt(name, PREFIX.length(), at < 0 ? name.length() : at, 10);
  }
}
