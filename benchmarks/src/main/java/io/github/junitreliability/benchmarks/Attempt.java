package io.github.junitreliability.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The new JVM of one test that may fail. It is timed as in {@link Child}. */
public final class Attempt {
  private Attempt() {}

  /**
   * Takes the file for the answer, the id of a JUnit engine, and tests as {@code class#method}, of
   * which the last counts. The answer has two lines: the nanoseconds, and the name of the class
   * that was thrown, if any.
   */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    for (int i = 2; i < arguments.length - 1; i++) {
      Child.execute(arguments[1], arguments[i]);
    }
    Child.Outcome outcome = Child.execute(arguments[1], arguments[arguments.length - 1]);
    String thrown = outcome.failure().map(failure -> failure.getClass().getName()).orElse("");
    Files.write(Path.of(arguments[0]), List.of(Long.toString(outcome.nanos()), thrown));
    // A test that hung may have left a thread running.
    System.exit(0);
  }
}
