package io.github.junitreliability.analysis.check;

import io.github.junitreliability.analysis.realrun.Observation;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.path.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Checks the real runs that deciders have made: against the paths that they lie on, and against
 * themselves. It throws a {@link Contradiction} at the first that disagrees.
 */
public final class RunAudit {
  private static final int MOST_REPETITIONS = 64;
  private static final int MOST_WITH_SIDE_EFFECTS = 8;
  private static final double REPEATING_SECONDS = 0.1;

  private final InputSpace inputs;
  private final RealRuns real;
  private final PathClaims claims;

  /** For each observation so far, the number of paths that it has been compared with. */
  private final List<Integer> compared = new ArrayList<>();

  public RunAudit(InputSpace inputs, Tallies tallies, RealRuns real) {
    this.inputs = inputs;
    this.real = real;
    this.claims = new PathClaims(tallies);
  }

  /** Compares probes and samples with paths, until a time. A later call goes on from there. */
  public void compareWithPaths(long until) {
    List<Observation> runs = real.observations();
    int paths = runs.isEmpty() ? 0 : claims.update();
    compared.addAll(Collections.nCopies(runs.size() - compared.size(), 0));
    // Failures come first, since each could expose a false success.
    for (boolean failures : new boolean[] {true, false}) {
      for (int i = 0; i < runs.size(); i++) {
        Observation run = runs.get(i);
        if (run.ending() instanceof Ending.Failure == failures
            && compared.get(i) < paths
            && !Deadlines.isOver(until)) {
          Outcome claim = claims.contradictedBy(run, compared.set(i, paths));
          if (claim != null) {
            confirm(inputs.inputAt(run.point()), claim);
          }
        }
      }
    }
  }

  private void confirm(Input input, Outcome claim) {
    Ending again = real.onFreshCopy(input).ending();
    if (PathClaims.contradicts(again, claim)) {
      throw Contradiction.ofPath(input, claim, again);
    }
  }

  /**
   * Runs some inputs again, after all the others. That shows the randomness and the state that no
   * probe could see. A run that has changed a file may well end otherwise, and the result says so.
   */
  public void repeatRuns(long latest) {
    List<Run> runs = real.changeOutside() ? List.of() : real.remembered();
    int most =
        real.haveSideEffects() ? Math.min(runs.size(), MOST_WITH_SIDE_EFFECTS) : MOST_REPETITIONS;
    long until = latest;
    for (int i = 0; i < most && !runs.isEmpty() && !Deadlines.isOver(until); i++) {
      Run first = runs.get(runs.size() - 1 - i % runs.size());
      Run second = real.repeat(first.input());
      if (second.ending().contradicts(first.ending())) {
        throw Contradiction.ofRepetition(first, second);
      }
      // The clock starts after the first run, which may have to set a copy up.
      until = i == 0 ? Deadlines.within(REPEATING_SECONDS, latest) : until;
    }
  }
}
