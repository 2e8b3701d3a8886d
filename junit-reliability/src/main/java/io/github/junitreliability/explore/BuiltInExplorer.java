package io.github.junitreliability.explore;

import io.github.junitreliability.explore.harness.Driver;
import io.github.junitreliability.explore.state.PathConstraints;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.domain.Shape;
import io.github.junitreliability.input.profile.ValidInputs;
import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.Subject;
import java.util.List;

/** Explores with our own interpreter and counter. */
public final class BuiltInExplorer implements Explorer {
  /** Up to this many states a graph of schedules is kept whole, so that it gives all measures. */
  private static final int WHOLE_GRAPH = 3000;

  private final int wholeGraph;

  public BuiltInExplorer() {
    this(WHOLE_GRAPH);
  }

  BuiltInExplorer(int wholeGraph) {
    this.wholeGraph = wholeGraph;
  }

  @Override
  public Ending explore(Subject subject, ExplorationLimits limits, PathSink sink) {
    try (WorkerPool crew = new WorkerPool(limits)) {
      return crew.direct(() -> explore(subject, limits, sink, crew));
    }
  }

  private Ending explore(
      Subject subject, ExplorationLimits limits, PathSink sink, WorkerPool crew) {
    List<Shape> shapes = subject.inputs().parameters().stream().map(Parameter::shape).toList();
    Program program = Program.of(subject, shapes, limits.maxDepth(), null, wholeGraph);
    List<PathConstraints> starts = List.of(PathConstraints.start(program));
    InvariantPass prelude = new InvariantPass(program, sink);
    if (!prelude.isEmpty()) {
      Ending ending = prelude.explore(crew);
      if (prelude.obstacle() != null) {
        sink.accept(prelude.obstacle());
        return ending;
      }
      sink.support(prelude.support());
      starts = prelude.starts();
    } else {
      sink.support(ValidInputs.ALL);
    }
    return new Search(program, Driver.ofTest(program), sink, crew).run(starts);
  }

  /** Runs one input under its schedule, which the real JVM could not be made to follow. */
  public Outcome replay(Subject subject, Input input, ExplorationLimits limits) {
    try (WorkerPool crew = new WorkerPool(limits)) {
      return crew.direct(() -> InterpretedReplay.run(subject, input, crew));
    }
  }
}
