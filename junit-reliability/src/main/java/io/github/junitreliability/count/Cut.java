package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Logarithm;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.simplify.BoundsPropagation;
import io.github.junitreliability.count.simplify.IndependentComponents;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Any;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of splitting some {@link Group}s of variables by a branch condition. The easier side
 * is counted, and the other is found by subtraction.
 *
 * @param yes the side where the condition holds; null if it has no weight
 * @param no the side where it does not; likewise
 */
record Cut(@Nullable Side yes, @Nullable Side no) {
  /** Once counting has given up on a group, it is likely to again, so it is given less. */
  private static final long STEPS_AFTER_GIVING_UP = ModelCounter.STEPS / 32;

  /** A side that has all of the weight, and leaves the groups as they are. */
  static final Side WHOLE = new Side(List.of(), 0);

  /**
   * One side of a cut.
   *
   * @param groups those that replace the divided groups
   * @param logShare the logarithm of this side's share of the divided groups' weight
   */
  record Side(List<Group> groups, double logShare) {}

  /** Divides the groups of the condition's variables; it may leave out {@code no} unless both. */
  static Cut of(ModelCounter counter, List<Group> groups, Cond condition, boolean both) {
    if (condition instanceof Range range
        && range.form().asAtom() instanceof Var variable
        && groups.get(0).isFree()
        && (range.lo() == null) != (range.hi() == null)
        && !variable.min().equals(range.lo())) {
      return ofBound(variable, range);
    }
    Cut cut = OrderCut.of(counter, groups, condition);
    return cut != null ? cut : byCounting(counter, groups, condition, both);
  }

  private static Cut ofBound(Var variable, Range bound) {
    WeightFunction distribution = variable.distribution();
    boolean upTo = bound.lo() == null;
    long last = upTo ? bound.high().longValue() : bound.low().longValue() - 1;
    double whole = Logarithm.of(WeightFunctions.total(distribution));
    Side below = sideOf(variable, distribution.lo(), last, whole);
    Side above = sideOf(variable, last + 1, distribution.hi(), whole);
    return upTo ? new Cut(below, above) : new Cut(above, below);
  }

  private static @Nullable Side sideOf(Var variable, long lo, long hi, double logWhole) {
    Weight weight = Weight.exactly(variable.distribution().weight(lo, hi));
    if (weight.isZero()) {
      return null;
    }
    Group group = Group.of(variable.withDistribution(variable.distribution().restrict(lo, hi)));
    group.assume(weight);
    return new Side(List.of(group), weight.log() - logWhole);
  }

  private static Cut byCounting(
      ModelCounter counter, List<Group> groups, Cond condition, boolean both) {
    Problem problem = join(groups);
    if (problem.conditions().contains(condition)) {
      return new Cut(WHOLE, null);
    }
    Cut listed = counter.listedCuts().of(groups, problem, condition);
    if (listed != null) {
      return listed;
    }
    Weight whole = weightOf(counter, groups, ModelCounter.STEPS);
    long steps = whole.isExact() ? ModelCounter.STEPS : STEPS_AFTER_GIVING_UP;
    List<Group> yes = regroup(counter, problem.and(condition));
    if (yes == null) {
      return new Cut(null, WHOLE);
    }
    if (!both) {
      return new Cut(sideOf(yes, weightOf(counter, yes, steps), whole, problem), null);
    }
    List<Group> no = regroup(counter, problem.and(condition.not()));
    if (no == null) {
      return new Cut(WHOLE, null);
    }
    boolean yesFirst = isEasier(condition, join(yes).points() / join(no).points());
    Weight first = weightOf(counter, yesFirst ? yes : no, steps);
    Weight second = remainder(counter, yesFirst ? no : yes, whole, first, steps);
    return new Cut(
        sideOf(yes, yesFirst ? first : second, whole, problem),
        sideOf(no, yesFirst ? second : first, whole, problem));
  }

  /**
   * Whether a condition is easier to count than its negation, given the ratio of the sizes of their
   * domains.
   */
  private static boolean isEasier(Cond condition, double ratio) {
    if (ratio < 0.5 || ratio > 2) {
      return ratio < 1;
    }
    if (condition instanceof Range range) {
      boolean leavesOneValue =
          range
              .high()
              .subtract(range.low())
              .add(BigInteger.ONE)
              .equals(range.form().max().subtract(range.form().min()));
      return range.inside() && !leavesOneValue;
    }
    return !(condition instanceof Any any) || any.disjoint();
  }

  /**
   * The weight of the second side, by subtraction. If only one of its groups has conditions, that
   * group's weight follows too, and is cached.
   */
  private static Weight remainder(
      ModelCounter counter, List<Group> side, Weight whole, Weight first, long steps) {
    Weight rest = whole.minus(first);
    if (!whole.isExact()) {
      return rest.intersect(weightOf(counter, side, steps));
    }
    List<Group> constrained = new ArrayList<>();
    BigInteger free = BigInteger.ONE;
    for (Group group : side) {
      if (group.isFree()) {
        free = free.multiply(group.weight(counter).lower());
      } else {
        constrained.add(group);
      }
    }
    if (constrained.isEmpty() || free.signum() == 0) {
      return Weight.exactly(free);
    }
    if (constrained.size() == 1) {
      Weight own = new Weight(rest.lower().divide(free), rest.upper().divide(free));
      constrained.get(0).assume(own);
      counter.newContext(0).remember(constrained.get(0).problem().digest(), own);
    }
    return rest;
  }

  private static @Nullable Side sideOf(
      List<Group> groups, Weight weight, Weight whole, Problem before) {
    if (weight.isZero()) {
      return null;
    }
    boolean implied = weight.isExact() && whole.isExact() && weight.lower().equals(whole.lower());
    // An implied condition is worth keeping only if it narrowed a range.
    return implied && join(groups).conditions().size() > before.conditions().size()
        ? WHOLE
        : new Side(groups, weight.log() - whole.log());
  }

  static Problem join(List<Group> groups) {
    List<Var> variables = new ArrayList<>();
    List<Cond> conditions = new ArrayList<>();
    for (Group group : groups) {
      variables.addAll(group.variables());
      conditions.addAll(group.problem().conditions());
    }
    return new Problem(variables, conditions);
  }

  static Weight weightOf(ModelCounter counter, List<Group> groups, long steps) {
    Weight product = Weight.ONE;
    for (Group group : groups) {
      product = product.isZero() ? product : product.times(group.weight(counter, steps));
    }
    return product;
  }

  private static @Nullable List<Group> regroup(ModelCounter counter, Problem problem) {
    Problem simplified = BoundsPropagation.of(problem, counter.newContext(ModelCounter.STEPS));
    if (simplified == null) {
      return null;
    }
    List<Group> groups = new ArrayList<>();
    for (Problem component : IndependentComponents.of(simplified)) {
      groups.add(Group.of(component));
    }
    return groups;
  }
}
