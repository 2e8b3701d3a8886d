package io.github.junitreliability.input.profile;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;
import java.util.List;

/**
 * The inputs for which the invariants hold.
 *
 * @param parts disjoint, each fixing the result of every predicate
 */
public record ValidInputs(List<ValidInputs.Part> parts) {
  /** For a test without invariants or predicates. */
  public static final ValidInputs ALL =
      new ValidInputs(List.of(new Part(Region.all(), BigFraction.ONE)));

  /** A region of the variables, with the fraction of the linked structures that are valid in it. */
  public record Part(Region region, BigFraction share) {}

  /** The conditions of each part. */
  public List<List<Cond>> conditions() {
    return parts.stream().map(part -> part.region.conditions()).toList();
  }
}
