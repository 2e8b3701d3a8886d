package io.github.junitreliability.benchmarks;

import io.github.junitreliability.Fraction;
import io.github.junitreliability.benchmarks.domains.PlainLoop;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A domain that is hard to count symbolically, beside a plain loop over all its inputs. If the loop
 * takes T seconds, the analysis should reach the same fraction within 3T + 1.
 *
 * @param type the simple name of the class that has the test and the loop
 */
record Enumeration(String id, String subject, String type) {
  static final List<String> HEADINGS =
      List.of(
          "Row",
          "Subject",
          "Inputs",
          "Loop (T)",
          "First test in a JVM",
          "Second test",
          "Exact and equal");

  static final List<Enumeration> ALL =
      List.of(
          new Enumeration("enumerate-int", "A whole int through a hash mixer", "Mixer"),
          new Enumeration("enumerate-two", "Two parameters: Euclid's steps", "Euclid"),
          new Enumeration("enumerate-three", "Three parameters: a colour conversion", "Colours"),
          new Enumeration("enumerate-small", "A small domain: Collatz sequences", "Collatz"),
          new Enumeration("enumerate-strings", "Strings of 0 to 9 letters: edit distance", "Typos"),
          new Enumeration("enumerate-arrays", "Arrays: a greedy schedule against the best", "Jobs"),
          new Enumeration("enumerate-records", "Records with enums: a tariff", "Postage"),
          new Enumeration("enumerate-doubles", "A grid of doubles: a quadratic's root", "Roots"),
          new Enumeration("enumerate-table", "A static lookup table: CRC-16", "Checksum"),
          new Enumeration("enumerate-counter", "Writes a static counter", "Tickets"),
          new Enumeration("enumerate-memo", "Writes a static memo", "HappyNumbers"),
          new Enumeration("enumerate-rare", "Rare failures: pseudoprimes", "Pseudoprimes"),
          new Enumeration("enumerate-half", "Half of the inputs fail: an A/B split", "Experiment"),
          new Enumeration("enumerate-assumptions", "Assumptions: modular inverses", "Inverses"),
          new Enumeration("enumerate-scenarios", "A profile with scenarios", "Shards"),
          new Enumeration("enumerate-distributions", "A profile with distributions", "Backoff"),
          new Enumeration("enumerate-draws", "Draws from `Usage`", "Dealer"));

  private record Loop(double seconds, long inputs, Fraction reliability) {}

  List<String> measure(Harness harness, OptionalInt budget) {
    List<String> cells = new ArrayList<>(List.of(id, subject));
    String name = PlainLoop.class.getPackageName() + "." + type;
    try {
      Loop loop = harness.medianRun(() -> loop(harness.jvm(name + "#loop"), name), Loop::seconds);
      cells.add(Amounts.digits(loop.inputs()));
      cells.add(Amounts.seconds(loop.seconds()));
      Analysis analysis = Analysis.of(harness, name + "#test", budget);
      Analysis second = Analysis.second(harness, name + "#test", budget);
      cells.add(against(analysis, loop));
      cells.add(against(second, loop));
      cells.add(
          Stream.of(analysis, second)
              .map(it -> agreement(it, loop.reliability()))
              .distinct()
              .collect(Collectors.joining("; ")));
    } catch (Run.Incomplete e) {
      cells.add("incomplete: " + e.getMessage());
    }
    return cells;
  }

  /** The time, and its ratio to 3T + 1 s. */
  private static String against(Analysis analysis, Loop loop) {
    return Amounts.seconds(analysis.seconds())
        + " ("
        + Amounts.digits(analysis.seconds() / (3 * loop.seconds() + 1))
        + "×)";
  }

  private static Loop loop(Jvm jvm, String name) {
    List<String> answer = jvm.run(List.of("-Xmx2g"), PlainLoop.class, List.of(name));
    return new Loop(
        Long.parseLong(answer.get(0)) / 1e9,
        Long.parseLong(answer.get(1)),
        Fraction.parse(answer.get(2)));
  }

  private static String agreement(Analysis analysis, Fraction truth) {
    Fraction trueFailure =
        new Fraction(truth.denominator().subtract(truth.numerator()), truth.denominator());
    if (analysis.mass("success").compareTo(truth) > 0
        || analysis.mass("failure").compareTo(trueFailure) > 0) {
      return "**wrong**: the loop's figure is outside the bounds";
    }
    return analysis.mass("grey").equals(Fraction.ZERO)
        ? "yes"
        : "**no**: " + analysis.rounded("grey") + " is grey";
  }
}
