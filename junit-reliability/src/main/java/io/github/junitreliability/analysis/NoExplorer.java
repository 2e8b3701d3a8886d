package io.github.junitreliability.analysis;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Origin;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Undecided;
import java.util.List;

/** Stands in where a test must not be interpreted: all its inputs are on one grey path. */
record NoExplorer(String why) implements Explorer {
  @Override
  public Explorer.Ending explore(Subject subject, ExplorationLimits limits, PathSink sink) {
    InputSpace inputs = subject.inputs();
    // Invariants and predicates are the user's code too, so with those even the support is unknown.
    if (inputs.predicates().isEmpty()
        && inputs.parameters().stream().noneMatch(it -> it.type() instanceof OpaqueType.Linked)) {
      sink.support(List.of(InputSet.all(inputs)));
    }
    Outcome grey = new Outcome.Grey(Undecided.NOT_MODELLED, why, null, UsageContext.NONE);
    sink.accept(new LabelledPath(Region.all(), BigFraction.ONE, grey, 0, Origin.plain(inputs)));
    return Explorer.Ending.COMPLETE;
  }
}
