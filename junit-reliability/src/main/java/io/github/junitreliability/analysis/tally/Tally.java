package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.concrete.Run;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.input.profile.Profile;
import io.github.junitreliability.input.profile.Scenario;
import io.github.junitreliability.input.profile.ValidInputs;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.type.OpaqueType;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Assumption;
import io.github.junitreliability.result.Depth;
import io.github.junitreliability.result.ExpectedCost;
import io.github.junitreliability.result.GreyReason;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.ScenarioResult;
import io.github.junitreliability.result.TestId;
import io.github.junitreliability.result.Undecided;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The masses of one profile so far. Grey is whatever they leave of 1. While the explorer runs,
 * callers hold the lock of the {@link Tallies}.
 */
public final class Tally {
  private final Task task;
  private final Profile profile;
  private final Costs costs;

  /** What the explorer found, and real runs of the inputs of its grey paths. */
  private OutcomeMasses paths;

  private final FailingInputs failingInputs;
  private final Map<PathEvent.Event, MassSum> events = new LinkedHashMap<>();
  private final List<Note> notes = new ArrayList<>();
  private final Outcome.@Nullable Grey unmet;
  private @Nullable OutcomeMasses swept;
  private boolean sweptOnlyGrey;

  /** The separate paths, once some that cover all inputs have replaced them. */
  private @Nullable OutcomeMasses separate;

  private volatile @Nullable Measure measure;
  private volatile boolean countGaveUp;

  Tally(Task task, Profile profile, PathIndex index) {
    this.task = task;
    this.profile = profile;
    this.costs = new Costs(task.requirements(), task.subject());
    this.paths = new OutcomeMasses(costs);
    this.failingInputs = new FailingInputs(index, task.maxDepth() < Integer.MAX_VALUE);
    List<Assumption> ofAll = task.subject().strict() ? assumesOfAll() : List.of();
    this.unmet =
        ofAll.isEmpty()
            ? null
            : new Outcome.Grey(Undecided.ASSUMED, ofAll.get(0).asReason(), null, UsageContext.NONE);
  }

  /** What all of the profile's mass rests on, whoever decides it. */
  public List<Assumption> assumesOfAll() {
    List<Assumption> all = new ArrayList<>(task.assumes());
    List<String> samples = new ArrayList<>(profile.assumptions());
    for (Parameter parameter : task.inputs().parameters()) {
      if (parameter.type() instanceof OpaqueType.Stimuli model) {
        samples.addAll(model.chain().assumptions());
      }
    }
    samples.forEach(phrase -> all.add(new Assumption(Assumption.Kind.SAMPLE, phrase, null)));
    for (String jar : task.agents()) {
      all.add(
          new Assumption(
              Assumption.Kind.OUTSIDE_STATE,
              "the agent " + jar + " changes nothing but what real runs have shown",
              null));
    }
    return all;
  }

  /** The outcome of all its inputs, if a strict analysis may not assume what they all rest on. */
  Outcome.@Nullable Grey unmet() {
    return unmet;
  }

  void support(ValidInputs support) {
    measure = profile.measure(support);
  }

  public Measure measure() {
    return Objects.requireNonNull(measure, "the support comes before any decided path");
  }

  PathMass weigh(LabelledPath path) {
    return weigh(measure().share(path.region()), path.weight(), path.depth());
  }

  /** The lower bound of a share. */
  public PathMass weigh(Measure.Share share, BigFraction weight, int depth) {
    if (!share.mass().isExact()) {
      countGaveUp = true;
    }
    return PathMass.of(share, weight, depth);
  }

  public boolean countGaveUp() {
    return countGaveUp;
  }

  /** Adds a path with the given outcome, which is not {@link Outcome.Scheduled}. */
  void add(LabelledPath path, Outcome outcome, PathMass mass) {
    if (outcome instanceof Outcome.Success) {
      paths.success.add(mass);
    } else if (outcome instanceof Outcome.Rejected) {
      paths.rejected.add(mass);
    } else if (outcome instanceof Outcome.Failure failure) {
      boolean threaded =
          path.outcome() instanceof Outcome.Scheduled || !failure.interleaving().isEmpty();
      FailureTally.Source source =
          threaded ? FailureTally.Source.SCHEDULED : FailureTally.Source.EXPLORED;
      paths
          .group(FailureTally.keyOf(failure, source))
          .add(mass, new FailureTally.Explored(path, failure, mass.mass()), failure.context());
      if (path.outcome() instanceof Outcome.Scheduled scheduled) {
        costs.allowForSchedules(failure, scheduled.graph(), mass.mass());
      }
    } else if (outcome instanceof Outcome.Grey grey) {
      paths.greys.add(grey, mass.mass());
    }
  }

