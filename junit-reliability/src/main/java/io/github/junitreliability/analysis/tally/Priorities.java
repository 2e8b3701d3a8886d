package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Estimates a region's greatest mass under any profile, to order the search. Counting it under each
 * profile at each fork would cost more than the search, so only the conditions on single inputs are
 * reweighed. Many regions have those in common.
 */
final class Priorities {
  private static final int MOST_CACHED = 10_000;

  private final List<Measure> measures;
  private final Map<List<Cond>, Double> corrections = new HashMap<>();

  /** With no measures, a region keeps its own mass. */
  Priorities(List<Measure> measures) {
    this.measures = measures;
  }

  /** Returns the estimate's logarithm. */
  double of(Region region) {
    if (measures.isEmpty()) {
      return region.logMass();
    }
    List<Cond> box = new ArrayList<>();
    for (Cond condition : region.conditions()) {
      if (condition instanceof Range range && range.form().asAtom() instanceof Var) {
        box.add(condition);
      }
    }
    if (corrections.size() > MOST_CACHED) {
      corrections.clear();
    }
    return region.logMass() + corrections.computeIfAbsent(box, this::correction);
  }

  private double correction(List<Cond> conditions) {
    Region box = Region.all().andAll(conditions);
    if (box == null) {
      return 0;
    }
    double greatest = Double.NEGATIVE_INFINITY;
    for (Measure measure : measures) {
      greatest = Math.max(greatest, measure.logMass(box));
    }
    return greatest - box.logMass();
  }
}
