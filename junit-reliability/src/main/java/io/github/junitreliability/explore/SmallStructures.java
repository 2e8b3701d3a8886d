package io.github.junitreliability.explore;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.harness.Driver;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks for a failure among the smallest linked structures, when it is taking long to count the
 * valid ones. Real runs cannot probe before that count is known. A path's share of all structures
 * is a lower bound on its share of the valid ones, so a failing test need not wait.
 */
final class SmallStructures implements PathSink {
  private static final int[] NODES = {3, 5, 7};

  /** The instructions of each search. */
  private static final long MOST_WORK = 3_000_000;

  private final List<LabelledPath> failures = new ArrayList<>();

  private SmallStructures() {}

  /** Disjoint paths that fail; none if it finds none at little cost. */
  static List<LabelledPath> failures(Program program, PathSink outer, WorkerPool workers) {
    SmallStructures sink = new SmallStructures();
    boolean cheap = true;
    for (int i = 0; i < NODES.length && cheap && sink.failures.isEmpty(); i++) {
      Search.Bound bound = new Search.Bound(NODES[i], MOST_WORK);
      InvariantPass invariants = new InvariantPass(program, outer, bound);
      cheap =
          invariants.explore(workers) == Explorer.Ending.COMPLETE
              && invariants.obstacle() == null
              && new Search(program, Driver.ofTest(program), sink, workers, bound)
                      .run(invariants.starts())
                  == Explorer.Ending.COMPLETE;
    }
    return sink.failures;
  }

  @Override
  public void accept(LabelledPath path) {
    if (path.outcome() instanceof Outcome.Failure) {
      failures.add(path);
    }
  }

  @Override
  public void support(List<InputSet> valid) {
    throw new IllegalStateException("a search does not find the support");
  }

  @Override
  public void pass(PathEvent event) {
    // What happens on the way is only reported of all structures.
  }

  @Override
  public double priority(Region region) {
    return region.logMass();
  }

  @Override
  public boolean settled() {
    return false;
  }
}
