package io.github.junitreliability.explore;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.harness.Driver;
import io.github.junitreliability.explore.state.PathConstraints;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.Models;
import java.util.List;

/** Runs one input in the interpreter, under the schedule that it names. */
final class InterpretedReplay implements PathSink {
  static final Outcome UNFINISHED =
      new Outcome.Grey(Undecided.UNEXPLORED, "was still running", null, UsageContext.NONE);

  private Outcome outcome = UNFINISHED;

  private InterpretedReplay() {}

  static Outcome run(Subject subject, Input input, Models models, WorkerPool workers) {
    Program program = Program.of(subject, Integer.MAX_VALUE, input, Integer.MAX_VALUE, models);
    InterpretedReplay replay = new InterpretedReplay();
    new Search(program, Driver.ofTest(program), replay, workers, Search.Bound.NONE)
        .run(List.of(PathConstraints.start(program)));
    return replay.outcome;
  }

  @Override
  public void accept(LabelledPath path) {
    outcome =
        path.outcome() instanceof Outcome.Scheduled scheduled ? scheduled.every() : path.outcome();
  }

  @Override
  public void support(List<InputSet> valid) {
    throw new IllegalStateException("one input has no support");
  }

  @Override
  public void pass(PathEvent event) {
    // A replay has an outcome and no figures.
  }

  @Override
  public double priority(Region region) {
    return 0;
  }

  @Override
  public boolean settled() {
    return false;
  }
}
