package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Cache;
import io.github.junitreliability.count.core.CacheShare;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.ProblemFeatures;
import io.github.junitreliability.count.enumerate.Enumeration;
import io.github.junitreliability.count.interval.BatchEvaluator;
import io.github.junitreliability.count.simplify.BoundsPropagation;
import io.github.junitreliability.count.simplify.IndependentComponents;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Digest;
import io.github.junitreliability.term.Hasher;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Splits groups by filtering a {@link Listing} of their solutions, and caches the results. This is
 * chosen where there are few solutions and much non-linear arithmetic, as in loops that divide or
 * multiply their input.
 */
final class ListedCuts {
  private static final int MOST_SOLUTIONS = 1 << 22;

  /**
   * Up to this many solutions, one non-linear operation justifies a listing, whatever the weights.
   */
  private static final int FEW_SOLUTIONS = 1 << 16;

  private static final int MANY_OPERATIONS = 4;
  private static final int BYTES_PER_NODE = 300;
  private static final long MOST_STEPS = ModelCounter.STEPS / 4;

  /** Paths that differ only in other groups make the same cuts, and share their listings. */
  private final Cache<Cut> cuts;

  private final Cache<Listing> listings;

  ListedCuts(long memoryLimit) {
    cuts = CacheShare.LISTED_CUTS.of(memoryLimit);
    listings = CacheShare.LISTINGS.of(memoryLimit);
  }

  /** Null if the groups are better counted. The problem is the groups' problems joined. */
  @Nullable Cut of(List<Group> groups, Problem problem, Cond condition) {
    double size = 1;
    for (Group group : groups) {
      Listing own = group.listing();
      size *= own != null ? own.size() : group.problem().points();
    }
    boolean listed = groups.size() == 1 && groups.get(0).listing() != null;
    if (size > MOST_SOLUTIONS
        || Listing.bits(problem.variables()) > Integer.SIZE
        || !(listed || isWorthListing(problem, condition, size))
        || !isAffordable(problem, condition, size)) {
      return null;
    }
    List<Listing> parts = new ArrayList<>();
    for (Group group : groups) {
      Listing own = group.listing() != null ? group.listing() : list(group.problem());
      if (own == null) {
        return null;
      }
      parts.add(own);
    }
    Digest key = new Hasher('l').add(problem.orderedDigest()).add(condition.digest()).digest();
    Cut cut = cuts.get(key);
    if (cut == null) {
      cut = divide(Listing.product(parts, problem.variables()), problem, condition);
      // Each side has its own copy of the conditions, on its own restricted variables.
      long nodes = problem.and(condition).features().nodes().size();
      cuts.put(key, cut, bytes(problem, (long) size) + 2 * nodes * BYTES_PER_NODE);
    }
    return cut;
  }

  /** The memory of some solutions, and of the distributions that they keep alive. */
  private static long bytes(Problem problem, long solutions) {
    long bytes = solutions * Integer.BYTES;
    for (Var variable : problem.variables()) {
      bytes += variable.distribution().bytes() + variable.origin().distribution().bytes();
    }
    return bytes;
  }

  private static boolean isWorthListing(Problem problem, Cond condition, double size) {
    ProblemFeatures features = problem.and(condition).features();
    boolean many = features.operations().size() >= MANY_OPERATIONS;
    return size <= FEW_SOLUTIONS
        ? many || !features.isPiecewiseLinear()
        : many && problem.flatWeight() != null && !features.hasBitOperations();
  }

  private static boolean isAffordable(Problem problem, Cond condition, double size) {
    if (new ProblemFeatures(List.of(condition), Term.ZERO).nodes().size()
        > Enumeration.MOST_NODES) {
      return false;
    }
    if (size <= BatchEvaluator.LANES) {
      return true;
    }
    BatchEvaluator points = new BatchEvaluator(problem.variables());
    points.column(condition);
    return points.steps((long) size) <= MOST_STEPS;
  }

  private @Nullable Listing list(Problem problem) {
    Listing listing = listings.get(problem.orderedDigest());
    Enumeration enumeration = listing == null ? Enumeration.within(problem, MOST_STEPS) : null;
    if (enumeration != null) {
      listing = Listing.of(problem.variables(), enumeration, (int) problem.points());
      if (listing != null) {
        listings.put(problem.orderedDigest(), listing, bytes(problem, listing.size()));
      }
    }
    return listing;
  }

  private static Cut divide(Listing listing, Problem problem, Cond condition) {
    List<Listing> sides = listing.divide(problem.variables(), condition);
    Listing no = sides.get(0);
    Listing yes = sides.get(1);
    if (yes.size() == 0 || no.size() == 0) {
      return new Cut(yes.size() == 0 ? null : Cut.WHOLE, no.size() == 0 ? null : Cut.WHOLE);
    }
    double whole = listing.weight(problem).log();
    return new Cut(
        sideOf(yes, problem.and(condition), whole),
        sideOf(no, problem.and(condition.not()), whole));
  }

  private static Cut.Side sideOf(Listing listing, Problem problem, double logWhole) {
    Map<Var, WeightFunction> hulls = new HashMap<>();
    for (Var variable : problem.variables()) {
      WeightFunction hull = listing.hull(variable);
      if (hull.lo() != variable.lo() || hull.hi() != variable.hi()) {
        hulls.put(variable, hull);
      }
    }
    Problem narrowed = problem.withDistributions(hulls, new Budget(0));
    Cond all = Cond.all(narrowed.conditions());
    List<Problem> components =
        IndependentComponents.of(narrowed.with(BoundsPropagation.partsOf(all)));
    long varying = components.stream().filter(each -> each.points() > 1).count();
    List<Group> groups = new ArrayList<>();
    for (Problem component : components) {
      boolean keeps = varying == 1 && !component.conditions().isEmpty();
      groups.add(keeps ? Group.listed(component, listing) : Group.of(component));
    }
    return new Cut.Side(groups, listing.weight(problem).log() - logWhole);
  }
}
