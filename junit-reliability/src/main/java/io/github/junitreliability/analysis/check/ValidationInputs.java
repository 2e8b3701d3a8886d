package io.github.junitreliability.analysis.check;

import io.github.junitreliability.analysis.population.SeededChooser;
import io.github.junitreliability.analysis.tally.Tallies;
import io.github.junitreliability.input.Input;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.path.InputSet;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Origin;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.path.PathEvent;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the inputs that validate an exploration: one for each branch of the user's code that was
 * reached, then the corners of the first paths, then some at random. The choice is always the same.
 */
final class ValidationInputs {
  private static final long PURPOSE = 7;
  private static final int MOST_PATHS = 24;
  private static final int MOST_CORNER_VARIABLES = 3;
  private static final int RANDOM_INPUTS = 24;

  /**
   * An input to run.
   *
   * @param claim how it must end; null if it is only known to end
   * @param threaded whether it starts threads
   */
  record Case(Input input, @Nullable Outcome claim, boolean threaded) {}

  private final InputSpace space;
  private final Tallies tallies;
  private final PathClaims claims;
  private final boolean allEnd;
  private final SeededChooser random = new SeededChooser(PURPOSE);
  private final Set<Input> chosen = new HashSet<>();
  private final List<Valuation> points = new ArrayList<>();

  /** The flag says whether every valid input is known to return or to throw. */
  ValidationInputs(InputSpace space, Tallies tallies, PathClaims claims, boolean allEnd) {
    this.space = space;
    this.tallies = tallies;
    this.claims = claims;
    this.allEnd = allEnd;
  }

  /** Offers inputs that cover the branches, while they are taken. */
  void coverBranches(Predicate<Case> taker) {
    List<InputSet> branches = tallies.remarks().branches();
    // A late branch lies behind earlier ones, which its input then covers too.
    for (int i = branches.size() - 1; i >= 0; i--) {
      InputSet branch = branches.get(i);
      Cond reaches = Cond.all(branch.region().conditions());
      if (branch.origin().isPlain() && points.stream().anyMatch(point -> point.holds(reaches))) {
        continue;
      }
      Optional<Valuation> example = branch.region().example();
      if (example.isPresent() && !offerUnlocated(branch.origin(), example.get(), taker)) {
        return;
      }
    }
  }

  /** Offers inputs of the first paths, and others, while they are taken. */
  void sample(Predicate<Case> taker) {
    List<LabelledPath> paths =
        tallies.index().paths().stream()
            .filter(
                path ->
                    PathClaims.claimOf(path) != null
                        && (path.depth() != LabelledPath.ANY_DEPTH || path.origin().isPlain()))
            .sorted(
                Comparator.comparing(
                    path -> !(PathClaims.claimOf(path) instanceof Outcome.Success)))
            .limit(MOST_PATHS)
            .toList();
    Map<LabelledPath, Valuation> examples = new LinkedHashMap<>();
    for (LabelledPath path : paths) {
      Valuation example = path.region().example().orElse(null);
      if (example != null) {
        examples.put(path, example);
        if (!offer(path, atRandom().with(example), taker)) {
          return;
        }
      }
    }
    for (Map.Entry<LabelledPath, Valuation> each : examples.entrySet()) {
      for (Var variable : space.variables().stream().limit(MOST_CORNER_VARIABLES).toList()) {
        for (long value : each.getKey().region().extremesOf(variable)) {
          if (!offer(
              each.getKey(), each.getValue().with(new Valuation(Map.of(variable, value))), taker)) {
            return;
          }
        }
      }
    }
    Origin plain = Origin.plain(space);
    boolean allValid =
        Objects.requireNonNull(tallies.support()).stream()
            .allMatch(it -> it.origin().isPlain() && it.region().conditions().isEmpty());
    for (int i = 0; i < RANDOM_INPUTS && allValid; i++) {
      if (!offerUnlocated(plain, atRandom(), taker)) {
        return;
      }
    }
  }

  private Valuation atRandom() {
    Map<Var, Long> values = new HashMap<>();
    space
        .variables()
        .forEach(variable -> values.put(variable, random.choose(variable.distribution())));
    return new Valuation(values);
  }

  private boolean offerUnlocated(Origin origin, Valuation point, Predicate<Case> taker) {
    PathClaims.Located located = origin.isPlain() ? claims.locate(point) : null;
    if (located != null) {
      return offer(located.path(), located.point(), taker);
    }
    return !allEnd
        || offer(
            new Case(
                origin.inputAt(point),
                tallies.index().allSucceed() ? Outcome.SUCCESS : null,
                false),
            point,
            taker);
  }

  private boolean offer(LabelledPath path, Valuation point, Predicate<Case> taker) {
    boolean threaded = path.outcome() instanceof Outcome.Scheduled;
    return (threaded && tallies.remarks().has(PathEvent.Trait.UNRULY_THREADS))
        || offer(
            new Case(path.origin().inputAt(point), PathClaims.claimOf(path), threaded),
            point,
            taker);
  }

  private boolean offer(Case each, Valuation point, Predicate<Case> taker) {
    points.add(point);
    return !chosen.add(each.input) || taker.test(each);
  }
}
