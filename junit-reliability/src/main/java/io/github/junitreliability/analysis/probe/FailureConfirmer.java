package io.github.junitreliability.analysis.probe;

import io.github.junitreliability.analysis.population.Candidate;
import io.github.junitreliability.analysis.population.SeededChooser;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.FailingInput;
import io.github.junitreliability.analysis.tally.FailureTally;
import io.github.junitreliability.analysis.tally.PathMass;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.task.Alarm;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.Chooser;
import io.github.junitreliability.concrete.Draw;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.explore.BuiltInExplorer;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.path.ExplorationLimits;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns an input that was seen to fail, by whichever decider, into a shrunk example and exact mass.
 */
public final class FailureConfirmer {
  private static final double SHRINKING_SECONDS = 0.4;
  private static final int SHRINKING_RUNS = 3_000;
  private static final int SHRINKING_RUNS_WITH_SIDE_EFFECTS = 20;
  private static final double PROOF_SECONDS = 0.4;
  private static final int MOST_VAIN_PROOFS = 2;
  private static final int MOST_KINDS = 8;

  private final Task task;
  private final Tallies tallies;
  private final RealRuns runs;
  private final Deadlines deadlines;

  private final Map<Tally, Neighbourhood> neighbourhoods = new HashMap<>();
  private final Map<Tally, List<Attempt>> confirmed = new HashMap<>();
  private int vainProofs;
  private long shrinkingNanos;

  public FailureConfirmer(Task task, Tallies tallies, RealRuns runs, Deadlines deadlines) {
    this.task = task;
    this.tallies = tallies;
    this.runs = runs;
    this.deadlines = deadlines;
  }

  Neighbourhood neighbourhood(Tally tally) {
    return neighbourhoods.computeIfAbsent(
        tally, unused -> new Neighbourhood(runs.coding(), tally.measure()));
  }

  /** Runs a candidate. If that hangs, the interpreter tries to prove that it never ends. */
  public Attempt attempt(Candidate candidate, Chooser later) {
    Run run = runs.probe(candidate.input(), candidate.chooser(later));
    if (candidate.set().origin().isPlain()) {
      runs.observe(candidate.with(drawsOf(run)).point(), run.ending());
    }
    FailureTally.Key key = null;
    if (run.ending() instanceof Ending.Failure failure) {
      key = FailureTally.keyOf(failure);
    } else if (run.ending().isUnknownFor(Ending.Cause.HUNG)) {
      key = provenEndless(run.input());
    }
    return new Attempt(
        candidate.withDraws(run.draws().stream().map(Draw::value).toList()), run, key);
  }

  /** Whether a run has not returned, and the interpreter could not show that it never does. */
  public boolean sawSlowRun() {
    return vainProofs > 0;
  }

  private FailureTally.@Nullable Key provenEndless(Input input) {
    if (vainProofs >= MOST_VAIN_PROOFS || !task.untrusted().isEmpty()) {
      return null;
    }
    ExplorationLimits limits =
        new ExplorationLimits(
            Integer.MAX_VALUE, Deadlines.within(PROOF_SECONDS, deadlines.deciding()), 1);
    if (new BuiltInExplorer().replay(task.subject(), input, limits)
            instanceof Outcome.Failure failure
        && failure.kind() == Outcome.Failure.Kind.ENDLESS_LOOP
        && failure.detail().isEmpty()) {
      return FailureTally.keyOf(failure, FailureTally.Source.EXPLORED);
    }
    vainProofs++;
    return null;
  }

  /**
   * Shrinks a failure and enters it, unless one like it has been.
   *
   * @return false if it was seen not to fail again on fresh state
   */
  public boolean enter(Tally tally, Attempt failing) {
    List<Attempt> known = confirmed.computeIfAbsent(tally, unused -> new ArrayList<>());
    if (known.size() >= MOST_KINDS || known.stream().anyMatch(failing::failsLike)) {
      return true;
    }
    Attempt shrunk = shrink(tally, failing);
    Attempt example =
        repeats(shrunk) ? shrunk : shrunk != failing && repeats(failing) ? failing : null;
    if (example == null) {
      // A run that the deadline cut short contradicts nothing.
      return Deadlines.isOver(deadlines.concluding());
    }
    known.add(example);
    FailingInput weighed = Alarm.by(deadlines.concluding(), () -> weigh(tally, example));
    tallies.update(() -> tally.add(weighed));
    return true;
  }

  private Attempt shrink(Tally tally, Attempt failing) {
    Candidate candidate = failing.candidate();
    if (!task.probes()
        || candidate.point().values().keySet().stream().anyMatch(it -> Draws.isDraw(it.name()))) {
      return failing;
    }
    long start = System.nanoTime();
    long until =
        Deadlines.within(
            Math.max(SHRINKING_SECONDS / 10, SHRINKING_SECONDS - shrinkingNanos / 1e9),
            deadlines.deciding());
    long most =
        runs.haveSideEffects()
            ? Math.min(runs.probes() + SHRINKING_RUNS_WITH_SIDE_EFFECTS, RealRuns.MOST_PROBES - 2)
            : runs.probes() + SHRINKING_RUNS;
    Shrinker shrinker =
        new Shrinker(
            failing,
            neighbourhood(tally),
            each -> attempt(each, new SeededChooser(0)),
            () -> runs.probes() < most && !Deadlines.isOver(until));
    runs.probing(shrinker::shrink);
    shrinkingNanos += System.nanoTime() - start;
    return shrinker.best();
  }

  private boolean repeats(Attempt attempt) {
    FailureTally.Key key = Objects.requireNonNull(attempt.failure());
    return key.kind() == FailureGroup.Kind.NEVER_ENDS
        || (runs.onFreshCopy(attempt.run().input()).ending() instanceof Ending.Failure again
            && mayBeAlike(FailureTally.keyOf(again), key));
  }

  /** In hot code the JVM throws its own exceptions without a stack trace, and so without a line. */
  private static boolean mayBeAlike(FailureTally.Key one, FailureTally.Key other) {
    return one.at() == null || other.at() == null
        ? one.kind() == other.kind() && one.exception().equals(other.exception())
        : one.isAlike(other);
  }

  private static Map<Var, Long> drawsOf(Run run) {
    Map<Var, Long> draws = new HashMap<>();
    run.draws().forEach(draw -> draws.put(new Var(draw.name(), draw.distribution()), draw.value()));
    return draws;
  }

  private FailingInput weigh(Tally tally, Attempt attempt) {
    Candidate candidate = attempt.candidate();
    BigInteger numerator = BigInteger.ONE;
    BigInteger denominator = BigInteger.ONE;
    for (Draw draw : attempt.run().draws()) {

      numerator = numerator.multiply(draw.distribution().weight(draw.value()));
      denominator = denominator.multiply(draw.distribution().denominator());
    }
    BigFraction weight = candidate.set().weight().multiply(new BigFraction(numerator, denominator));
    PathMass mass =
        tally.weigh(
            tally.measure().share(candidate.conditions(runs.coding())),
            weight,
            LabelledPath.ANY_DEPTH);
    Run run = attempt.run();
    return new FailingInput(
        Objects.requireNonNull(attempt.failure()),
        run.input(),
        candidate.set().origin().isPlain() ? candidate.with(drawsOf(run)).point() : null,
        mass,
        run.ending() instanceof Ending.Failure ? run : null);
  }
}
