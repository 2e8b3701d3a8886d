package io.github.junitreliability.analysis.tally;

import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.UsageContext;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The single inputs that real runs found to fail, under one profile. One adds its mass only while
 * it is certain that no path and no enumeration has counted it.
 */
final class FailingInputs {
  private static final class Entry {
    final FailingInput failing;

    /** The path that it lies on, if that is known. */
    @Nullable LabelledPath path;

    Entry(FailingInput failing) {
      this.failing = failing;
    }

    void locate(List<LabelledPath> paths) {
      Valuation point = failing.point();
      if (path == null && point != null) {
        Substitution values = new Substitution(variable -> Term.of(point.get(variable)));
        path =
            paths.stream().filter(each -> PathIndex.holds(each, values)).findFirst().orElse(null);
      }
    }
  }

  private final PathIndex index;
  private final boolean depthIsBounded;
  private final List<Entry> entries = new ArrayList<>();

  FailingInputs(PathIndex index, boolean depthIsBounded) {
    this.index = index;
    this.depthIsBounded = depthIsBounded;
  }

  void add(FailingInput failing) {
    if (entries.stream().noneMatch(entry -> entry.failing.input().equals(failing.input()))) {
      Entry entry = new Entry(failing);
      entry.locate(index.paths());
      entries.add(entry);
    }
  }

  /** Hears of a path that was found after some of the inputs. */
  void meet(LabelledPath path) {
    for (Entry entry : entries) {
      entry.locate(List.of(path));
    }
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  /** Those that no bound of the test's keeps grey, in the order in which they were added. */
  List<FailingInput> admitted() {
    return entries.stream().filter(this::isAdmitted).map(entry -> entry.failing).toList();
  }

  private boolean isAdmitted(Entry entry) {
    if (entry.path == null) {
      return !depthIsBounded;
    }
    return !(entry.path.outcome() instanceof Outcome.Grey grey) || grey.reason().yieldsToRealRuns();
  }

  /** The groups of the inputs that are in none of the given masses. */
  List<FailureTally> beside(KnownMasses known) {
    Map<FailureTally.Key, FailureTally> groups = new LinkedHashMap<>();
    for (Entry entry : entries) {
      // A failing path whose count gave up may have no mass at all.
      Outcome said = entry.path == null ? null : entry.path.outcome();
      boolean open =
          said == null || said instanceof Outcome.Grey || said instanceof Outcome.Failure;
      if (open
          && isAdmitted(entry)
          && known.failures().stream().noneMatch(group -> mayHold(group, entry))) {
        groups
            .computeIfAbsent(entry.failing.key(), FailureTally::new)
            .add(entry.failing.mass(), null, UsageContext.NONE);
      }
    }
    return List.copyOf(groups.values());
  }

  private boolean mayHold(FailureTally group, Entry entry) {
    FailureTally.Key theirs = group.key();
    FailureTally.Key own = entry.failing.key();
    if (Decimals.sign(group.ledger().total()) == 0) {
      return false;
    }
    if (entry.path != null
        && entry.path.outcome() instanceof Outcome.Failure said
        && theirs.isAlike(FailureTally.keyOf(said, theirs.source()))) {
      return true;
    }
    if (theirs.kind() != own.kind() || !theirs.exception().equals(own.exception())) {
      return false;
    }
    if (theirs.source() == FailureTally.Source.RUN) {
      return theirs.isAlike(own);
    }
    return entry.path == null && !(index.isComplete() && entry.failing.point() != null);
  }
}