  /** Forgets the paths so far, for some that cover all inputs. */
  void replacePaths(List<LabelledPath> whole, List<PathMass> masses) {
    OutcomeMasses earlier = paths;
    separate = earlier;
    paths = newOutcomes();
    countGaveUp = false;
    for (int i = 0; i < whole.size(); i++) {
      add(whole.get(i), whole.get(i).outcome(), masses.get(i));
      meet(whole.get(i));
    }
    paths.failures.forEach((key, group) -> group.includes(earlier.group(key)));
  }

  /**
   * Enters one input that was run, and returns its mass.
   *
   * @param depth that of the path that it lies on
   */
  public PathMass enter(OutcomeMasses into, RunInput input, int depth) {
    PathMass mass = weigh(measure().share(input.conditions()), input.weight(), depth);
    into.add(
        input.run().ending(),
        mass,
        new FailureTally.Ran(input.conditions(), input.run(), mass.mass()));
    return mass;
  }

  /** Moves one input of a grey path to the outcome that its real run had. */
  public void add(LabelledPath path, Outcome.Grey was, RunInput input) {
    if (unmet != null || separate != null) {
      return;
    }
    paths.greys.add(was, enter(paths, input, path.depth()).mass().negate());
  }

  /** An empty book for an enumeration. */
  public OutcomeMasses newOutcomes() {
    return new OutcomeMasses(costs);
  }

  /**
   * Takes what an enumeration has found so far, in place of what any had found before.
   *
   * @param onlyGrey whether all its inputs lie on grey paths, so that nothing else has counted them
   */
  public void setSwept(@Nullable OutcomeMasses outcomes, boolean onlyGrey) {
    swept = unmet == null ? outcomes : null;
    sweptOnlyGrey = onlyGrey;
  }

  public void add(FailingInput failing) {
    Run run = failing.run();
    if (run != null && run.ending() instanceof Ending.Failure failure) {
      costs.meet(failure.thrown());
    }
    if (unmet == null) {
      failingInputs.add(failing);
    }
  }

  void meet(LabelledPath path) {
    failingInputs.meet(path);
  }

  /** The single inputs that were found to fail, in the order found. */
  public List<FailingInput> failingInputs() {
    return failingInputs.admitted();
  }

  private KnownMasses known() {
    KnownMasses known = withSwept();
    KnownMasses all =
        failingInputs.isEmpty() ? known : known.withFailures(failingInputs.beside(known));
    return failingInputs.isEmpty() || Decimals.sign(all.totals().open()) >= 0 ? all : known;
  }

  private KnownMasses withSwept() {
    KnownMasses explored = KnownMasses.of(paths);
    if (swept == null || (separate != null && sweptOnlyGrey)) {
      return explored;
    }
    KnownMasses run = KnownMasses.of(swept);
    if (sweptOnlyGrey) {
      return explored.plus(run);
    }
    KnownMasses both = explored.overlapping(run);
    BigFraction open = both.totals().open();
    // The real JVM outranks the interpreter, but not where that saw more than one run can.
    return Decimals.sign(open) < 0
        ? run
        : open.compareTo(paths.greys.mass(reason -> !reason.yieldsToRealRuns())) < 0
            ? explored
            : both;
  }

  /** Whether the explorer's masses and those of an enumeration cannot both be right. */
  public boolean isContradicted() {
    return swept != null
        && !sweptOnlyGrey
        && Decimals.sign(KnownMasses.of(paths).overlapping(KnownMasses.of(swept)).totals().open())
            < 0;
  }

  public Totals totals() {
    return known().totals();
  }

  /** Whether the exact masses alone fail the test. */
  public boolean hasFailed() {
    Totals totals = totals();
    return task.requirements().verdict(totals.masses(), cost(totals, null), null) == Verdict.FAILED;
  }

  /** Whether the explorer has seen steps of a usage model, or calls of services. */
  public boolean hasEvents() {
    return !events.isEmpty();
  }

  /** Whether an enumeration of boxes has entered anything. */
  public boolean hasSwept() {
    return swept != null;
  }

