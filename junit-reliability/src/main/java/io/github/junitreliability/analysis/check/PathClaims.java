package io.github.junitreliability.analysis.check;

import io.github.junitreliability.analysis.realrun.Observation;
import io.github.junitreliability.analysis.tally.PathIndex;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.concrete.Ending;
import io.github.junitreliability.input.Draws;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the explorer's paths say of single inputs, for comparing that with real runs. */
final class PathClaims {
  /** A path, with its conditions at hand. */
  private record Entry(LabelledPath path, Outcome claim, List<Cond> conditions, List<Var> draws) {}

  private final Tallies tallies;
  private final List<Entry> entries = new ArrayList<>();
  private int read;

  PathClaims(Tallies tallies) {
    this.tallies = tallies;
  }

  /**
   * What every run of a path's inputs must end in; null if that is not known, or if it need not
   * end.
   */
  static @Nullable Outcome claimOf(LabelledPath path) {
    Outcome outcome = path.outcome();
    if (outcome instanceof Outcome.Scheduled scheduled) {
      return scheduled.every() instanceof Outcome.Success ? scheduled.every() : null;
    }
    return PathIndex.ends(outcome) ? outcome : null;
  }

  static boolean contradicts(Ending actual, Outcome claim) {
    return !(actual instanceof Ending.Unknown)
        && (actual instanceof Ending.Success != claim instanceof Outcome.Success
            || actual instanceof Ending.Rejected != claim instanceof Outcome.Rejected);
  }

  /** Takes in the paths that have been found since the last call, and returns how many it has. */
  int update() {
    List<LabelledPath> fresh =
        tallies.locked(
            () ->
                List.copyOf(tallies.index().paths().subList(read, tallies.index().paths().size())));
    read += fresh.size();
    for (LabelledPath path : fresh) {
      Outcome claim = claimOf(path);
      if (claim != null && path.origin().isPlain()) {
        List<Cond> conditions = path.region().conditions();
        List<Var> draws =
            conditions.stream()
                .flatMap(it -> it.variables().stream())
                .filter(it -> Draws.isDraw(it.name()))
                .distinct()
                .toList();
        entries.add(new Entry(path, claim, conditions, draws));
      }
    }
    return entries.size();
  }

  /** A path that holds a point, and the point with the draws that this path has made. */
  record Located(LabelledPath path, Valuation point) {}

  /** Finds a path for a point, whose draws may be missing and then take their simplest values. */
  @Nullable Located locate(Valuation point) {
    Substitution values = valuesOf(point);
    for (Entry entry : entries) {
      if (holds(entry, values)) {
        Map<Var, Long> draws = new HashMap<>();
        entry.draws.forEach(draw -> draws.put(draw, point.get(draw)));
        return new Located(entry.path, point.with(new Valuation(draws)));
      }
    }
    return null;
  }

  /** The claim that a run contradicts, among those from one number on; null if there is none. */
  @Nullable Outcome contradictedBy(Observation run, int from) {
    Substitution values = valuesOf(run.point());
    for (Entry entry : entries.subList(from, entries.size())) {
      if (contradicts(run.ending(), entry.claim)
          && run.point().values().keySet().containsAll(entry.draws)
          && holds(entry, values)) {
        return entry.claim;
      }
    }
    return null;
  }

  private static Substitution valuesOf(Valuation point) {
    return new Substitution(variable -> Term.of(point.get(variable)));
  }

  private static boolean holds(Entry entry, Substitution values) {
    for (Cond condition : entry.conditions) {
      if (!values.apply(condition).isTrue()) {
        return false;
      }
    }
    return true;
  }
}
