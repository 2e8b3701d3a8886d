package io.github.junitreliability.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.junitreliability.Fraction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Runs tests in new JVMs, and keeps their logs and reports. */
final class Harness {
  private static final int YARDSTICK_ROUNDS = 500_000_000;

  /** The longest that any analysis may take. */
  static final int TIME_BUDGET_SECONDS = 300;

  /** Keeps the compiler from dropping a loop whose result is not used. */
  static volatile long sink;

  private final int runs;
  private final Path folder;
  private final Map<List<String>, Run> measured = new HashMap<>();
  private double yardstick = Double.NaN;

  Harness(int runs, Path folder) {
    this.runs = runs;
    this.folder = folder;
  }

  /** The seconds that 500 million rounds of xorshift take here. */
  double yardstick() {
    if (Double.isNaN(yardstick)) {
      yardstick = median(DoubleStream.generate(Harness::xorshift).limit(3));
    }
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
    return run(List.of("-Xmx2g"), tests);
  }

  /** The same in a heap of 512 MB. */
  Run runInSmallHeap(String test) {
    return run(List.of("-Xmx512m"), test);
  }

  /** The same in that heap, without the joint search. */
  Run runSeparatePaths(String test) {
    return run(List.of("-Xmx512m", "-Dio.github.junitreliability.off=JOINT_SEARCH"), test);
  }

  private Run run(List<String> options, String... tests) {
    return measured.computeIfAbsent(
        Stream.concat(options.stream(), Stream.of(tests)).toList(),
        unused -> medianRun(() -> once(options, List.of(tests)), Run::seconds));
  }

  /** Measures as many times as were asked for, and returns the run with the median time. */
  <T> T medianRun(Supplier<T> measure, ToDoubleFunction<T> seconds) {
    return Stream.generate(measure)
        .limit(runs)
        .sorted(Comparator.comparingDouble(seconds))
        .toList()
        .get(runs / 2);
  }

  /** Prepares a new JVM for a subject, given as {@code class#method}. */
  Jvm jvm(String subject) {
    return new Jvm(folder, subject.substring(subject.lastIndexOf('.') + 1).replace('#', '.'));
  }

  private Run once(List<String> given, List<String> tests) {
    Jvm jvm = jvm(tests.get(0));
    List<String> options = new ArrayList<>(given);
    options.add("-Dreliability.timeBudget=" + TIME_BUDGET_SECONDS + "s");
    long start = System.nanoTime();
    List<String> times = jvm.run(options, Child.class, tests);
    double process = secondsSince(start);
    JsonNode report = exactReport(jvm);
    return new Run(
        times.stream().map(nanos -> Long.parseLong(nanos) / 1e9).toList(),
        process,
        report.at("/statistics/paths").asLong(),
        Fraction.parse(report.at("/failure/exact").asText()));
  }

  /** One of a JVM's reports, none of which may have grey mass. */
  private static JsonNode exactReport(Jvm jvm) {
    List<JsonNode> reports = jvm.reports();
    if (reports.isEmpty()
        || !reports.stream().allMatch(report -> report.at("/grey/exact").asText().equals("0/1"))) {
      throw new Run.Incomplete("no exact report in " + jvm.folder());
    }
    return reports.get(0);
  }
}
