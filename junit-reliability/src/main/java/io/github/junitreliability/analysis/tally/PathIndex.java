package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Substitution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The first paths of an exploration, to find the one that an input lies on. */
public final class PathIndex {
  private static final int MOST = 2_000;

  private final List<LabelledPath> paths = new ArrayList<>();
  private boolean complete = true;
  private boolean allEnd = true;
  private boolean allSucceed = true;

  void add(LabelledPath path) {
    allEnd &= ends(path.outcome());
    allSucceed &= path.outcome() instanceof Outcome.Success;
    boolean fits = paths.size() < MOST;
    complete &= fits && path.origin().isPlain();
    if (fits) {
      paths.add(path);
    }
  }

  /** Keeps a path that overlaps earlier ones, so that real runs are compared with it too. */
  void addOverlapping(LabelledPath path) {
    complete = false;
    allSucceed &= path.outcome() instanceof Outcome.Success;
    paths.add(path);
  }

  /** Those that are kept, in the order in which they were found. */
  public List<LabelledPath> paths() {
    return Collections.unmodifiableList(paths);
  }

  /** Whether every path is kept, and can be told to hold a point or not. */
  public boolean isComplete() {
    return complete;
  }

  /** Whether a run with this outcome is known to return or to throw, on its one thread. */
  public static boolean ends(Outcome outcome) {
    return outcome instanceof Outcome.Success
        || outcome instanceof Outcome.Rejected
        || (outcome instanceof Outcome.Failure failure
            && failure.kind() == Outcome.Failure.Kind.EXCEPTION);
  }

  /** Whether that holds for every path so far, those that are not kept included. */
  public boolean allEnd() {
    return allEnd;
  }

  public boolean allSucceed() {
    return allSucceed;
  }

  /** Whether a path is known to hold the point that a substitution stands for. */
  static boolean holds(LabelledPath path, Substitution point) {
    if (!path.origin().isPlain()) {
      return false;
    }
    for (Cond condition : path.region().conditions()) {
      if (!point.apply(condition).isTrue()) {
        return false;
      }
    }
    return true;
  }
}
