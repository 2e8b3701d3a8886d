package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.path.UsageContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The masses of some disjoint sets of inputs, by their outcome. */
public final class OutcomeMasses {
  final Ledger success = new Ledger();
  final Ledger rejected = new Ledger();
  final Map<FailureTally.Key, FailureTally> failures = new LinkedHashMap<>();
  final GreyTally greys = new GreyTally();

  /** The part of success and failure that real runs decided. */
  final MassSum enumerated = new MassSum();

  /** The part of grey on which real runs were made that no sample can count either. */
  final MassSum beyondSampling = new MassSum();

  private final Costs costs;

  OutcomeMasses(Costs costs) {
    this.costs = costs;
  }

  /**
   * Adds inputs that were run on the real JVM.
   *
   * @param witness one of them, if they fail and one is at hand
   */
  public void add(Ending ending, PathMass mass, FailureTally.@Nullable Witness witness) {
    if (ending instanceof Ending.Unknown unknown) {
      greys.add(unknown.reason(), unknown.at(), unknown.remedy(), mass.mass());
      if (unknown.cause() == Ending.Cause.SCHEDULE || unknown.cause() == Ending.Cause.UNCOVERED) {
        beyondSampling.add(mass.mass());
      }
    } else if (ending instanceof Ending.Failure failure) {
      costs.meet(failure.thrown());
      group(FailureTally.keyOf(failure)).add(mass, witness, UsageContext.NONE);
      enumerated.add(mass.mass());
    } else if (ending instanceof Ending.Success) {
      success.add(mass);
      enumerated.add(mass.mass());
    } else {
      rejected.add(mass);
    }
  }

  FailureTally group(FailureTally.Key key) {
    return failures.computeIfAbsent(key, FailureTally::new);
  }

  /** Notes between which values some failing inputs lie. */
  public void bound(Ending.Failure failure, Consumer<Hull> bounds) {
    group(FailureTally.keyOf(failure)).widenHull(bounds);
  }
}
