package io.github.junitreliability.analysis.sample;

import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.input.profile.ValidInputs;
import io.github.junitreliability.path.LabelledPath;
import java.util.List;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * What to sample for one profile. The three masses are those that are decided so far, before any is
 * divided for the rejected mass.
 *
 * @param grey the grey paths that real runs may decide, none of whose pieces has been tallied
 * @param unlisted grey mass on no path, which the sample must cover too
 * @param support the valid inputs, as the measure was made from them
 * @param level the probability with which the interval must cover the reliability
 * @param deadline a value of {@link System#nanoTime}
 */
public record SamplePlan(
    List<LabelledPath> grey,
    BigFraction unlisted,
    ValidInputs support,
    Measure measure,
    BigFraction success,
    BigFraction failure,
    BigFraction rejected,
    double level,
    double minReliability,
    long deadline) {
  public BigFraction greyMass() {
    return massOf(grey, measure).add(unlisted);
  }

  /** The mass of some disjoint paths, as far as it can be counted. */
  public static BigFraction massOf(List<LabelledPath> paths, Measure measure) {
    return paths.stream()
        .map(path -> measure.mass(path.region()).lower().multiply(path.weight()))
        .reduce(BigFraction.ZERO, BigFraction::add);
  }
}
