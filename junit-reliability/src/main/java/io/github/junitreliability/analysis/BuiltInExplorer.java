package io.github.junitreliability.analysis;

import io.github.junitreliability.input.Input;
import io.github.junitreliability.path.Context;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.Limits;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.Subject;

/** Until the interpreter is there, every input runs on the real JVM. */
final class BuiltInExplorer implements Explorer {
  @Override
  public Explorer.Ending explore(Subject subject, Limits limits, PathSink sink) {
    return new NoExplorer("is not interpreted").explore(subject, limits, sink);
  }

  Outcome replay(Subject subject, Input input) {
    return new Outcome.Grey(Outcome.Grey.Reason.SCHEDULE, "has a schedule", null, Context.NONE);
  }
}
