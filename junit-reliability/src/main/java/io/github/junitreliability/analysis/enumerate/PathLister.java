package io.github.junitreliability.analysis.enumerate;

import io.github.junitreliability.analysis.population.CompletedStructures;
import io.github.junitreliability.analysis.population.Population;
import io.github.junitreliability.analysis.realrun.RealRuns;
import io.github.junitreliability.analysis.tally.GreyTally;
import io.github.junitreliability.analysis.tally.OutcomeMasses;
import io.github.junitreliability.analysis.tally.RunInput;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.analysis.tally.Tally;
import io.github.junitreliability.analysis.task.Alarm;
import io.github.junitreliability.analysis.task.Deadlines;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.input.usagemodel.UsageChain;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Gives small grey paths to the real JVM, heaviest first, for all profiles at once. */
public final class PathLister {
  /** The most runs, where they are plain calls without side effects. */
  private static final int MOST_DIRECT_RUNS = 100_000;

  private final Task task;
  private final Tallies tallies;
  private final RealRuns runs;
  private final Map<Outcome.Grey, EnumerationStatus> obstacles = new HashMap<>();
  private final Set<LabelledPath> touched = Collections.newSetFromMap(new IdentityHashMap<>());
  private long listed;
  private long wasted;
  private boolean leftParts;
  private boolean outOfTime;

  public PathLister(Task task, Tallies tallies, RealRuns runs) {
    this.task = task;
    this.tallies = tallies;
    this.runs = runs;
  }

  /**
   * Lists each of some paths that is small enough.
   *
   * @param patient whether a part of a path is worth having, where the whole is too large or too
   *     slow
   */
  public void list(List<LabelledPath> paths, boolean patient, long until) {
    for (LabelledPath path : paths) {
      Outcome.Grey grey = (Outcome.Grey) path.outcome();
      outOfTime |= Deadlines.isOver(until);
      // With a sample to come, a path is entered whole or not at all, so that it can still be
      // sampled.
      List<RunInput> held = new ArrayList<>();
      Consumer<RunInput> enter =
          input ->
              tallies.update(
                  () -> {
                    touched.add(path);
                    tallies.all().forEach(tally -> tally.add(path, grey, input));
                  });
      EnumerationStatus status =
          outOfTime
              ? EnumerationStatus.OUT_OF_TIME
              : list(
                  path.inputs(),
                  patient && !task.maySample(),
                  until,
                  task.maySample() ? held::add : enter);
      if (status == EnumerationStatus.DONE) {
        held.forEach(enter);
      } else {
        outOfTime |= status == EnumerationStatus.OUT_OF_TIME;
        leftParts |= touched.contains(path);
        obstacles.putIfAbsent(GreyTally.keyOf(grey), status);
      }
    }
  }

  /** Lists all valid inputs if they are few enough, beside what the explorer finds of them. */
  public void listAll(long until) {
    Map<Tally, OutcomeMasses> outcomes = new LinkedHashMap<>();
    tallies.all().forEach(tally -> outcomes.put(tally, tally.newOutcomes()));
    for (InputSet set : Objects.requireNonNull(tallies.support())) {
      Consumer<RunInput> enter =
          input ->
              tallies.update(
                  () ->
                      outcomes.forEach(
                          (tally, into) -> tally.enter(into, input, LabelledPath.ANY_DEPTH)));
      if (list(set, false, until, enter) != EnumerationStatus.DONE) {
        return;
      }
    }
    tallies.update(() -> outcomes.forEach((tally, all) -> tally.setSwept(all, false)));
  }

  private EnumerationStatus list(
      InputSet set, boolean patient, long until, Consumer<RunInput> sink) {
    if (!CompletedStructures.canBeMade(set.origin())) {
      return EnumerationStatus.NOT_PLAIN;
    }
    if (!patient && task.usageModel().filter(UsageChain::hasCycle).isPresent()) {
      return EnumerationStatus.TOO_LARGE;
    }
    // Larger sets of other inputs are swept, but linked structures can only be listed.
    boolean many = runs.areDirect() && runs.probes() > 0 && !runs.coding().isComplete();
    long most = (many ? MOST_DIRECT_RUNS : RealRuns.MOST_ENUMERATED) - listed;
    long persistence = patient ? Long.MAX_VALUE : ListingEnumerator.TRIAL_RUNS - wasted;
    List<Var> variables = Population.variablesOf(task.inputs(), set.region().conditions());
    long before = runs.decidingRuns();
    AtomicBoolean open = new AtomicBoolean(true);
    EnumerationStatus ending =
        Alarm.by(
            until,
            () ->
                new ListingEnumerator(runs, set, variables, most)
                    .run(
                        until,
                        persistence,
                        input -> {
                          // A lane that was left behind at the deadline may still come back with an
                          // input.
                          if (open.get()) {
                            sink.accept(input);
                          }
                        }));
    open.set(false);
    long made = runs.decidingRuns() - before;
    listed += made;

    wasted += ending == EnumerationStatus.DONE ? 0 : made;
    return ending;
  }

  /** Whether any input of a path has been entered. */
  public boolean hasTouched(LabelledPath path) {
    return touched.contains(path);
  }

  /** Whether some path has been entered only in part. */
  public boolean hasLeftParts() {
    return leftParts;
  }

  /** What kept the paths of each grey reason from being enumerated. */
  public Map<Outcome.Grey, EnumerationStatus> obstacles() {
    return obstacles;
  }

  public boolean ranOutOfTime() {
    return outOfTime;
  }
}
