package io.github.junitreliability.analysis;

import io.github.junitreliability.Verdict;
import io.github.junitreliability.analysis.fallback.Piece;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.input.Measure;
import io.github.junitreliability.input.Profile;
import io.github.junitreliability.input.Scenario;
import io.github.junitreliability.input.ValidInputs;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.Context;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.Passage;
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
final class Tally {
  private final Task task;
  private final Profile profile;
  private final Ledger success = new Ledger();
  private final Ledger rejected = new Ledger();
  private final Map<Failures.Key, Failures> failures = new LinkedHashMap<>();
  private final Sum enumerated = new Sum();
  private final Greys greys = new Greys();
  private final Costs costs;
  private final Map<Passage.Event, Sum> events = new LinkedHashMap<>();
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

  Measure measure() {
    return Objects.requireNonNull(measure, "the support comes before any decided path");
  }

  Portion weigh(LabelledPath path) {
    return portion(measure().share(path.region()), path.weight(), path.depth());
  }

  private Portion portion(Measure.Share share, BigFraction weight, int depth) {
    countGaveUp |= !share.mass().isExact();
    return Portion.of(share, weight, depth);
  }

  boolean countGaveUp() {
    return countGaveUp;
  }

  /** Adds a path with the given outcome, which is not {@link Outcome.Scheduled}. */
  void add(LabelledPath path, Outcome outcome, Portion portion) {
    if (outcome instanceof Outcome.Success) {
      success.add(portion);
    } else if (outcome instanceof Outcome.Rejected) {
      rejected.add(portion);
    } else if (outcome instanceof Outcome.Failure failure) {
      boolean threaded =
          path.outcome() instanceof Outcome.Scheduled || !failure.interleaving().isEmpty();
      Failures.Source source = threaded ? Failures.Source.SCHEDULED : Failures.Source.EXPLORED;
      group(Failures.keyOf(failure, source))
          .add(portion, new Failures.Explored(path, failure, portion.mass()), failure.context());
      if (path.outcome() instanceof Outcome.Scheduled scheduled) {
        costs.allowForSchedules(failure, scheduled.graph(), portion.mass());
      }
    } else if (outcome instanceof Outcome.Grey grey) {
      greys.add(grey, portion.mass());
    }
  }

  /** Moves a piece of a grey path to the outcome that its real run had. */
  void add(LabelledPath path, Outcome.Grey was, Piece piece) {
    Portion portion = portion(measure().share(piece.conditions()), piece.weight(), path.depth());
    greys.add(was, portion.mass().negate());
    Ending ending = piece.run().ending();
    if (ending instanceof Ending.Unknown unknown) {
      greys.add(unknown.reason(), unknown.at(), unknown.remedy(), portion.mass());
    } else if (ending instanceof Ending.Failure failure) {
      costs.meet(failure.thrown());
      Failures.Witness witness = new Failures.Ran(piece.conditions(), piece.run(), portion.mass());
      group(Failures.keyOf(failure)).add(portion, witness, Context.NONE);
      enumerated.add(portion.mass());
    } else if (ending instanceof Ending.Success) {
      success.add(portion);
      enumerated.add(portion.mass());
    } else {
      rejected.add(portion);
    }
  }

  void add(Passage passage) {
    Sum.add(
        events, passage.event(), Portion.weigh(measure().mass(passage.region()), passage.weight()));
  }

  private Failures group(Failures.Key key) {
    return failures.computeIfAbsent(key, Failures::new);
  }

  /** Turns a group of failures grey. */
  void retract(Failures.Key key, String reason, String remedy) {
    Failures group = failures.remove(key);
    if (group != null) {
      greys.add(reason, key.at(), remedy, group.ledger().total());
    }
  }

  Totals totals() {
    return totals(Ledger::total);
  }

  /** The totals of one column of the ledgers, such as a scenario. */
  private Totals totals(Function<Ledger, BigFraction> column) {
    Sum failure = new Sum();
    failures.values().forEach(group -> failure.add(column.apply(group.ledger())));
    return new Totals(column.apply(success), failure.value(), column.apply(rejected));
  }

  /** The verdict by some exact masses, which have this tally's failures. */
  Verdict verdict(Totals totals) {
    return task.requirements().verdict(totals.masses(), cost(totals, null), null);
  }

  @Nullable ExpectedCost cost(Totals totals, @Nullable Sample sample) {
    return costs.areAsked() ? costs.expected(failures(), totals, sample) : null;
  }

  /** The groups that have any mass, heaviest first. */
  List<Failures> failures() {
    return failures.values().stream()
        .filter(group -> Decimals.sign(group.ledger().total()) > 0)
        .sorted(Comparator.comparing((Failures group) -> group.ledger().total()).reversed())
        .toList();
  }

  List<Depth> depths() {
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
  List<ScenarioResult> scenarios() {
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

  TestId id() {
    return Task.idOf(task.id(), profile);
  }

  BigFraction enumerated() {
    return enumerated.value();
  }

  Greys greys() {
    return greys;
  }

  Map<Passage.Event, Sum> events() {
    return events;
  }

  List<Note> notes() {
    return notes;
  }
}
