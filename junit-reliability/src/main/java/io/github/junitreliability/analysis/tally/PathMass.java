package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.count.Bounds;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.profile.Measure;
import java.util.ArrayList;
import java.util.List;

/**
 * What one path weighs under one profile. Where counting gave only bounds these are the lower ones,
 * which leaves the difference grey.
 *
 * @param givenScenario its share of each scenario
 */
public record PathMass(BigFraction mass, List<BigFraction> givenScenario, int depth) {
  public static PathMass of(Measure.Share share, BigFraction weight, int depth) {
    List<BigFraction> given = new ArrayList<>(share.givenScenario().size());
    for (Bounds bounds : share.givenScenario()) {
      given.add(weigh(bounds, weight));
    }
    return new PathMass(weigh(share.mass(), weight), given, depth);
  }

  public static BigFraction weigh(Bounds bounds, BigFraction weight) {
    return weight.equals(BigFraction.ONE) ? bounds.lower() : bounds.lower().multiply(weight);
  }
}
