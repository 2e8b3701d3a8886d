package io.github.junitreliability.result;

import java.util.Objects;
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

  // Written out, since a record's generated methods cost a bootstrap at start-up.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SourceLine that
        && line == that.line
        && className.equals(that.className)
        && methodName.equals(that.methodName)
        && Objects.equals(file, that.file);
  }

  @Override
  public int hashCode() {
    return 31 * className.hashCode() + line;
  }

  /** Reads like a stack frame, which IDEs make clickable. */
  @Override
  public String toString() {
    return className + "." + methodName + "(" + fileAndLine() + ")";
  }
}
