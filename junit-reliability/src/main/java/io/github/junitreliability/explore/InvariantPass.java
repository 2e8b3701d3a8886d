package io.github.junitreliability.explore;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.explore.harness.Driver;
import io.github.junitreliability.explore.state.PathConstraints;
import io.github.junitreliability.explore.state.Program;
import io.github.junitreliability.explore.structures.StructureChoices;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.syntax.ConfigurationException;
import io.github.junitreliability.path.Explorer;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Origin;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.PathSink;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs the invariants and the profiles' predicates on every input, before the test does. The masses
 * are ratios to what this finds, so it must finish for any of them to be known.
 */
final class InvariantPass implements PathSink {
  /** After so many instructions, it looks for a failure among small structures. */
  private static final long PATIENCE = 2_000_000;

  private final Search.Bound bound;
  private final Program program;
  private final Program unbounded;
  private final PathSink outer;
  private final List<Driver> steps;
  private List<PathConstraints> starts;
  private @Nullable Outcome grey;
  private Runnable betweenRounds = () -> {};
  private @Nullable List<LabelledPath> failures;
  private boolean settled;

  InvariantPass(Program program, PathSink outer, Search.Bound bound) {
    this.bound = bound;
    this.outer = outer;
    this.program = program;
    // Decisions made here are not the test's, so its bound on them does not apply.
    this.unbounded = program.withoutMaxDepth();
    this.steps = Driver.ofInvariants(unbounded);
    this.starts = List.of(PathConstraints.start(unbounded));
  }

  /** Whether there is nothing to run, so that every input is valid. */
  boolean isEmpty() {
    return steps.isEmpty();
  }

  Explorer.Ending explore(WorkerPool workers) {
    Explorer.Ending ending = Explorer.Ending.COMPLETE;
    for (int i = 0; i < steps.size() && ending == Explorer.Ending.COMPLETE && grey == null; i++) {
      Search search = new Search(unbounded, steps.get(i), this, workers, bound);
      betweenRounds = () -> lookForFailures(search, workers);
      ending = search.run(starts);
      if (ending == Explorer.Ending.COMPLETE) {
        starts = gather(search.ready(), i + 1 < steps.size() ? unbounded : program);
      }
    }
    if (ending != Explorer.Ending.COMPLETE && (grey == null || ending != Explorer.Ending.SETTLED)) {
      String detail = "has more inputs than its invariants and predicates could be run on";
      grey = new Outcome.Grey(Undecided.UNEXPLORED, detail, null, UsageContext.NONE);
    }
    return ending;
  }

  private void lookForFailures(Search search, WorkerPool workers) {
    if (failures == null
        && search.work() > PATIENCE
        && bound.equals(Search.Bound.NONE)
        && !program.structures().isEmpty()) {
      failures =
          outer.wouldBeSettledBy(new BigFraction(1, 2))
              ? SmallStructures.failures(program, outer, workers)
              : List.of();
      BigFraction mass =
          failures.stream()
              .map(path -> path.region().mass().lower().multiply(path.weight()))
              .reduce(BigFraction.ZERO, BigFraction::add);
      settled = outer.wouldBeSettledBy(mass);
      if (settled) {
        workers.end(Explorer.Ending.SETTLED);
      }
    }
  }

  /** The failing paths that ended the pass early, each weighed as a share of all structures. */
  List<LabelledPath> decisiveFailures() {
    return settled ? Objects.requireNonNull(failures) : List.of();
  }

  /** Structures under the same conditions on their values start the next step together. */
  private static List<PathConstraints> gather(List<PathConstraints> valid, Program next) {
    Map<List<Cond>, List<PathConstraints>> alike = new LinkedHashMap<>();
    List<PathConstraints> group = List.of();
    for (PathConstraints each : valid) {
      if (group.isEmpty() || group.get(0).region() != each.region()) {
        group = alike.computeIfAbsent(each.region().conditions(), unused -> new ArrayList<>());
      }
      group.add(each);
    }
    List<PathConstraints> gathered = new ArrayList<>();
    for (List<PathConstraints> trails : alike.values()) {
      List<StructureChoices> members = new ArrayList<>();
      trails.forEach(constraints -> members.add(constraints.structures()));
      StructureChoices structures = StructureChoices.anyOf(members);
      gathered.add(new PathConstraints(next, trails.get(0).region(), 0, structures, null));
    }
    return gathered;
  }

  /** The one grey path that stands for all inputs, if the invariant pass could not finish. */
  @Nullable LabelledPath obstacle() {
    if (grey == null) {
      return null;
    }
    Origin unknown = Origin.plain(program.subject().inputs()).notPlain();
    return new LabelledPath(Region.all(), BigFraction.ONE, grey, 0, unknown);
  }

  List<PathConstraints> starts() {
    return starts;
  }

  List<InputSet> support() {
    return starts.stream().map(start -> start.label(Outcome.SUCCESS).inputs()).toList();
  }

  @Override
  public void accept(LabelledPath path) {
    Outcome outcome =
        path.outcome() instanceof Outcome.Scheduled scheduled ? scheduled.every() : path.outcome();
    if (outcome instanceof Outcome.Failure failure) {
      Input input = path.origin().inputAt(path.region().example().orElse(new Valuation(Map.of())));
      throw new ConfigurationException(
          "an invariant or a predicate %s%s for %s. It must return for every input, so make it check for that case first."
              .formatted(
                  failure.exception().isEmpty() ? "never ends" : "throws " + failure.exception(),
                  failure.at() == null ? "" : " at " + failure.at(),
                  input));
    }
    if (grey == null && outcome instanceof Outcome.Grey) {
      grey = outcome;
    }
  }

  @Override
  public void support(List<InputSet> valid) {
    throw new IllegalStateException("the invariant pass finds the support");
  }

  @Override
  public void pass(PathEvent event) {
    if (event.event() instanceof PathEvent.Remark) {
      outer.pass(event);
      return;
    }
    throw new ConfigurationException(
        "an invariant or a predicate reads a usage model. Keep it to the parameters' values.");
  }

  @Override
  public double priority(Region region) {
    return region.logMass();
  }

  @Override
  public boolean settled() {
    betweenRounds.run();
    return grey != null;
  }
}
