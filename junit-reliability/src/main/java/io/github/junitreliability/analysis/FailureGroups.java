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

  /**
   * The groups with mass, heaviest first, and then those that only a sample has seen. The reader
   * gets one group for an exception at a line, whatever decided its parts.
   */
  List<Described> describe(List<Sampling.Finding> sampled) {
    Map<List<?>, List<Failures>> alike = new LinkedHashMap<>();
    for (Failures failures : tally.failures()) {
      alike.computeIfAbsent(failures.key().withoutSource(), key -> new ArrayList<>()).add(failures);
    }
    List<Described> groups = new ArrayList<>();
    for (List<Failures> parts : alike.values()) {
      groups.add(describeAsOne(parts));
    }
    groups.sort(Comparator.comparing((Described it) -> it.group().mass()).reversed());
    for (Sampling.Finding finding : sampled) {
      if (finding.run().ending() instanceof Ending.Failure failure
          && !alike.containsKey(Failures.keyOf(failure).withoutSource())) {
        Examples.Found example = examples.of(finding.run());
        groups.add(describe(Failures.keyOf(failure), "", BigFraction.ZERO, List.of(), example));
      }
    }
    return groups;
  }

  /** The first part is the heaviest, and gives the example. */
  private Described describeAsOne(List<Failures> parts) {
    Totals totals = tally.totals();
    Sum mass = new Sum();
    List<Failures.Witness> witnesses = new ArrayList<>();
    for (Failures part : parts) {
      mass.add(part.ledger().total());
      witnesses.addAll(part.witnesses());
    }
    return describe(
        parts.get(0).key(),
        witnesses.get(0) instanceof Failures.Explored it ? it.failure().detail() : "",
        totals.scale(mass.value()),
        conditions(witnesses, totals),
        examples.of(parts.get(0), tally).orElse(null));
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
