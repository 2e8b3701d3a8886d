package io.github.junitreliability.result;

import org.jspecify.annotations.Nullable;

/**
 * A place in the code.
 *
 * @param line negative when the class file has no line numbers
 */
public record SourceLine(String className, String methodName, @Nullable String file, int line) {

  /** The place of a stack frame. */
  public static SourceLine of(StackTraceElement frame) {
    return new SourceLine(
        frame.getClassName(), frame.getMethodName(), frame.getFileName(), frame.getLineNumber());
  }

  /** The part in brackets of a stack frame, as in {@code Actuator.java:31}. */
  public String fileAndLine() {
    return file == null ? "Unknown Source" : line < 0 ? file : file + ":" + line;
  }

  /** Reads like a stack frame, which IDEs make clickable. */
  @Override
  public String toString() {
    return className + "." + methodName + "(" + fileAndLine() + ")";
  }
}
