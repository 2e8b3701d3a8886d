package io.github.junitreliability.benchmarks;

import io.github.junitreliability.benchmarks.races.Race;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jetbrains.lincheck.Lincheck;

/** The new JVM in which Lincheck's model checker runs one scenario, with its default settings. */
public final class LincheckRival {
  private LincheckRival() {}

  /**
   * Takes the file for the answer, a scenario, and whether it is mended. The answer has two lines:
   * the nanoseconds, and the simple name of the class that was thrown, if any.
   */
  public static void main(String[] arguments) throws IOException {
    Race race = Race.valueOf(arguments[1]);
    boolean mended = Boolean.parseBoolean(arguments[2]);
    long start = System.nanoTime();
    String thrown = "";
    try {
      Lincheck.runConcurrentTest(() -> race.run(mended));
    } catch (AssertionError | RuntimeException e) {
      e.printStackTrace();
      thrown = e.getClass().getSimpleName();
    }
    Files.write(Path.of(arguments[0]), List.of(Long.toString(System.nanoTime() - start), thrown));
    System.exit(0);
  }
}
