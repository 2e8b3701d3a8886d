package io.github.junitreliability.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.junitreliability.Fraction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Runs tests in new JVMs, and keeps their logs and reports. */
final class Harness {
  private static final int YARDSTICK_ROUNDS = 500_000_000;
  private static final int TIME_BUDGET_SECONDS = 300;

  /** Keeps the compiler from dropping a loop whose result is not used. */
  static volatile long sink;

  private final int runs;
  private final Path folder;
  private final double yardstick = median(DoubleStream.generate(Harness::xorshift).limit(3));
  private final Map<List<String>, Run> measured = new HashMap<>();

  Harness(int runs, Path folder) {
    this.runs = runs;
    this.folder = folder;
  }

  /** The seconds that 500 million rounds of xorshift take here. */
  double yardstick() {
    return yardstick;
  }

  private static double xorshift() {
    long start = System.nanoTime();
    long x = start | 1;
    for (int round = 0; round < YARDSTICK_ROUNDS; round++) {
      x ^= x << 13;
      x ^= x >>> 7;
      x ^= x << 17;
    }
    sink = x;
    return secondsSince(start);
  }

  static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }

  /** The median run of tests, each {@code class#method}, that share one JVM. */
  Run run(String... tests) {
    return run("-Xmx2g", tests);
  }

  /** The same in a heap of 512 MB. */
  Run runInSmallHeap(String test) {
    return run("-Xmx512m", new String[] {test});
  }

  private Run run(String heap, String[] tests) {
    return measured.computeIfAbsent(
        List.of(tests),
        key ->
            Stream.generate(() -> once(heap, key))
                .limit(runs)
                .sorted(Comparator.comparingDouble(Run::seconds))
                .toList()
                .get(runs / 2));
  }

  private Run once(String heap, List<String> tests) {
    try {
      String name = tests.get(0).substring(tests.get(0).lastIndexOf('.') + 1).replace('#', '.');
      Path output = Files.createTempDirectory(Files.createDirectories(folder), name + "-");
      Path times = output.resolve("times");
      Path log = output.resolve("log");
      List<String> command =
          new ArrayList<>(
              List.of(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  heap,
                  "-Dreliability.timeBudget=" + TIME_BUDGET_SECONDS + "s",
                  "-Dreliability.reportDir=" + output,
                  "-cp",
                  System.getProperty("java.class.path"),
                  Child.class.getName(),
                  times.toString()));
      command.addAll(tests);
      long start = System.nanoTime();
      Process child =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      try {
        if (!child.waitFor(TIME_BUDGET_SECONDS + 15, TimeUnit.SECONDS) || child.exitValue() != 0) {
          throw new Run.Incomplete("see " + log);
        }
      } finally {
        child.destroyForcibly();
      }
      double process = secondsSince(start);
      JsonNode report = exactReport(output);
      return new Run(
          Files.readAllLines(times).stream().map(nanos -> Long.parseLong(nanos) / 1e9).toList(),
          process,
          report.at("/statistics/paths").asLong(),
          Fraction.parse(report.at("/failure/exact").asText()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** One of a folder's reports, none of which may have grey mass. */
  private static JsonNode exactReport(Path output) throws IOException {
    List<JsonNode> reports = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(output, "*.*.json")) {
      for (Path file : files) {
        reports.add(new ObjectMapper().readTree(file.toFile()));
      }
    }
    if (reports.isEmpty()
        || !reports.stream().allMatch(report -> report.at("/grey/exact").asText().equals("0/1"))) {
      throw new Run.Incomplete("no exact report in " + output);
    }
    return reports.get(0);
  }
}
