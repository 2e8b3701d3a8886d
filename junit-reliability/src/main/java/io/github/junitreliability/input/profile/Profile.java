package io.github.junitreliability.input.profile;

import io.github.junitreliability.count.core.Logarithm;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.distribution.Axis;
import io.github.junitreliability.input.distribution.Representatives;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.term.Var;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A usage profile: a base distribution over the inputs and, optionally, scenarios that give parts
 * of the domain their own probabilities.
 */
public final class Profile {
  /** A part of the inputs is weighed well if it has 2 to this times the mass that tails neglect. */
  private static final int MARGIN_BITS = 30;

  /** A scenario whose logarithmic size changes less than this with the depth lies in no tail. */
  private static final double SAME_SIZE = 0.01;

  private final String name;
  private final BaseDistribution base;
  private final Set<Var> weighed;
  private final Scenarios scenarios;
  private final List<String> entries;
  private final List<String> notes;
  private final List<String> assumptions;
  private final Representatives representatives;
  private volatile BaseDistribution.Weighed weights;

  /**
   * A profile whose scenarios are not yet checked.
   *
   * @param weighed the variables whose own weights the base distribution replaces
   */
  Profile(
      String name,
      BaseDistribution base,
      Set<Var> weighed,
      Scenarios scenarios,
      List<String> entries,
      List<String> notes,
      List<String> assumptions,
      Representatives representatives) {
    this.assumptions = List.copyOf(assumptions);
    this.name = name;
    this.entries = List.copyOf(entries);
    this.base = base;
    this.weights = base.at(Axis.DEPTHS.get(0));
    this.weighed = weighed;
    this.scenarios = scenarios;
    this.notes = List.copyOf(notes);
    this.representatives = representatives;
  }

  /** Its label, unique within the test. Empty for a test's only profile, if that has no name. */
  public String name() {
    return name;
  }

  /** What it assumes about its table, as phrases that complete "assumes that". */
  public List<String> assumptions() {
    return assumptions;
  }

  /** Its file, distributions and scenarios, as a reader would look for them. */
  public List<String> entries() {
    return entries;
  }

  /** Its scenarios in order; none if it declares none. */
  public List<Scenario> scenarios() {
    return scenarios.list();
  }

  /** Sentences for the report: how distributions were approximated, and how a table was read. */
  public List<String> notes() {
    return Stream.concat(weights.notes().stream(), notes.stream()).toList();
  }

  /**
   * Checks the scenarios, and returns the profile's measure over the valid inputs.
   *
   * @throws ConfigurationException if no input is valid, or scenarios overlap, leave a gap, are
   *     empty or lie too far out in a tail
   */
  public Measure measure(ValidInputs support) {
    if (support.parts().isEmpty()) {
      throw new ConfigurationException(
          "no input satisfies the invariant. Allow more nodes or wider fields, or correct it.");
    }
    scenarios.checkPartition(support);
    Measure measure = new Measure(weights.inputs(), weighed, scenarios, representatives, support);
    // A scenario magnifies its part of the base distribution, and with it the error of that part.
    for (int depth : Axis.DEPTHS.subList(1, Axis.DEPTHS.size())) {
      if (!isUnresolved(logOfSmallest(measure))) {
        return measure;
      }
      double before = logOfSmallest(measure);
      weights = base.at(depth);
      measure = new Measure(weights.inputs(), weighed, scenarios, representatives, support);
      if (Math.abs(logOfSmallest(measure) - before) < SAME_SIZE) {
        return measure;
      }
    }
    if (isUnresolved(logOfSmallest(measure))) {
      throw new ConfigurationException(
          "a scenario lies where its distribution has less than 1e-246 of its mass, which is too little to be weighed. Give the distribution a longer tail, or give that part a table of weights.");
    }
    return measure;
  }

  private static double logOfSmallest(Measure measure) {
    return IntStream.range(0, measure.strata().size())
        .filter(i -> Decimals.sign(measure.strata().get(i).probability()) > 0)
        .mapToDouble(i -> Logarithm.of(measure.sizes().get(i).upper()))
        .min()
        .orElseThrow();
  }

  private boolean isUnresolved(double logMass) {
    return !weights.notes().isEmpty() && logMass < (MARGIN_BITS - weights.depth()) * Math.log(2);
  }

  /**
   * Whether a part of the inputs is so small that the rounding of a distribution's tail could
   * distort it.
   */
  public boolean isLostInRounding(BigFraction mass) {
    return isUnresolved(Logarithm.of(mass) + MARGIN_BITS / 2.0 * Math.log(2));
  }
}
