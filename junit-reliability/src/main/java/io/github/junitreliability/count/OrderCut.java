package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.order.Poset;
import io.github.junitreliability.count.order.VariableComparison;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits identically distributed variables by a comparison of two, by extending their {@link Poset}
 * and without rebuilding any term. This is the inner loop of sorts and search trees.
 */
final class OrderCut {
  private OrderCut() {}

  /** Null unless the condition compares two inputs of one order, under their own distributions. */
  static @Nullable Cut withinOneGroup(ModelCounter counter, GroupMap groups, Cond condition) {
    VariableComparison comparison = VariableComparison.of(condition);
    Group group = comparison == null ? null : groups.get(comparison.left());
    Poset order = group == null ? null : group.order();
    if (comparison == null || group == null || order == null) {
      return null;
    }
    List<Var> variables = group.variables();
    return variables.contains(comparison.left()) && variables.contains(comparison.right())
        ? divide(counter, List.of(group), group.problem(), order, comparison, condition)
        : null;
  }

  /** Null unless the groups are orders on one distribution and the condition is a comparison. */
  static @Nullable Cut of(ModelCounter counter, List<Group> groups, Cond condition) {
    VariableComparison comparison = VariableComparison.of(condition);
    if (comparison == null
        || !comparison.left().distribution().equals(comparison.right().distribution())) {
      return null;
    }
    Poset order = groups.get(0).order();
    Problem problem = groups.get(0).problem();
    if (order != null && groups.size() == 2) {
      Poset other = groups.get(1).order();
      boolean fits = other != null && order.size() + other.size() <= Poset.MAX_SIZE;
      order = other != null && fits ? order.beside(other) : null;
      problem = Cut.join(groups);
    }
    return order == null ? null : divide(counter, groups, problem, order, comparison, condition);
  }

  private static Cut divide(
      ModelCounter counter,
      List<Group> groups,
      Problem problem,
      Poset order,
      VariableComparison comparison,
      Cond condition) {
    int a = problem.variables().indexOf(comparison.left());
    int b = problem.variables().indexOf(comparison.right());
    int possible = order.relation(a, b);
    int holding = possible & comparison.relation();
    Poset yes = holding == 0 ? null : holding == possible ? order : order.with(a, holding, b);
    if (yes == null) {
      return new Cut(null, Cut.WHOLE);
    }
    Poset no = holding == possible ? null : order.with(a, possible ^ holding, b);
    if (no == null) {
      return new Cut(Cut.WHOLE, null);
    }
    Group inside = new Group(problem.and(condition), yes);
    Group outside = new Group(problem.and(condition.not()), no);
    WeightFunction distribution = comparison.left().distribution();
    if (distribution.runs() > 1 || WeightFunctions.size(distribution) < order.size()) {
      return counted(counter, inside, outside, Cut.weightOf(counter, groups, ModelCounter.STEPS));
    }
    // With as many values as variables, any consistent order has solutions: counting can wait.
    double all = likelihood(order, a, possible, b, distribution);
    return new Cut(
        new Cut.Side(
            List.of(inside), StrictMath.log(likelihood(order, a, holding, b, distribution) / all)),
        new Cut.Side(
            List.of(outside),
            StrictMath.log(likelihood(order, a, possible ^ holding, b, distribution) / all)));
  }

  private static Cut counted(ModelCounter counter, Group inside, Group outside, Weight whole) {
    if (whole.isExact() && inside.weight(counter).isExact()) {
      outside.assume(whole.minus(inside.weight(counter)));
    }
    return new Cut(sideOf(counter, inside, whole), sideOf(counter, outside, whole));
  }

  private static Cut.@Nullable Side sideOf(ModelCounter counter, Group group, Weight whole) {
    Weight weight = group.weight(counter);
    return weight.isZero() ? null : new Cut.Side(List.of(group), weight.log() - whole.log());
  }

  /**
   * The relative likelihood of a relation, estimated from the numbers of variables known to be
   * below and above the two.
   */
  private static double likelihood(
      Poset order, int a, int relation, int b, WeightFunction distribution) {
    double less = Long.bitCount(order.above(a)) * Long.bitCount(order.below(b));
    double greater = Long.bitCount(order.below(a)) * Long.bitCount(order.above(b));
    return ((relation & Poset.LESS) != 0 ? less : 0)
        + ((relation & Poset.GREATER) != 0 ? greater : 0)
        + ((relation & Poset.EQUAL) != 0
            ? (less + greater) / WeightFunctions.size(distribution)
            : 0);
  }
}
