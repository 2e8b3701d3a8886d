package io.github.junitreliability.explore;

import io.github.junitreliability.explore.harness.Driver;
import io.github.junitreliability.explore.joint.JointSearch;
import io.github.junitreliability.explore.state.PathConstraints;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.Subject;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.vm.Models;
import io.github.junitreliability.vm.classes.VmClass;
import io.github.junitreliability.vm.grey.Unmodelled;
import io.github.junitreliability.vm.model.ModelTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explores with our own interpreter and counter. */
public final class BuiltInExplorer implements Explorer {
  /** Up to this many states a graph of schedules is kept whole, so that it gives all measures. */
  private static final int WHOLE_GRAPH = 3000;

  private final int wholeGraph;
  private final Models models;

  public BuiltInExplorer() {
    this(ModelTable.INSTANCE);
  }

  /** An explorer that runs other models in place of the usual ones. */
  public BuiltInExplorer(Models models) {
    this(WHOLE_GRAPH, models);
  }

  BuiltInExplorer(int wholeGraph, Models models) {
    this.wholeGraph = wholeGraph;
    this.models = models;
  }

  /** Why nothing can be interpreted in this JVM, as a phrase; null if something can. */
  public static @Nullable String obstacle() {
    try {
      VmClass.of(Object.class).members();
      return null;
    } catch (Unmodelled unreadable) {
      return "runs on Java "
          + Runtime.version().feature()
          + ", whose class files need a newer junit-reliability";
    }
  }

  @Override
  public Ending explore(Subject subject, ExplorationLimits limits, PathSink sink) {
    try (WorkerPool workers = new WorkerPool(limits)) {
      return workers.direct(() -> explore(subject, limits, sink, workers), ending -> ending);
    }
  }

  private Ending explore(
      Subject subject, ExplorationLimits limits, PathSink sink, WorkerPool workers) {
    limits.control().directs();

    Program program = Program.of(subject, limits.maxDepth(), null, wholeGraph, models);
    List<PathConstraints> starts = List.of(PathConstraints.start(program));
    InvariantPass invariants = new InvariantPass(program, sink, Search.Bound.NONE);
    if (!invariants.isEmpty()) {
      Ending ending = invariants.explore(workers);
      LabelledPath obstacle = invariants.obstacle();
      if (obstacle != null && invariants.decisiveFailures().isEmpty()) {
        sink.accept(obstacle);
        return ending;
      }
      if (obstacle != null) {
        sink.support(List.of(obstacle.inputs()));
        invariants.decisiveFailures().forEach(sink::accept);
        return ending;
      }
      sink.support(invariants.support());
      starts = invariants.starts();
    } else {
      sink.support(List.of(starts.get(0).label(Outcome.SUCCESS).inputs()));
    }
    Search search = new Search(program, Driver.ofTest(program), sink, workers, Search.Bound.NONE);
    if (!JointSearch.applies(program) || !sink.wantsWholeAnswer()) {
      return search.run(starts);
    }
    try (JointAttempt joint = new JointAttempt(program, sink, workers)) {
      Ending ending = search.run(starts);
      if (ending == Ending.COMPLETE && workers.ending() == null) {
        joint.finish();
      }
      return ending;
    }
  }

  /**
   * Runs one input: under a schedule that the real JVM could not be made to follow, or to prove
   * that it never ends.
   */
  public Outcome replay(Subject subject, Input input, ExplorationLimits limits) {
    String obstacle = obstacle();
    if (obstacle != null) {
      return new Outcome.Grey(Undecided.NOT_MODELLED, obstacle, null, UsageContext.NONE);
    }
    try (WorkerPool workers = new WorkerPool(limits)) {
      return workers.direct(
          () -> InterpretedReplay.run(subject, input, models, workers),
          ending -> InterpretedReplay.UNFINISHED);
    }
  }
}
