package io.github.junitreliability.analysis.explain;

import io.github.junitreliability.analysis.tally.Hull;
import io.github.junitreliability.count.Region;
import io.github.junitreliability.term.Atom;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Finds the range of each variable within some conjunctions of conditions. */
final class Hulls {
  private Hulls() {}

  /** By the bounds that some conjunctions state. */
  static Hull stated(List<List<Cond>> parts) {
    Set<Var> variables = new LinkedHashSet<>();
    parts.forEach(part -> part.forEach(condition -> variables.addAll(condition.variables())));
    Hull hull = new Hull();
    for (List<Cond> part : parts) {
      Map<Atom, Range> bounds = new HashMap<>();
      for (Cond condition : part) {
        if (condition instanceof Range range
            && range.inside()
            && range.form().asAtom() instanceof Var bounded) {
          bounds.put(bounded, range);
        }
      }
      for (Var variable : variables) {
        Range range = bounds.get(variable);
        hull.include(
            variable,
            range == null ? variable.lo() : range.low().longValue(),
            range == null ? variable.hi() : range.high().longValue());
      }
    }
    return hull;
  }

  /** By counting. */
  static Hull tight(List<List<Cond>> parts, Set<Var> variables) {
    Hull hull = new Hull();
    for (List<Cond> part : parts) {
      Region region = Objects.requireNonNullElse(Region.all().andAll(part), Region.all());
      for (Var variable : variables) {
        hull.include(variable, end(region, variable, true), end(region, variable, false));
      }
    }
    return hull;
  }

  /** A bound on a variable within a region, which is tight unless the time runs out. */
  private static long end(Region region, Var variable, boolean lowest) {
    long lo = variable.lo();
    long hi = variable.hi();
    for (boolean first = true; lo < hi && !Thread.currentThread().isInterrupted(); first = false) {
      // The bound of the domain is the likeliest.
      long split = !first ? (lo >> 1) + (hi >> 1) + (lo & hi & 1) : lowest ? lo : hi - 1;
      Cond below = variable.term().le(Term.of(split));
      if ((region.and(lowest ? below : below.not()) != null) == lowest) {
        hi = split;
      } else {
        lo = split + 1;
      }
    }
    return lowest ? lo : hi;
  }
}
