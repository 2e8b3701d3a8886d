package io.github.junitreliability.analysis.explain;

import io.github.junitreliability.count.Region;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.input.InputSpace;
import io.github.junitreliability.input.Parameter;
import io.github.junitreliability.input.syntax.Decimals;
import io.github.junitreliability.input.type.InputType;
import io.github.junitreliability.input.type.SelectingType;
import io.github.junitreliability.input.type.SequenceType;
import io.github.junitreliability.term.All;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Describes the paths of one failure by few, wide conditions that do not overlap. A conjunct is
 * dropped if all the inputs that it excludes fail in the same way.
 */
final class Generaliser {
  private static final int MOST_CONDITIONS = 5;
  private static final int MOST_CONJUNCTS = 24;

  private final List<List<Cond>> paths;

  /** For each length or other selector, the variables that mean nothing unless it says so. */
  private final Map<Var, Set<Var>> selected = new HashMap<>();

  private final Set<Var> lengths = new HashSet<>();
  private final List<List<Cond>> found = new ArrayList<>();

  /**
   * @param paths disjoint, and heaviest first
   */
  Generaliser(InputSpace inputs, List<List<Cond>> paths) {
    this.paths = paths;
    for (Parameter parameter : inputs.parameters()) {
      InputType.walk(List.of(parameter.type()), InputType::parts, this::noteSelector);
    }
  }

  private void noteSelector(InputType type) {
    if (type instanceof SelectingType selecting) {
      Var selector = selecting.selector().variable();
      Set<Var> below = selected.computeIfAbsent(selector, unused -> new HashSet<>());
      InputType.scalarsOf(selecting.selectable()).forEach(scalar -> below.add(scalar.variable()));
      if (type instanceof SequenceType) {
        lengths.add(selector);
      }
    }
  }

  /** Conditions within the paths. They cover them all unless that would take more than five. */
  List<List<Cond>> conditions() {
    for (List<Cond> path : paths) {
      for (List<Cond> rest = undescribed(conjuncts(path), 0);
          rest != null;
          rest = undescribed(conjuncts(path), 0)) {
        if (found.size() == MOST_CONDITIONS || Thread.currentThread().isInterrupted()) {
          return found;
        }
        found.add(widened(rest));
      }
    }
    return found;
  }

  /** Each bound of a variable stands alone, and those of selectors come first. */
  private List<Cond> conjuncts(List<Cond> conditions) {
    Set<Cond> all = new LinkedHashSet<>();
    for (Cond condition : conditions) {
      for (Cond part : condition instanceof All both ? both.parts() : List.of(condition)) {
        if (part instanceof Range range && range.inside() && range.form().asAtom() instanceof Var) {
          all.add(range.form().ge(Term.of(range.low())));
          all.add(range.form().le(Term.of(range.high())));
        } else {
          all.add(part);
        }
      }
    }
    all.remove(Cond.TRUE);
    return all.stream().sorted(Comparator.comparing(each -> !isOnSelector(each))).toList();
  }

  private boolean isOnSelector(Cond condition) {
    return condition.variables().stream().anyMatch(selected::containsKey);
  }

  /** A part of some inputs that none of the conditions from a position on has; null if none. */
  private @Nullable List<Cond> undescribed(List<Cond> inputs, int from) {
    Region region = Region.all().andAll(inputs);
    if (region == null || Thread.currentThread().isInterrupted()) {
      return null;
    }
    if (from == found.size()) {
      return inputs;
    }
    if (region.andAll(found.get(from)) == null) {
      return undescribed(inputs, from + 1);
    }
    List<Cond> inside = inputs;
    for (Cond conjunct : found.get(from)) {
      List<Cond> rest = undescribed(with(inside, conjunct.not()), from + 1);
      if (rest != null) {
        return rest;
      }
      inside = with(inside, conjunct);
    }
    return null;
  }

  private List<Cond> with(List<Cond> conditions, Cond more) {
    return conjuncts(Stream.concat(conditions.stream(), Stream.of(more)).toList());
  }

  /** Tries the longest conjuncts first, and those on selectors last. */
  private List<Cond> widened(List<Cond> conditions) {
    List<Cond> kept = new ArrayList<>(conditions);
    List<Cond> candidates =
        new ArrayList<>(conditions.size() > MOST_CONJUNCTS ? List.of() : conditions);
    candidates.sort(
        Comparator.comparing(this::isOnSelector).thenComparingInt(each -> -each.bulk()));
    for (Cond conjunct : candidates) {
      List<Cond> others = new ArrayList<>(kept);
      others.remove(conjunct);
      if (!givesMeaning(conjunct, others) && failsAlike(with(others, conjunct.not()))) {
        kept = others;
      }
    }
    return kept;
  }

  /** Whether it says that an element or an alternative exists, of which the others speak. */
  private boolean givesMeaning(Cond conjunct, List<Cond> others) {
    for (Var variable : conjunct.variables()) {
      Set<Var> below = selected.getOrDefault(variable, Set.of());
      boolean isUpperBound =
          lengths.contains(variable)
              && conjunct instanceof Range range
              && range.inside()
              && range.form().asAtom() instanceof Var
              && range.low().equals(variable.min());
      if (!isUpperBound
          && others.stream().anyMatch(other -> !Collections.disjoint(other.variables(), below))) {
        return true;
      }
    }
    return false;
  }

  /** Whether some inputs are shown to lie on the paths, and in no condition so far. */
  private boolean failsAlike(List<Cond> inputs) {
    Region region = Region.all().andAll(inputs);
    if (region == null) {
      return true;
    }
    Valuation example = region.example().orElse(null);
    if (example == null
        || !region.mass().isExact()
        || paths.stream().noneMatch(path -> example.holds(Cond.all(path)))
        || found.stream().anyMatch(other -> region.andAll(other) != null)) {
      return false;
    }
    BigFraction left = region.mass().lower();
    for (int i = 0; i < paths.size() && Decimals.sign(left) > 0; i++) {
      Region part = Thread.currentThread().isInterrupted() ? null : region.andAll(paths.get(i));
      left = part == null ? left : left.subtract(part.mass().lower());
    }
    return Decimals.sign(left) == 0;
  }
}
