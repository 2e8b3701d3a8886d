package io.github.junitreliability.analysis;

import io.github.junitreliability.analysis.fallback.Sampling;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.result.Condition;
import io.github.junitreliability.result.Example;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.term.Cond;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Describes the failures of one profile for the report. */
record FailureGroups(InputSpace inputs, Tally tally, Examples examples) {
  /** A group, and what its example threw on the real JVM. */
  record Described(FailureGroup group, @Nullable Throwable thrown) {}

  /** The groups with mass, heaviest first, and then those that only a sample has seen. */
  List<Described> describe(List<Sampling.Finding> sampled) {
    Totals totals = tally.totals();
    List<Described> groups = new ArrayList<>();
    for (Failures failures : tally.failures()) {
      List<Failures.Witness> witnesses = failures.witnesses();
      groups.add(
          describe(
              failures.key(),
              witnesses.get(0) instanceof Failures.Explored it ? it.failure().detail() : "",
              totals.scale(failures.ledger().total()),
              conditions(witnesses, totals),
              examples.of(failures, tally).orElse(null)));
    }
    for (Sampling.Finding finding : sampled) {
      if (finding.run().ending() instanceof Ending.Failure failure) {
        Examples.Found example = examples.of(finding.run());
        groups.add(describe(Failures.keyOf(failure), "", BigFraction.ZERO, List.of(), example));
      }
    }
    return groups;
  }

  /** Regions that read alike are listed once. */
  private List<Condition> conditions(List<Failures.Witness> witnesses, Totals totals) {
    Map<String, Sum> byText = new LinkedHashMap<>();
    for (Failures.Witness witness : witnesses) {
      List<Cond> conditions = witness.conditions();
      String text =
          witness instanceof Failures.Explored explored
              ? explored.path().origin().describe(inputs, conditions)
              : conditions.isEmpty() ? "" : inputs.describe(conditions);
      if (!text.isEmpty()) {
        Sum.add(byText, text, witness.mass());
      }
    }
    return heaviestFirst(byText, totals);
  }

  static List<Condition> heaviestFirst(Map<String, Sum> byText, Totals totals) {
    return byText.entrySet().stream()
        .map(entry -> new Condition(entry.getKey(), totals.scale(entry.getValue().value())))
        .sorted(Comparator.comparing(Condition::mass).reversed())
        .toList();
  }

  private static Described describe(
      Failures.Key key,
      String detail,
      BigFraction mass,
      List<Condition> conditions,
      Examples.@Nullable Found found) {
    Throwable thrown = found == null ? null : found.thrown();
    String message = thrown != null ? thrown.getMessage() : detail.isEmpty() ? null : detail;
    Example example =
        found == null
            ? null
            : new Example(found.input().toString(), thrown != null, Graphs.of(found.input()));
    String exception = key.exception().isEmpty() ? null : key.exception();
    return new Described(
        new FailureGroup(key.kind(), exception, message, key.at(), mass, conditions, example),
        thrown);
  }
}
