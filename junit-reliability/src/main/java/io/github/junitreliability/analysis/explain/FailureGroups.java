package io.github.junitreliability.analysis.explain;

import io.github.junitreliability.analysis.check.PinnedInputs;
import io.github.junitreliability.analysis.check.SelfCheck;
import io.github.junitreliability.analysis.sample.Sampling;
import io.github.junitreliability.analysis.tally.FailingInput;
import io.github.junitreliability.analysis.tally.FailureTally;
import io.github.junitreliability.analysis.tally.MassSum;
import io.github.junitreliability.analysis.tally.PathIndex;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.tally.Totals;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.Throwables;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.result.Condition;
import io.github.junitreliability.result.Example;
import io.github.junitreliability.result.FailureGroup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Describes the failures of one profile for the report. */
record FailureGroups(
    InputSpace inputs,
    Tally tally,
    PathIndex index,
    SelfCheck examples,
    Sampling sampling,
    PlainTests plainTests,
    long deadline) {
  /** A group, and what its example threw on the real JVM. */
  record Described(FailureGroup group, @Nullable Throwable thrown) {}

  /**
   * The groups with mass, heaviest first, and then those that only a real run has shown. The reader
   * gets one group for an exception at a line, whatever decided its parts.
   */
  List<Described> describe(PinnedInputs pins) {
    Map<List<?>, List<FailureTally>> alike = new LinkedHashMap<>();
    for (FailureTally failures : tally.failures()) {
      alike.computeIfAbsent(failures.key().withoutSource(), key -> new ArrayList<>()).add(failures);
    }
    List<Described> groups = new ArrayList<>();
    List<FailureTally.Key> keys = new ArrayList<>();
    for (List<FailureTally> parts : alike.values()) {
      groups.add(describeAsOne(parts));
      keys.add(parts.get(0).key());
    }
    groups.sort(Comparator.comparing((Described it) -> it.group().mass()).reversed());
    BiConsumer<FailureTally.Key, Supplier<SelfCheck.Found>> seen =
        (key, example) -> {
          if (keys.stream().noneMatch(key::isAlike)) {
            keys.add(key);
            groups.add(describe(key, "", BigFraction.ZERO, List.of(), example.get()));
          }
        };
    pins.broken().forEach(pin -> seen.accept(pin.key(), pin::example));
    if (Decimals.sign(tally.totals().open()) > 0) {
      tally
          .failingInputs()
          .forEach(failing -> seen.accept(failing.key(), () -> examples.of(failing)));
    }
    for (Sampling.Finding finding : sampling.findings()) {
      if (finding.run().outcome().sampled() instanceof Ending.Failure failure) {
        seen.accept(FailureTally.keyOf(failure), () -> examples.of(finding.run()));
      }
    }
    return groups;
  }

  private Described describeAsOne(List<FailureTally> parts) {
    Totals totals = tally.totals();
    FailureTally.Key key = parts.get(0).key();
    MassSum mass = new MassSum();
    parts.forEach(part -> mass.add(part.ledger().total()));
    // Where an enumeration has the greater mass, the paths still know the conditions.
    Set<FailureTally> sources = new LinkedHashSet<>(parts);
    tally.exploredFailures().stream()
        .filter(it -> !tally.isContradicted() && it.key().isAlike(key))
        .forEach(sources::add);
    List<FailureTally.Witness> witnesses =
        sources.stream().flatMap(it -> it.readable().stream()).toList();
    String detail =
        !witnesses.isEmpty() && witnesses.get(0) instanceof FailureTally.Explored it
            ? it.failure().detail()
            : "";
    return describe(
        key,
        detail,
        totals.scale(mass.value()),
        new FailureConditions(inputs, tally, index, deadline).of(sources),
        example(key, sources));
  }

  /**
   * A shrunk input, unless the paths alone have decided everything: they give the same example
   * every time.
   */
  private SelfCheck.@Nullable Found example(FailureTally.Key key, Set<FailureTally> sources) {
    Optional<FailingInput> shrunk =
        tally.failingInputs().stream().filter(it -> it.key().isAlike(key)).findFirst();
    FailureTally heaviest =
        sources.stream().filter(it -> !it.witnesses().isEmpty()).findFirst().orElse(null);
    boolean explored =
        heaviest != null
            && heaviest.key().source() != FailureTally.Source.RUN
            && Decimals.sign(tally.explored().open()) == 0;
    if (shrunk.isPresent() && !explored) {
      return examples.of(shrunk.get());
    }
    return heaviest == null
        ? null
        : examples.of(heaviest, tally).or(() -> shrunk.map(examples::of)).orElse(null);
  }

  /** Null unless a sampled run failed this way. */
  private @Nullable Double estimatedMass(FailureTally.Key key, BigFraction exact) {
    double sampled = 0;
    for (Sampling.Finding finding :
        sampling.estimate() == null ? List.<Sampling.Finding>of() : sampling.findings()) {
      sampled +=
          finding.run().outcome().sampled() instanceof Ending.Failure failure
                  && FailureTally.keyOf(failure).isAlike(key)
              ? finding.mass()
              : 0;
    }
    if (sampled == 0) {
      return null;
    }
    for (FailureTally beside :
        sampling.ofAllInputs() ? List.<FailureTally>of() : tally.exploredFailures()) {
      sampled +=
          beside.key().isAlike(key)
              ? Decimals.toDouble(tally.totals().scale(beside.ledger().total()))
              : 0;
    }
    return Math.max(Decimals.toDouble(exact), sampled);
  }

  private Example example(SelfCheck.Found found, FailureGroup.Kind kind) {
    Input input = found.input();
    Run run = found.run();
    List<String> stimuli =
        run == null ? List.of() : run.steps().stream().map(UsageChain.Arc::stimulus).toList();
    // Any other kind would hang or end the JVM that runs the suite.
    boolean throwsSomething =
        kind == FailureGroup.Kind.EXCEPTION || kind == FailureGroup.Kind.STACK_OVERFLOW;
    return new Example(
        input.toString(),
        found.thrown() != null,
        StructureGraphs.of(input),
        stimuli,
        throwsSomething ? plainTests.of(run == null ? input : run.input(), stimuli) : null);
  }

  private Described describe(
      FailureTally.Key key,
      String detail,
      BigFraction mass,
      List<Condition> conditions,
      SelfCheck.@Nullable Found found) {
    Throwable thrown = found == null ? null : found.thrown();
    String message =
        thrown != null ? Throwables.messageOf(thrown) : detail.isEmpty() ? null : detail;
    Example example = found == null ? null : example(found, key.kind());
    String exception = key.exception().isEmpty() ? null : key.exception();
    return new Described(
        new FailureGroup(
            key.kind(),
            exception,
            message,
            key.at(),
            mass,
            estimatedMass(key, mass),
            conditions,
            example),
        thrown == null ? null : Throwables.printable(thrown));
  }
}
