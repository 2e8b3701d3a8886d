package io.github.junitreliability.input.profile;

import static io.github.junitreliability.input.syntax.ConfigurationException.quote;

import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.distribution.WeightedInputs;
import io.github.junitreliability.input.scenario.ConditionCompiler;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.syntax.Expression;
import io.github.junitreliability.input.syntax.ScenarioEntry;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** The scenarios of one profile, and the checks that they partition the domain. */
final class Scenarios {
  static final int MOST = 1000;

  private final List<Scenario> list = new ArrayList<>();
  private final List<String> places = new ArrayList<>();
  private final String place;
  private final Function<Valuation, String> printer;
  private final boolean callsPredicates;
  private int otherwise = -1;

  /**
   * Compiles scenarios, and checks that they sum to 1.
   *
   * @param place the profile, for messages
   */
  Scenarios(List<ScenarioEntry> entries, ConditionCompiler compiler, String place) {
    this.place = place;
    this.printer = compiler::print;
    if (entries.size() > MOST) {
      throw new ConfigurationException(
          place,
          "a profile has at most " + MOST + " scenarios. Use distributions or observations.");
    }
    BigFraction sum = BigFraction.ZERO;
    for (ScenarioEntry entry : entries) {
      Expression written = entry.condition();
      if (written == null && otherwise >= 0) {
        throw new ConfigurationException(entry.place(), "there is an else already. Keep one.");
      }
      otherwise = written == null ? list.size() : otherwise;
      Cond condition =
          written == null
              ? Cond.FALSE
              : ConfigurationException.at(entry.place(), () -> compiler.condition(written));
      list.add(new Scenario(entry.text(), condition, entry.probability()));
      places.add(entry.place());
      sum = sum.add(entry.probability());
    }
    if (!list.isEmpty() && !sum.equals(BigFraction.ONE)) {
      throw new ConfigurationException(
          place,
          "the probabilities of the scenarios sum to %s. Make them sum to 1; a third is 1/3."
              .formatted(Decimals.text(sum)));
    }
    callsPredicates = list.stream().anyMatch(s -> compiler.predicates().occurIn(s.condition()));
    if (otherwise >= 0) {
      Scenario rest = list.get(otherwise);
      list.set(otherwise, new Scenario(rest.text(), uncovered(), rest.probability()));
    }
  }

  List<Scenario> list() {
    return Collections.unmodifiableList(list);
  }

  private Cond uncovered() {
    return Cond.any(list.stream().map(Scenario::condition).toList()).not();
  }

  /**
   * The mass of some inputs within each scenario. With no scenarios, just the mass of the inputs.
   */
  List<Bounds> split(WeightedInputs inputs) {
    if (list.isEmpty()) {
      return List.of(inputs.mass());
    }
    List<Bounds> masses = new ArrayList<>();
    Bounds sum = Bounds.ZERO;
    for (int i = 0; i < list.size(); i++) {
      masses.add(i == otherwise ? Bounds.ZERO : inputs.and(list.get(i).condition()).mass());
      sum = otherwise < 0 ? sum : sum.plus(masses.get(i));
    }
    if (otherwise >= 0) {
      // The condition of "else" is the hardest to count, so its mass is found by subtraction.
      Bounds whole = inputs.mass();
      masses.set(
          otherwise,
          whole.isExact() && sum.isExact() && !callsPredicates
              ? Bounds.exactly(whole.lower().subtract(sum.lower()))
              : inputs.and(list.get(otherwise).condition()).mass());
    }
    return masses;
  }

  /** Checks that each valid input is in exactly one scenario. */
  void checkPartition(ValidInputs support) {
    for (int i = 0; i < list.size(); i++) {
      for (int j = 0; j < i; j++) {
        if (i != otherwise && j != otherwise) {
          Scenario earlier = list.get(j);
          Scenario later = list.get(i);
          requireNoInput(
              earlier.condition().and(later.condition()),
              support,
              places.get(i),
              () ->
                  "is in both %s and %s. Make the scenarios disjoint."
                      .formatted(quote(earlier.text()), quote(later.text())));
        }
      }
    }
    if (!list.isEmpty() && otherwise < 0 && !fillsDomain()) {
      requireNoInput(
          uncovered(),
          support,
          place,
          () -> "is in no scenario. Add one for it, such as \"else : 0\".");
    }
  }

  /**
   * Whether the scenarios' masses add up to the whole domain, which rules out a gap if they are
   * disjoint.
   */
  private boolean fillsDomain() {
    return !callsPredicates
        && split(WeightedInputs.under(Map.of())).stream().reduce(Bounds.ZERO, Bounds::plus).isOne();
  }

  private void requireNoInput(
      Cond condition, ValidInputs support, String where, Supplier<String> fault) {
    if (condition.isFalse()) {
      return;
    }
    WeightedInputs inputs = WeightedInputs.under(Map.of()).and(condition);
    if (inputs.mass().isZero()) {
      return;
    }
    for (List<Cond> valid : support.conditions()) {
      WeightedInputs found = inputs.and(valid);
      if (!found.mass().isZero()) {
        String witness =
            found
                .example()
                .map(printer)
                .orElse("the conditions are too hard to rule out an input that");
        throw new ConfigurationException(where, witness + " " + fault.get());
      }
    }
  }

  /** Checks that no scenario with a probability is empty, given the mass of each. */
  void checkOccupied(List<Bounds> masses) {
    for (int i = 0; i < list.size(); i++) {
      if (masses.get(i).isZero() && Decimals.sign(list.get(i).probability()) > 0) {
        throw new ConfigurationException(
            places.get(i),
            "no input is in the scenario %s. Correct it, widen the domain, or give it probability 0."
                .formatted(quote(list.get(i).text())));
      }
    }
    if (list.isEmpty() && masses.get(0).isZero()) {
      throw new ConfigurationException(
          place, "no valid input has any weight. Correct the profile.");
    }
  }
}
