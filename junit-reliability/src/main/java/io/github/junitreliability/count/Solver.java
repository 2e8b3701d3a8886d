package io.github.junitreliability.count;

import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Law;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the values of a condition's only variable for which it holds, where that is cheap. */
final class Solver {
  private static final int MOST_ALTERNATIVES = 4;
  private static final int MOST_EXPANSIONS = 64;
  private static final long MOST_STEPS_TO_TABULATE = 100_000;

  private static final Cache<Intervals> TABULATED = new Cache<>(1 << 20);

  private final Var variable;
  private final Budget budget;
  private final Map<Cond, Intervals> solved = new HashMap<>();
  private int expansions;

  private Solver(Var variable, Budget budget) {
    this.variable = variable;
    this.budget = budget;
  }

  /**
   * Null if the solutions are not readily found; a congruence, for one, is better left as it is.
   */
  static @Nullable Intervals solve(Cond condition, Budget budget) {
    Solver solver = new Solver(condition.variables().get(0), budget);
    Intervals solutions = solver.byStructure(condition);
    return solutions != null ? solutions : solver.byTable(condition);
  }

  private @Nullable Intervals byStructure(Cond condition) {
    Intervals solutions = solved.get(condition);
    if (solutions == null) {
      budget.spend(2);
      solutions = condition instanceof Range range ? ofRange(range) : ofParts(condition);
      if (solutions != null) {
        solved.put(condition, solutions);
      }
    }
    return solutions;
  }

  private @Nullable Intervals ofParts(Cond condition) {
    boolean conjunction = condition instanceof All || condition.isTrue();
    Intervals result = conjunction ? Intervals.of(variable.lo(), variable.hi()) : Intervals.NONE;
    for (Node part : condition.children()) {
      Intervals solutions = byStructure((Cond) part);
      if (solutions == null) {
        return null;
      }
      result = conjunction ? result.intersect(solutions) : result.union(solutions);
    }
    return result;
  }

  private @Nullable Intervals ofRange(Range range) {
    if (range.form().asAtom() instanceof Var) {

      long lo = range.low().longValueExact();
      long hi = range.high().longValueExact();
      return range.inside()
          ? Intervals.of(lo, hi)
          : Intervals.of(variable.lo(), lo - 1).union(Intervals.of(hi + 1, variable.hi()));
    }
    for (Atom atom : range.form().children()) {
      if (!(atom instanceof Var)) {
        return expand(range, atom);
      }
    }
    return null;
  }

  private @Nullable Intervals expand(Range range, Atom atom) {
    boolean piecewise = atom instanceof Choice || atom instanceof Mod || atom instanceof Quotient;
    List<Alternative> alternatives = piecewise ? Alternative.of(atom, MOST_ALTERNATIVES) : null;
    if (alternatives == null || ++expansions > MOST_EXPANSIONS) {
      return null;
    }
    Intervals result = Intervals.NONE;
    for (Alternative alternative : alternatives) {
      budget.spend(4 * Substitutions.STEPS_PER_NODE);
      Cond there = Substitutions.replacing(atom, alternative.value()).apply(range);
      Intervals solutions = byStructure(alternative.guard().and(there));
      if (solutions == null) {
        return null;
      }
      result = result.union(solutions);
    }
    return result;
  }

  /** Tries every value, for a character table or floating point over a short range. */
  private @Nullable Intervals byTable(Cond condition) {
    Intervals known = TABULATED.get(condition.digest(), budget);
    Problem problem = new Problem(List.of(variable), List.of(condition));
    if (known != null
        || problem.points() > MOST_STEPS_TO_TABULATE
        || problem.survey().isPiecewiseLinear()) {
      return known;
    }
    Problem plain =
        problem.withLaws(Map.of(variable, Law.uniform(variable.lo(), variable.hi())), budget);
    Enumeration enumeration = Enumeration.within(plain, MOST_STEPS_TO_TABULATE);
    if (enumeration == null) {
      return null;
    }
    Intervals.Builder builder = new Intervals.Builder();
    Enumeration.Visitor visitor =
        lane -> {
          builder.add(enumeration.value(0, lane), enumeration.value(0, lane));
          return true;
        };
    if (!enumeration.forEach(visitor, budget)) {
      return null;
    }
    Intervals solutions = builder.build();
    TABULATED.put(condition.digest(), solutions, 2L * Long.BYTES * solutions.size(), budget);
    return solutions;
  }
}
