package io.github.junitreliability.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** One new JVM, with a folder of its own for its log, its answer and its reports. */
final class Jvm {
  private static final int PATIENCE_SECONDS = Harness.TIME_BUDGET_SECONDS + 15;

  private final Path folder;

  Jvm(Path parent, String name) {
    try {
      folder = Files.createTempDirectory(Files.createDirectories(parent), name + "-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path folder() {
    return folder;
  }

  /**
   * Runs a program, and returns the lines of its answer. The file for that answer is passed before
   * the other arguments.
   */
  List<String> run(List<String> options, Class<?> program, List<String> arguments) {
    Path answer = folder.resolve("answer");
    Path log = folder.resolve("log");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(
        List.of(
            "-Dreliability.reportDir=" + folder,
            "-cp",
            System.getProperty("java.class.path"),
            program.getName(),
            answer.toString()));
    command.addAll(arguments);
    try {
      Process child =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      try {
        if (!child.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS) || child.exitValue() != 0) {
          throw new Run.Incomplete("see " + log);
        }
      } finally {
        child.destroyForcibly();
      }
      return Files.readAllLines(answer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** The JSON reports that the run wrote. */
  List<JsonNode> reports() {
    List<JsonNode> reports = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.*.json")) {
      for (Path file : files) {
        reports.add(new ObjectMapper().readTree(file.toFile()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return reports;
  }
}
