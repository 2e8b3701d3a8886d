package io.github.junitreliability.analysis.explain;

import io.github.junitreliability.analysis.realrun.SelfCheck;
import io.github.junitreliability.analysis.sample.Sampling;
import io.github.junitreliability.analysis.tally.FailureTally;
import io.github.junitreliability.analysis.tally.MassSum;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.tally.Totals;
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
public record FailureGroups(InputSpace inputs, Tally tally, SelfCheck examples) {
  /** A group, and what its example threw on the real JVM. */
  record Described(FailureGroup group, @Nullable Throwable thrown) {}

  /**
   * The groups with mass, heaviest first, and then those that only a sample has seen. The reader
   * gets one group for an exception at a line, whatever decided its parts.
   */
  List<Described> describe(List<Sampling.Finding> sampled) {
    Map<List<?>, List<FailureTally>> alike = new LinkedHashMap<>();
    for (FailureTally failures : tally.failures()) {
      alike.computeIfAbsent(failures.key().withoutSource(), key -> new ArrayList<>()).add(failures);
    }
    List<Described> groups = new ArrayList<>();
    for (List<FailureTally> parts : alike.values()) {
      groups.add(describeAsOne(parts));
    }
    groups.sort(Comparator.comparing((Described it) -> it.group().mass()).reversed());
    for (Sampling.Finding finding : sampled) {
      if (finding.run().ending() instanceof Ending.Failure failure
          && !alike.containsKey(FailureTally.keyOf(failure).withoutSource())) {
        SelfCheck.Found example = examples.of(finding.run());
        groups.add(describe(FailureTally.keyOf(failure), "", BigFraction.ZERO, List.of(), example));
      }
    }
    return groups;
  }

  /** The first part is the heaviest, and gives the example. */
  private Described describeAsOne(List<FailureTally> parts) {
    Totals totals = tally.totals();
    MassSum mass = new MassSum();
    List<FailureTally.Witness> witnesses = new ArrayList<>();
    for (FailureTally part : parts) {
      mass.add(part.ledger().total());
      witnesses.addAll(part.witnesses());
    }
    return describe(
        parts.get(0).key(),
        witnesses.get(0) instanceof FailureTally.Explored it ? it.failure().detail() : "",
        totals.scale(mass.value()),
        conditions(witnesses, totals),
        examples.of(parts.get(0), tally).orElse(null));
  }

  /** Regions that read alike are listed once. */
  private List<Condition> conditions(List<FailureTally.Witness> witnesses, Totals totals) {
    Map<String, MassSum> byText = new LinkedHashMap<>();
    for (FailureTally.Witness witness : witnesses) {
      List<Cond> conditions = witness.conditions();
      String text =
          witness instanceof FailureTally.Explored explored
              ? explored.path().origin().describe(inputs, conditions)
              : conditions.isEmpty() ? "" : inputs.describe(conditions);
      if (!text.isEmpty()) {
        MassSum.add(byText, text, witness.mass());
      }
    }
    return heaviestFirst(byText, totals);
  }

  public static List<Condition> heaviestFirst(Map<String, MassSum> byText, Totals totals) {
    return byText.entrySet().stream()
        .map(entry -> new Condition(entry.getKey(), totals.scale(entry.getValue().value())))
        .sorted(Comparator.comparing(Condition::mass).reversed())
        .toList();
  }

  private static Described describe(
      FailureTally.Key key,
      String detail,
      BigFraction mass,
      List<Condition> conditions,
      SelfCheck.@Nullable Found found) {
    Throwable thrown = found == null ? null : found.thrown();
    String message = thrown != null ? thrown.getMessage() : detail.isEmpty() ? null : detail;
    Example example =
        found == null
            ? null
            : new Example(
                found.input().toString(), thrown != null, StructureGraphs.of(found.input()));
    String exception = key.exception().isEmpty() ? null : key.exception();
    return new Described(
        new FailureGroup(key.kind(), exception, message, key.at(), mass, null, conditions, example),
        thrown);
  }
}
