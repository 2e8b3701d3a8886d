package io.github.junitreliability.count.simplify;

import io.github.junitreliability.count.core.AtomCase;
import io.github.junitreliability.count.core.Cache;
import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Substitutions;
import io.github.junitreliability.count.enumerate.Enumeration;
import io.github.junitreliability.count.weights.IntervalSet;
import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the values of a condition's only variable for which it holds, where that is cheap. */
final class UnivariateSolver {
  private static final int MOST_ALTERNATIVES = 4;
  private static final int MOST_EXPANSIONS = 64;
  private static final long MOST_STEPS_TO_TABULATE = 100_000;

  private final Var variable;
  private final CountContext context;
  private final Map<Cond, IntervalSet> solved = new HashMap<>();
  private int expansions;

  private UnivariateSolver(Var variable, CountContext context) {
    this.variable = variable;
    this.context = context;
  }

  /**
   * Null if the solutions are not readily found; a congruence, for one, is better left as it is.
   */
  static @Nullable IntervalSet solve(Cond condition, CountContext context) {
    UnivariateSolver solver = new UnivariateSolver(condition.variables().get(0), context);
    IntervalSet solutions = solver.byStructure(condition);
    return solutions != null ? solutions : solver.byTable(condition);
  }

  private @Nullable IntervalSet byStructure(Cond condition) {
    IntervalSet solutions = solved.get(condition);
    if (solutions == null) {
      context.spend(2);
      solutions = condition instanceof Range range ? ofRange(range) : ofParts(condition);
      if (solutions != null) {
        solved.put(condition, solutions);
      }
    }
    return solutions;
  }

  private @Nullable IntervalSet ofParts(Cond condition) {
    boolean conjunction = condition instanceof All || condition.isTrue();
    IntervalSet result =
        conjunction ? IntervalSet.of(variable.lo(), variable.hi()) : IntervalSet.NONE;
    for (Node part : condition.children()) {
      IntervalSet solutions = byStructure((Cond) part);
      if (solutions == null) {
        return null;
      }
      result = conjunction ? result.intersect(solutions) : result.union(solutions);
    }
    return result;
  }

  private @Nullable IntervalSet ofRange(Range range) {
    if (range.form().asAtom() instanceof Var) {

      long lo = range.low().longValueExact();
      long hi = range.high().longValueExact();
      return range.inside()
          ? IntervalSet.of(lo, hi)
          : IntervalSet.of(variable.lo(), lo - 1).union(IntervalSet.of(hi + 1, variable.hi()));
    }
    for (Atom atom : range.form().children()) {
      if (!(atom instanceof Var)) {
        return expand(range, atom);
      }
    }
    return null;
  }

  private @Nullable IntervalSet expand(Range range, Atom atom) {
    boolean piecewise = atom instanceof Choice || atom instanceof Mod || atom instanceof Quotient;
    List<AtomCase> alternatives = piecewise ? AtomCase.of(atom, MOST_ALTERNATIVES) : null;
    if (alternatives == null || ++expansions > MOST_EXPANSIONS) {
      return null;
    }
    IntervalSet result = IntervalSet.NONE;
    for (AtomCase alternative : alternatives) {
      context.spend(4 * Substitutions.STEPS_PER_NODE);
      Cond there = Substitutions.replacing(atom, alternative.value()).apply(range);
      IntervalSet solutions = byStructure(alternative.guard().and(there));
      if (solutions == null) {
        return null;
      }
      result = result.union(solutions);
    }
    return result;
  }

  /** Tries every value, which suits a table lookup or floating point over a short range. */
  private @Nullable IntervalSet byTable(Cond condition) {
    Cache<IntervalSet> cache = context.caches().solutionSets();
    IntervalSet known = cache.get(condition.digest(), context.access());
    Problem problem = new Problem(List.of(variable), List.of(condition));
    if (known != null
        || problem.points() > MOST_STEPS_TO_TABULATE
        || problem.features().isPiecewiseLinear()) {
      return known;
    }
    Problem plain =
        problem.withDistributions(
            Map.of(variable, WeightFunction.uniform(variable.lo(), variable.hi())), context);
    Enumeration enumeration = Enumeration.within(plain, MOST_STEPS_TO_TABULATE);
    if (enumeration == null) {
      return null;
    }
    IntervalSet.Builder builder = new IntervalSet.Builder();
    Enumeration.Visitor visitor =
        lane -> {
          builder.add(enumeration.value(0, lane), enumeration.value(0, lane));
          return true;
        };
    if (!enumeration.forEach(visitor, context)) {
      return null;
    }
    IntervalSet solutions = builder.build();
    cache.put(condition.digest(), solutions, 2L * Long.BYTES * solutions.size(), context.access());
    return solutions;
  }
}
