package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.analysis.Task;
import io.github.junitreliability.analysis.explain.Costs;
import io.github.junitreliability.analysis.realrun.EnumeratedInput;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.input.profile.Measure;
import io.github.junitreliability.input.profile.Profile;
import io.github.junitreliability.input.profile.Scenario;
import io.github.junitreliability.input.profile.ValidInputs;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.result.Depth;
import io.github.junitreliability.result.ExpectedCost;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Sample;
import io.github.junitreliability.result.ScenarioResult;
import io.github.junitreliability.result.TestId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The masses of one profile so far. Grey is whatever they leave of 1. */
public final class Tally {
  private final Task task;
  private final Profile profile;
  private final Ledger success = new Ledger();
  private final Ledger rejected = new Ledger();
  private final Map<FailureTally.Key, FailureTally> failures = new LinkedHashMap<>();
  private final MassSum enumerated = new MassSum();
  private final GreyTally greys = new GreyTally();
  private final Costs costs;
  private final Map<PathEvent.Event, MassSum> events = new LinkedHashMap<>();
  private final List<Note> notes = new ArrayList<>();
  private @Nullable Measure measure;
  private boolean countGaveUp;

  Tally(Task task, Profile profile) {
    this.task = task;
    this.profile = profile;
    this.costs = new Costs(task.requirements(), task.subject());
    profile.notes().forEach(text -> notes.add(new Note(false, text)));
  }

  void support(ValidInputs support) {
    measure = profile.measure(support);
  }

  public Measure measure() {
    return Objects.requireNonNull(measure, "the support comes before any decided path");
  }

  PathMass weigh(LabelledPath path) {
    return portion(measure().share(path.region()), path.weight(), path.depth());
  }

  private PathMass portion(Measure.Share share, BigFraction weight, int depth) {
    countGaveUp |= !share.mass().isExact();
    return PathMass.of(share, weight, depth);
  }

  public boolean countGaveUp() {
    return countGaveUp;
  }

  /** Adds a path with the given outcome, which is not {@link Outcome.Scheduled}. */
  void add(LabelledPath path, Outcome outcome, PathMass portion) {
    if (outcome instanceof Outcome.Success) {
      success.add(portion);
    } else if (outcome instanceof Outcome.Rejected) {
      rejected.add(portion);
    } else if (outcome instanceof Outcome.Failure failure) {
      boolean threaded =
          path.outcome() instanceof Outcome.Scheduled || !failure.interleaving().isEmpty();
      FailureTally.Source source =
          threaded ? FailureTally.Source.SCHEDULED : FailureTally.Source.EXPLORED;
      group(FailureTally.keyOf(failure, source))
          .add(
              portion, new FailureTally.Explored(path, failure, portion.mass()), failure.context());
      if (path.outcome() instanceof Outcome.Scheduled scheduled) {
        costs.allowForSchedules(failure, scheduled.graph(), portion.mass());
      }
    } else if (outcome instanceof Outcome.Grey grey) {
      greys.add(grey, portion.mass());
    }
  }

  /** Moves a piece of a grey path to the outcome that its real run had. */
  public void add(LabelledPath path, Outcome.Grey was, EnumeratedInput piece) {
    PathMass portion = portion(measure().share(piece.conditions()), piece.weight(), path.depth());
    greys.add(was, portion.mass().negate());
    Ending ending = piece.run().ending();
    if (ending instanceof Ending.Unknown unknown) {
      greys.add(unknown.reason(), unknown.at(), unknown.remedy(), portion.mass());
    } else if (ending instanceof Ending.Failure failure) {
      costs.meet(failure.thrown());
      FailureTally.Witness witness =
          new FailureTally.Ran(piece.conditions(), piece.run(), portion.mass());
      group(FailureTally.keyOf(failure)).add(portion, witness, UsageContext.NONE);
      enumerated.add(portion.mass());
    } else if (ending instanceof Ending.Success) {
      success.add(portion);
      enumerated.add(portion.mass());
    } else {
      rejected.add(portion);
    }
  }

  void add(PathEvent passage) {
    MassSum.add(
        events,
        passage.event(),
        PathMass.weigh(measure().mass(passage.region()), passage.weight()));
  }

  private FailureTally group(FailureTally.Key key) {
    return failures.computeIfAbsent(key, FailureTally::new);
  }

  /** Turns a group of failures grey. */
  public void retract(FailureTally.Key key, String reason, String remedy) {
    FailureTally group = failures.remove(key);
    if (group != null) {
      greys.add(reason, key.at(), remedy, group.ledger().total());
    }
  }

  public Totals totals() {
    return totals(Ledger::total);
  }

  /** The totals of one column of the ledgers, such as a scenario. */
  private Totals totals(Function<Ledger, BigFraction> column) {
    MassSum failure = new MassSum();
    failures.values().forEach(group -> failure.add(column.apply(group.ledger())));
    return new Totals(column.apply(success), failure.value(), column.apply(rejected));
  }

  /** The verdict by some exact masses, which have this tally's failures. */
  public Verdict verdict(Totals totals) {
    return task.requirements().verdict(totals.masses(), cost(totals, null), null);
  }

  public @Nullable ExpectedCost cost(Totals totals, @Nullable Sample sample) {
    return costs.areAsked() ? costs.expected(failures(), totals, sample) : null;
  }

  /** The groups that have any mass, heaviest first. */
  public List<FailureTally> failures() {
    return failures.values().stream()
        .filter(group -> Decimals.sign(group.ledger().total()) > 0)
        .sorted(Comparator.comparing((FailureTally group) -> group.ledger().total()).reversed())
        .toList();
  }

  public List<Depth> depths() {
    Set<Integer> depths = new TreeSet<>(success.depths());
    failures.values().forEach(group -> depths.addAll(group.ledger().depths()));
    Totals known = new Totals(BigFraction.ZERO, BigFraction.ZERO, rejected.total());
    List<Depth> rows = new ArrayList<>();
    for (int depth : depths) {
      Totals row = totals(ledger -> ledger.atDepth(depth));
      known = known.plus(new Totals(row.success(), row.failure(), BigFraction.ZERO));
      rows.add(new Depth(depth, known.masses()));
    }
    return rows;
  }

  /** Each scenario's probability is its share of what the assumptions keep. */
  public List<ScenarioResult> scenarios() {
    Totals all = totals();
    List<ScenarioResult> rows = new ArrayList<>();
    for (Scenario scenario : profile.scenarios()) {
      int index = rows.size();
      Totals given = totals(ledger -> ledger.givenScenario(index));
      BigFraction kept =
          scenario.probability().multiply(BigFraction.ONE.subtract(given.rejected()));
      rows.add(new ScenarioResult(scenario.text(), all.scale(kept), given.masses()));
    }
    return rows;
  }

  public TestId id() {
    return Task.idOf(task.id(), profile);
  }

  public BigFraction enumerated() {
    return enumerated.value();
  }

  public GreyTally greys() {
    return greys;
  }

  Map<PathEvent.Event, MassSum> events() {
    return events;
  }

  public List<Note> notes() {
    return notes;
  }
}
