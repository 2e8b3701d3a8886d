package io.github.junitreliability.concrete.runner;

import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.OutcomeCodes;
import io.github.junitreliability.concrete.Points;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.RunOutcome;

/** Sweeps points where no loop can be compiled: each becomes an input, and has a run of its own. */
final class RunByRun {
  private RunByRun() {}

  /** As {@link Runner#sweep}. It ends early once the runs turn out to have side effects. */
  static int sweep(Runner runner, Sandboxes copies, Points points, short[] outcomes, int count) {
    boolean planned = copies.policy.hasSideEffects();
    for (int i = 0; i < count; i++) {
      boolean ends = false;
      if (outcomes[i] != OutcomeCodes.SKIPPED) {
        Run run = runner.run(points.input(), points);
        points.saw(run);
        outcomes[i] = copies.codes.codeOf(run.outcome());
        ends = wasStopped(run.outcome()) || planned != copies.policy.hasSideEffects();
      }
      points.advance();
      if (ends) {
        return i + 1;
      }
    }
    return count;
  }

  static boolean wasStopped(RunOutcome outcome) {
    return outcome.observed() instanceof Ending.Unknown unknown
        && (unknown.cause() == Ending.Cause.HUNG
            || unknown.cause() == Ending.Cause.OUT_OF_TIME
            || unknown.cause() == Ending.Cause.NO_SET_UP);
  }
}
