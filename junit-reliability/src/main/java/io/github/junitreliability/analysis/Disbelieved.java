package io.github.junitreliability.analysis;

import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Undecided;
import java.util.List;

/** Stands in for an explorer that the real JVM has contradicted: all valid inputs are grey. */
record Disbelieved(List<InputSet> valid) implements Explorer {
  @Override
  public Explorer.Ending explore(Subject subject, ExplorationLimits limits, PathSink sink) {
    Outcome grey = new Outcome.Grey(Undecided.CONTRADICTED, "", null, UsageContext.NONE);
    sink.support(valid);
    valid.forEach(
        set -> sink.accept(new LabelledPath(set.region(), set.weight(), grey, 0, set.origin())));
    return Explorer.Ending.COMPLETE;
  }
}
