package io.github.junitreliability.analysis.check;

import io.github.junitreliability.analysis.population.SeededChooser;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.concrete.runner.HangTimeout;
import io.github.junitreliability.concrete.runner.RealJvm;
import io.github.junitreliability.concrete.runner.RunOptions;
import io.github.junitreliability.concrete.sandbox.Sandbox;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs inputs of the explorer's paths on the real JVM, and throws a {@link Contradiction} if one
 * ends otherwise. Where no other test could notice, they run on the original classes, so that they
 * meet what an agent has changed, and coverage and mutation tools see them.
 */
public final class Validator implements AutoCloseable {
  private static final long PURPOSE = 8;
  private static final double BRANCH_SECONDS = 3;
  private static final double SAMPLE_SECONDS = 0.25;

  /** After so many runs, the sample has only the shorter time. */
  private static final int LEAST_SAMPLE = 12;

  private static final double SHORT_SAMPLE_SECONDS = 0.08;
  private static final int MOST_WITH_SIDE_EFFECTS = 20;
  private static final int MOST_THREADED = 8;

  private final Task task;
  private final Tallies tallies;
  private final RealRuns real;
  private final long deadline;
  private final RealJvm originals;
  private final RealJvm copies;
  private final HangTimeout timeout = HangTimeout.amongMany();
  private final SeededChooser draws = new SeededChooser(PURPOSE);
  private int made;
  private int threaded;
  private boolean stopped;

  /** No run is waited for beyond the deadline, a value of {@link System#nanoTime}. */
  public Validator(Task task, Tallies tallies, RealRuns real, long deadline) {
    this.task = task;
    this.tallies = tallies;
    this.real = real;
    this.deadline = deadline;
    this.originals = new RealJvm(real.test(), RunOptions.validating(Sandbox.Copying.NOTHING));
    this.copies = new RealJvm(real.test(), RunOptions.validating(Sandbox.Copying.LIBRARIES));
  }

  /**
   * Validates the paths.
   *
   * @param complete whether every valid input lies on one of them
   */
  public void validatePaths(boolean complete) {
    PathClaims claims = new PathClaims(tallies);
    claims.update();
    ValidationInputs inputs =
        new ValidationInputs(task.inputs(), tallies, claims, complete && tallies.index().allEnd());
    long branchesUntil = Deadlines.within(BRANCH_SECONDS, deadline);
    long start = System.nanoTime();
    inputs.coverBranches(each -> check(each, branchesUntil));
    // Where a run is slow, those that covered the branches have used up the sample's time too.
    boolean slow = made > 0 && Deadlines.secondsSince(start) / made > SAMPLE_SECONDS / 4;
    long until = Deadlines.within(slow ? 0 : SAMPLE_SECONDS, deadline);
    long soon = Deadlines.within(SHORT_SAMPLE_SECONDS, until);
    if (!stopped) {
      inputs.sample(each -> check(each, made == 0 ? deadline : made < LEAST_SAMPLE ? until : soon));
    }
  }

  /** Repeats on the original classes some runs that were made on copies, where that is harmless. */
  public void validateCopies() {
    long until = Deadlines.within(SAMPLE_SECONDS, deadline);
    for (Run copy :
        real.whyNoCopies() != null || real.haveSideEffects() || real.changedLibraries()
            ? List.<Run>of()
            : real.remembered()) {
      if (!stopped && !Deadlines.isOver(until)) {
        repeatOnOriginals(copy);
      }
    }
  }

  /** Says whether to go on. */
  private boolean check(ValidationInputs.Case each, long until) {
    threaded += each.threaded() ? 1 : 0;
    if (stopped
        || Deadlines.isOver(until)
        || threaded > MOST_THREADED
        || (real.test().sideEffects() && made >= MOST_WITH_SIDE_EFFECTS)) {
      return false;
    }
    boolean sharesState =
        tallies.remarks().has(PathEvent.Trait.SHARES_STATE)
            || real.test().keptInstances() > 0
            || task.spf() != null;
    Run run = run(sharesState ? copies : originals, each.input());
    Ending ending = run.outcome().observed();
    Outcome claim = each.claim();
    if (claim == null
        ? !sharesState && ending instanceof Ending.Failure
        : PathClaims.contradicts(ending, claim)) {
      blame(run, claim, sharesState);
    } else if (sharesState && !copies.changedLibraries()) {
      repeatOnOriginals(run);
    }
    return true;
  }

  /**
   * Finds out, on a copy that no run has used, whether the interpreter or the classes are at fault.
   */
  private void blame(Run run, @Nullable Outcome claim, boolean wasOnCopy) {
    if (claim == null && task.agents().isEmpty()) {
      return;
    }
    copies.close();
    Run again;
    try (RealJvm fresh =
        new RealJvm(real.test(), RunOptions.validating(Sandbox.Copying.FRESH_LIBRARIES))) {
      again = run(fresh, run.input());
    }
    Ending ending = again.outcome().observed();
    if (claim != null
        && (PathClaims.contradicts(ending, claim)
            || (!wasOnCopy && ending.isUnknownFor(Ending.Cause.NO_SET_UP)))) {
      throw Contradiction.ofPath(run.input(), claim, run.outcome().observed());
    }
    if (!wasOnCopy && ending.contradicts(run.outcome().observed())) {
      throw Contradiction.ofOriginals(run, again);
    }
  }

  /** Without an agent, a difference there comes from what another test has left in static state. */
  private void repeatOnOriginals(Run copy) {
    if (copy.isolated() && !(copy.ending() instanceof Ending.Unknown)) {
      Run original = run(originals, copy.input());
      if (!task.agents().isEmpty()
          && original.outcome().observed().contradicts(copy.ending())
          && !failsByAssert(copy)) {
        throw Contradiction.ofOriginals(original, copy);
      }
    }
  }

  /** The original classes may have {@code assert} off. */
  private boolean failsByAssert(Run copy) {
    return copy.ending() instanceof Ending.Failure failure
        && failure.thrown().getClass() == AssertionError.class
        && !real.test().harness().testClass().desiredAssertionStatus();
  }

  private Run run(RealJvm on, Input input) {
    made++;
    Run run = on.run(input, draws, timeout, deadline);
    // One that times out changes nothing, and those after it would only wait as long.
    stopped |=
        run.outcome().observed() instanceof Ending.Unknown unknown
            && unknown.cause() != Ending.Cause.LIMIT
            && unknown.cause() != Ending.Cause.UNCOVERED;
    return run;
  }

  @Override
  public void close() {
    real.countValidations(originals.runs() + copies.runs());
    copies.close();
    originals.close();
  }
}
