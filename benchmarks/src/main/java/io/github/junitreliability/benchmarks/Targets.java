package io.github.junitreliability.benchmarks;

import io.github.junitreliability.Fraction;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * Every speed target. Most subjects are tests of the examples module, which checks their values.
 */
final class Targets {
  /** The yardstick on the machine where the peers' times were taken. */
  private static final double PEER_YARDSTICK = 0.94;

  private static final double SPF_SORT = 5.63;

  private static final String PROGRAMS = Programs.class.getName() + "#";
  private static final String TREES = Trees.class.getName() + "#";

  static final String COUNTING = "com.acme.counting.CountingTest#";
  static final String MONITOR = "com.acme.monitor.FlightRulesTest#";
  private static final String ENERGY = "com.acme.energy.NetworkTest#";

  static final List<Target> ALL =
      Stream.of(programs(), counting(), structures()).flatMap(List::stream).toList();

  private Targets() {}

  private static List<Target> programs() {
    String[] small =
        Stream.of("clamp", "sign", "ratio", "leapYear", "distance", "grade")
            .map(PROGRAMS::concat)
            .toArray(String[]::new);
    return List.of(
        quarterOfSpf("sort", "Insertion sort of 8 values, 40,320 paths", SPF_SORT, "sort"),
        Target.time(
            "sort-separate",
            "The same without the joint search",
            SPF_SORT / PEER_YARDSTICK / 4,
            "a quarter of SPF's search",
            harness -> harness.runSeparatePaths(PROGRAMS + "sort").seconds()),
        quarterOfSpf("loop", "Concrete loop, 10 million rounds", 3.05, "loop"),
        Target.time(
            "small-first",
            "The first small test in a JVM",
            1,
            "",
            harness -> harness.run(small).seconds()),
        Target.time(
            "small-later",
            "Each later one (median of five)",
            0.05,
            "",
            harness ->
                Harness.median(harness.run(small).tests().stream().skip(1).mapToDouble(s -> s))),
        Target.time(
            "small-thousand",
            "1,000 small tests in one JVM",
            15 / PEER_YARDSTICK,
            "",
            Targets::thousandTests),
        Target.time(
            "fixture",
            "Three tests after a `@BeforeAll` that fills a map of 100,000",
            3,
            "",
            LargeFixture.class.getName()),
        Target.time(
            "monitor",
            "Flight-rule monitor under 20 scenarios",
            1,
            "",
            MONITOR + "fliesUnderTwentyScenarios"),
        Target.time("energy-8", "Energy network, 8 cycles", 5, "", ENERGY + "eightCycles"),
        Target.time(
            "energy-24",
            "Energy network, 24 cycles",
            20,
            "in 512 MB",
            harness -> harness.runInSmallHeap(ENERGY + "wholeDay").seconds()),
        new Target(
            "paths",
            "Time per path of 1,209,600 paths, against 120,960",
            "×",
            2,
            "in 512 MB",
            harness ->
                secondsPerPath(harness, "manyPaths", 1_000_000)
                    / secondsPerPath(harness, "fewerPaths", 100_000)),
        Target.time(
            "threads",
            "Flap with two actuators, every schedule",
            10,
            "in 512 MB",
            harness ->
                harness
                    .runInSmallHeap("com.acme.flap.TwoActuatorsTest#underEverySchedule")
                    .seconds()));
  }

  private static double thousandTests(Harness harness) {
    try {
      return harness.run(Generated.smallTests(1_000)).seconds();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Target quarterOfSpf(String id, String subject, double spfSeconds, String method) {
    return Target.time(
        id,
        subject,
        spfSeconds / PEER_YARDSTICK / 4,
        "a quarter of SPF's search",
        PROGRAMS + method);
  }

  private static double secondsPerPath(Harness harness, String method, int leastPaths) {
    Run run = harness.runSeparatePaths(PROGRAMS + method);
    if (run.paths() < leastPaths) {
      throw new Run.Incomplete(method + " was merged into " + run.paths() + " paths");
    }
    return run.seconds() / run.paths();
  }

  private static List<Target> counting() {
    return List.of(
        count("midpoint", "`(lo + hi) / 2` lies in lo..hi"),
        count("ascending", "Six ints, strictly ascending"),
        count("balancedBits", "`Integer.bitCount(x) == 16`"),
        count("disc", "x² + y² ≤ 10¹²"),
        count("partition", "Σ i·xᵢ = 10"),
        count("knapsack", "12223x + 12224y + 36672z = 149389505"),
        count("boundedSum", "Eight bounded values, sum in 6..10"),
        count("contingencyTable", "4×4 tables with given margins"),
        count("smallFlow", "Flows on 4 nodes, thousands"),
        count("largeFlow", "Flows on 4 nodes, millions"),
        count("fiveNodeFlow", "Flows on 5 nodes, millions"));
  }

  private static Target count(String method, String subject) {
    return Target.time("counting-" + method, subject, 3, "", COUNTING + method);
  }

  private static List<Target> structures() {
    return List.of(
        korat("binary", "208,012 binary trees of 12 nodes", 208_012, 5.93),
        korat("search", "1,430 search trees of 8 nodes", 1_430, 2.63),
        korat("redBlack", "64 red-black trees of 8 nodes", 64, 1.80),
        new Target(
            "trees-keys",
            "Search trees of 8 nodes, keys in 1..10⁶ against 0..7",
            "×",
            2,
            "",
            harness ->
                harness.run(TREES + "wideKeys").seconds()
                    / harness.run(TREES + "search").seconds()));
  }

  private static Target korat(String method, String subject, int trees, double koratSeconds) {
    return Target.time(
        "trees-" + method,
        subject + ", whole process",
        koratSeconds / PEER_YARDSTICK,
        "Korat's process",
        harness -> {
          Run run = harness.run(TREES + method);
          if (!run.failure().equals(Fraction.of(1, trees + 1))) {
            throw new Run.Incomplete("the empty tree has mass " + run.failure());
          }
          return run.process();
        });
  }
}
