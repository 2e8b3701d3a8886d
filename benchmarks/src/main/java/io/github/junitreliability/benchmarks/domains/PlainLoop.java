package io.github.junitreliability.benchmarks.domains;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The new JVM of one plain loop. */
public final class PlainLoop {
  private PlainLoop() {}

  /**
   * Takes the file for the answer, and the name of the class that has the loop. The answer has
   * three lines: the nanoseconds, the number of inputs, and the reliability as a fraction.
   */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Method loop = Class.forName(arguments[1]).getDeclaredMethod("loop");
    long start = System.nanoTime();
    Tally tally = (Tally) loop.invoke(null);
    long nanos = System.nanoTime() - start;
    Files.write(
        Path.of(arguments[0]),
        List.of(
            Long.toString(nanos),
            Long.toString(tally.inputs()),
            tally.reliability().numerator() + "/" + tally.reliability().denominator()));
  }
}