  /** The totals of the paths alone. */
  public Totals explored() {
    return KnownMasses.of(paths).totals();
  }

  /** Whether some masses, which have this tally's failures, leave nothing to ask for. */
  public boolean isSettledBy(Totals totals, @Nullable Sample sample) {
    return task.requirements().isSettled(totals.masses(), cost(totals, sample), sample);
  }

  public @Nullable ExpectedCost cost(Totals totals, @Nullable Sample sample) {
    return costs.areAsked() ? costs.expected(failures(), totals, sample) : null;
  }

  /** The groups that have any mass, heaviest first. */
  public List<FailureTally> failures() {
    return heaviestFirst(known().failures());
  }

  /** Those of the paths, whether or not an enumeration has found more since. */
  public List<FailureTally> exploredFailures() {
    return heaviestFirst(paths.failures.values());
  }

  private static List<FailureTally> heaviestFirst(Collection<FailureTally> groups) {
    return groups.stream()
        .filter(group -> Decimals.sign(group.ledger().total()) > 0)
        .sorted(Comparator.comparing((FailureTally group) -> group.ledger().total()).reversed())
        .toList();
  }

  /**
   * The depths of the separate paths. An enumeration of boxes knows none, nor does a joint search.
   */
  public List<Depth> depths() {
    OutcomeMasses known = separate != null ? separate : paths;
    KnownMasses explored = KnownMasses.of(known);
    Set<Integer> depths = new TreeSet<>(known.success.depths());
    explored.failures().forEach(group -> depths.addAll(group.ledger().depths()));
    Totals sum = new Totals(BigFraction.ZERO, BigFraction.ZERO, totals().rejected());
    List<Depth> rows = new ArrayList<>();
    for (int depth : isContradicted() ? Set.<Integer>of() : depths) {
      Totals row = explored.totals(ledger -> ledger.atDepth(depth));
      sum = sum.plus(new Totals(row.success(), row.failure(), BigFraction.ZERO));
      rows.add(new Depth(depth, sum.masses()));
    }
    return rows;
  }

  /** Each scenario's probability is its share of what the assumptions keep. */
  public List<ScenarioResult> scenarios() {
    KnownMasses known = known();
    Totals all = known.totals();
    List<ScenarioResult> rows = new ArrayList<>();
    for (Scenario scenario : profile.scenarios()) {
      int index = rows.size();
      Totals given = known.totals(ledger -> ledger.givenScenario(index));
      BigFraction kept =
          scenario.probability().multiply(BigFraction.ONE.subtract(given.rejected()));
      rows.add(new ScenarioResult(scenario.text(), all.scale(kept), given.masses()));
    }
    return rows;
  }

  public TestId id() {
    return Task.idOf(task.id(), profile);
  }

  /** The success and failure that only real runs decided. */
  public BigFraction enumerated() {
    Totals all = totals();
    Totals explored = explored();
    BigFraction symbolic =
        isContradicted()
            ? BigFraction.ZERO
            : explored.success().add(explored.failure()).subtract(paths.enumerated.value());
    return all.success().add(all.failure()).subtract(symbolic);
  }

  /** The grey mass that a sample could stand for. */
  public BigFraction sampleable() {
    if (unmet != null) {
      return BigFraction.ZERO;
    }
    BigFraction beyond =
        paths.greys.mass(reason -> !reason.canBeSampled()).add(paths.beyondSampling.value());
    if (swept != null) {
      BigFraction run = swept.beyondSampling.value();
      beyond = sweptOnlyGrey ? beyond.add(run) : Collections.max(List.of(beyond, run));
    }
    return Collections.max(List.of(BigFraction.ZERO, totals().open().subtract(beyond)));
  }

  /** Why the explorer's paths are grey. */
  public GreyTally greys() {
    return paths.greys;
  }

  /** The reasons for all that is grey, heaviest first. */
  public List<GreyReason> greyReasons(
      Function<Outcome.Grey, GreyTally.Explanation> remedies, GreyTally.Explanation rest) {
    return paths.greys.reasons(totals(), swept == null ? null : swept.greys, remedies, rest);
  }

  Map<PathEvent.Event, MassSum> events() {
    return events;
  }

  public Profile profile() {
    return profile;
  }

  /** What has come up during the analysis. */
  public List<Note> notes() {
    return notes;
  }
}
