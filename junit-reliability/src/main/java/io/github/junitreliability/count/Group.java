package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Cancellation;
import io.github.junitreliability.count.core.Count;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Substitutions;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.order.Poset;
import io.github.junitreliability.count.query.SolutionSampler;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Range;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Var;
import java.lang.ref.SoftReference;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One connected component of a region's conditions, as a problem after bounds propagation. Its
 * variables are the inputs restricted to their remaining ranges. What is derived from it is
 * computed when first needed; a race only repeats work.
 */
final class Group {
  private final Problem problem;
  private final @Nullable Poset order;
  private final @Nullable Listing listing;
  private volatile @Nullable Weight weight;
  private volatile @Nullable List<Cond> conditions;
  private @Nullable Map<Var, Long> solution;

  /** Held softly, since a sampler is large and the group may be in a cache. */
  private volatile @Nullable SoftReference<SolutionSampler> sampler;

  /** The partial order, if there is one, is equivalent to the conditions. */
  Group(Problem problem, @Nullable Poset order) {
    this(problem, order, null);
  }

  private Group(Problem problem, @Nullable Poset order, @Nullable Listing listing) {
    this.problem = problem;
    this.order = order;
    this.listing = listing;
  }

  /**
   * A group whose solutions are listed. The listing may have more inputs than the problem, if those
   * are fixed. They are dropped, since the group is shared with paths on which they have other
   * values.
   */
  static Group listed(Problem problem, Listing listing) {
    Listing own = listing.onlyOf(problem.variables());
    Group group = new Group(problem, null, own);
    group.assume(own.weight(problem));
    return group;
  }

  /** The solutions of a condition that has been counted elsewhere. */
  static Group counted(Cond condition, Count count) {
    Group group = new Group(new Problem(condition.variables(), List.of(condition)), null);
    group.weight = count.weight();
    group.solution = count.example();
    return group;
  }

  static Group of(Var variable) {
    return new Group(new Problem(List.of(variable), List.of()), Poset.SINGLE);
  }

  static Group of(Problem problem) {
    return new Group(problem, problem.conditions().isEmpty() ? Poset.SINGLE : null);
  }

  Problem problem() {
    return problem;
  }

  List<Var> variables() {
    return problem.variables();
  }

  /** Present only if the variables share one distribution, and the conditions only compare them. */
  @Nullable Poset order() {
    return order;
  }

  @Nullable Listing listing() {
    return listing;
  }

  boolean isFree() {
    return problem.conditions().isEmpty();
  }

  Var restrictionOf(Var input) {
    List<Var> variables = variables();
    for (int i = 0; i < variables.size(); i++) {
      if (variables.get(i).origin().equals(input)) {
        return variables.get(i);
      }
    }
    throw new IllegalArgumentException(input + " is not in this group");
  }

  Weight weight(ModelCounter counter) {
    return weight(counter, ModelCounter.STEPS);
  }

  Weight weight(ModelCounter counter, long steps) {
    Weight known = weight;
    if (known == null) {
      known = counter.weigh(problem, order, steps);
      assume(known);
    }
    return known;
  }

  /** Records the weight, unless it is bounds that a cancellation may have widened. */
  void assume(Weight known) {
    if (Cancellation.allowsCaching(known)) {
      weight = known;
    }
  }

  BigInteger denominator() {
    BigInteger product = BigInteger.ONE;
    for (Var variable : variables()) {
      product = product.multiply(variable.distribution().denominator());
    }
    return product;
  }

  /** The bounds and the conditions, on the inputs themselves. */
  List<Cond> conditions() {
    List<Cond> known = conditions;
    if (known == null) {
      known = restate();
      conditions = known;
    }
    return known;
  }

  private List<Cond> restate() {
    List<Cond> stated = new ArrayList<>();
    Set<Var> restrictions = new HashSet<>();
    for (Var variable : variables()) {
      Var input = variable.origin();
      if (!variable.equals(input)) {
        restrictions.add(variable);
        Cond bounds = input.term().between(variable.lo(), variable.hi());
        if (!bounds.isTrue()) {
          stated.add(bounds);
        }
      }
    }
    Substitution toOrigins = Substitutions.toOrigins();
    for (Cond condition : problem.conditions()) {
      stated.add(
          Problem.mentionsAny(condition, restrictions) ? toOrigins.apply(condition) : condition);
    }
    Var input = variables().get(0).origin();
    if (stated.isEmpty()
        && input.lo() < input.hi()
        && !WeightFunctions.total(input.distribution())
            .equals(input.distribution().denominator())) {
      stated.add(Range.mentioning(input));
    }
    return stated;
  }

  /** Null if none was found, which can happen only when counting gives up. */
  @Nullable Map<Var, Long> example(ModelCounter counter) {
    return solution != null
        ? solution
        : listing != null ? listing.simplest() : counter.example(problem, weight(counter));
  }

  Map<Var, Long> sample(ModelCounter counter, RandomGenerator random) {
    SoftReference<SolutionSampler> kept = sampler;
    SolutionSampler known = kept == null ? null : kept.get();
    if (known == null) {
      known = new SolutionSampler(problem);
      sampler = new SoftReference<>(known);
    }
    Map<Var, Long> values = counter.sample(known, weight(counter), random);
    if (values == null) {
      throw new TooRareException();
    }
    return values;
  }
}
