package io.github.junitreliability.input.profile;

import io.github.junitreliability.input.distribution.Representatives;
import io.github.junitreliability.input.distribution.WeightedInputs;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.term.Var;
import java.util.List;
import java.util.Set;

/**
 * A usage profile: a base distribution over the inputs and, optionally, scenarios that give parts
 * of the domain their own probabilities.
 */
public final class Profile {
  private final String name;
  private final WeightedInputs base;
  private final Set<Var> weighed;
  private final Scenarios scenarios;
  private final List<String> notes;
  private final Representatives representatives;

  /**
   * A profile whose scenarios are not yet checked.
   *
   * @param weighed the variables whose own weights the base distribution replaces
   */
  Profile(
      String name,
      WeightedInputs base,
      Set<Var> weighed,
      Scenarios scenarios,
      List<String> notes,
      Representatives representatives) {
    this.name = name;
    this.base = base;
    this.weighed = weighed;
    this.scenarios = scenarios;
    this.notes = List.copyOf(notes);
    this.representatives = representatives;
  }

  /** Its label, unique within the test. Empty for a test's only profile, if that has no name. */
  public String name() {
    return name;
  }

  /** Its scenarios in order; none if it declares none. */
  public List<Scenario> scenarios() {
    return scenarios.list();
  }

  /** Sentences for the report: how distributions were approximated, and how a table was read. */
  public List<String> notes() {
    return notes;
  }

  /**
   * Checks the scenarios, and returns the profile's measure over the valid inputs.
   *
   * @throws ConfigurationException if no input is valid, or scenarios overlap, leave a gap or are
   *     empty
   */
  public Measure measure(ValidInputs support) {
    if (support.parts().isEmpty()) {
      throw new ConfigurationException(
          "no input satisfies the invariant. Allow more nodes or wider fields, or correct it.");
    }
    scenarios.checkPartition(support);
    return new Measure(base, weighed, scenarios, representatives, support);
  }
}
