package io.github.junitreliability.count;

import io.github.junitreliability.count.core.Cancellation;
import io.github.junitreliability.count.core.Count;
import io.github.junitreliability.count.core.Logarithm;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Substitutions;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.query.Projection;
import io.github.junitreliability.count.query.SolutionSampler;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Constant;
import io.github.junitreliability.term.Node;
import io.github.junitreliability.term.Substitution;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set of inputs, given by a conjunction of conditions, with its mass. Immutable and thread-safe.
 *
 * <p>The variables fall into independent groups, and a new condition makes only the groups that it
 * touches be counted again. A variable that no condition mentions contributes the factor 1 to the
 * mass; one that is mentioned contributes its weights, whatever they sum to.
 */
public final class Region {
  private final ModelCounter counter;

  private final Map<Var, WeightFunction> distributions;
  private final GroupMap groups;
  private final double logMass;
  private volatile @Nullable Bounds mass;

  /**
   * The parts of a region where a condition holds and where it does not.
   *
   * @param yes null if it is proven to have no mass
   * @param no likewise
   */
  public record Split(@Nullable Region yes, @Nullable Region no) {}

  Region(
      ModelCounter counter,
      Map<Var, WeightFunction> distributions,
      GroupMap groups,
      double logMass) {
    this.counter = counter;
    this.distributions = distributions;
    this.groups = groups;
    this.logMass = logMass;
  }

  /** All inputs, each variable under its own distribution, on the shared counter. */
  public static Region all() {
    return ModelCounter.shared().all();
  }

  /** All inputs, with other distributions for some variables, each within its variable's range. */
  public static Region under(Map<Var, WeightFunction> distributions) {
    return new Region(ModelCounter.shared(), Map.copyOf(distributions), GroupMap.EMPTY, 0);
  }

  /** The inputs for which a condition holds, given a count of them that is not zero. */
  public static Region counted(Cond condition, Count count) {
    Group group = Group.counted(condition, count);
    return new Region(
        ModelCounter.shared(),
        Map.of(),
        GroupMap.EMPTY.with(group),
        count.weight().log() - Logarithm.of(group.denominator()));
  }

  /** Divides this region by a condition. One side is counted, and the other is what is left. */
  public Split split(Cond condition) {
    return split(condition, true);
  }

  /** The part where a condition holds; null if it is proven to have no mass. */
  public @Nullable Region and(Cond condition) {
    return split(condition, false).yes();
  }

  /** Like {@link #and} for each condition in turn, but counts only once. */
  public @Nullable Region andAll(List<Cond> conditions) {
    Region region = this;
    for (Cond condition : conditions) {
      region = region == null ? null : region.mentioning(condition);
    }
    return region == null ? null : region.and(Cond.all(conditions));
  }

  private Split split(Cond condition, boolean both) {
    Var input =
        distributions.isEmpty() && FirstCuts.takes(condition) ? condition.variables().get(0) : null;
    if (input == null || groups.get(input) != null) {
      return cut(condition, both);
    }
    Split alone = counter.firstCuts().of(counter.all(), condition);
    return new Split(beside(alone.yes(), input), both ? beside(alone.no(), input) : null);
  }

  /** The intersection with a region that constrains one input, which this one does not. */
  private @Nullable Region beside(@Nullable Region other, Var input) {
    return other == null
        ? null
        : new Region(
            counter, distributions, groups.with(other.groupOf(input)), logMass + other.logMass);
  }

  Split cut(Cond condition, boolean both) {
    Cut quick = OrderCut.withinOneGroup(counter, groups, condition);
    if (quick != null) {
      return new Split(with(quick.yes()), both ? with(quick.no()) : null);
    }
    Region base = mentioning(condition);
    if (base == null) {
      return new Split(null, null);
    }
    Substitution narrowing = base.restricting(condition);
    Cond narrowed = narrowing == null ? condition : narrowing.apply(condition);
    if (narrowed instanceof Constant) {
      return narrowed.isTrue() ? new Split(base, null) : new Split(null, base);
    }
    Cut cut = Cut.of(counter, base.groupsOf(narrowed.variables()), narrowed, both);
    return new Split(base.with(cut.yes()), both ? base.with(cut.no()) : null);
  }

  /** This region with a group for each variable of a node; null if one has no weight at all. */
  private @Nullable Region mentioning(Node node) {
    GroupMap more = groups;
    double log = logMass;
    for (Var input : node.variables()) {
      if (groups.get(input) == null) {
        Group group = groupOf(input);
        if (group.weight(counter).isZero()) {
          return null;
        }
        log += group.weight(counter).log() - Logarithm.of(group.denominator());
        more = more.with(group);
      }
    }
    return more.equals(groups) ? this : new Region(counter, distributions, more, log);
  }

  private @Nullable Region with(Cut.@Nullable Side side) {
    if (side == null || side.groups().isEmpty()) {
      return side == null ? null : this;
    }
    GroupMap next = groups;
    for (Group group : side.groups()) {
      next = next.with(group);
    }
    return new Region(counter, distributions, next, logMass + side.logShare());
  }

  private Group groupOf(Var input) {
    Group group = groups.get(input);
    return group != null
        ? group
        : Group.of(input.withDistribution(distributions.getOrDefault(input, input.distribution())));
  }

  private List<Group> groupsOf(Collection<Var> variables) {
    Collection<Group> found = variables.size() > 8 ? new LinkedHashSet<>() : new ArrayList<>(2);
    for (Var variable : variables) {
      Group group = groupOf(variable.origin());
      if (!found.contains(group)) {
        found.add(group);
      }
    }
    return List.copyOf(found);
  }

  /**
   * Replaces a node's variables by ones restricted to this region's bounds; null if none differs.
   */
  private @Nullable Substitution restricting(Node node) {
    Map<Var, Term> restrictions = null;
    for (Var input : node.variables()) {
      Group group = groups.get(input);
      Var restricted = group == null ? input : group.restrictionOf(input);
      if (!restricted.equals(input)) {
        restrictions = restrictions == null ? new HashMap<>() : restrictions;
        restrictions.put(input, restricted.term());
      }
    }
    return restrictions == null ? null : Substitutions.of(restrictions);
  }

  /** The distribution that an input has here, before any condition. */
  public WeightFunction weightsOf(Var input) {
    return distributions.getOrDefault(input, input.distribution());
  }

  /** The probability of this region. */
  public Bounds mass() {
    Bounds known = mass;
    if (known == null) {
      List<Group> all = groups.groups();
      Weight weight = Cut.weightOf(counter, all, ModelCounter.STEPS);
      known = counter.masses().of(weight, denominatorOf(all));
      if (Cancellation.allowsCaching(weight)) {
        mass = known;
      }
    }
    return known;
  }

  private static BigInteger denominatorOf(List<Group> groups) {
    BigInteger product = BigInteger.ONE;
    for (Group group : groups) {
      product = product.multiply(group.denominator());
    }
    return product;
  }

  /** An estimate of the mass's natural logarithm, for ordering a search. Cheap and repeatable. */
  public double logMass() {
    return logMass;
  }

  /** Conditions that define this region, without those that the bounds of its variables imply. */
  public List<Cond> conditions() {
    return conditionsNear(variable -> true);
  }

  /** The same, for just the groups that have one of some variables. */
  public List<Cond> conditionsNear(Predicate<Var> wanted) {
    List<Group> all = groups.groups();
    all.removeIf(group -> !hasAny(group.variables(), wanted));
    all.sort(Comparator.comparing(group -> group.variables().get(0), Problem.BY_NAME));
    List<Cond> conditions = new ArrayList<>();
    for (Group group : all) {
      conditions.addAll(group.conditions());
    }
    return Collections.unmodifiableList(conditions);
  }

  private static boolean hasAny(List<Var> variables, Predicate<Var> wanted) {
    return wanted.test(variables.get(0))
        || (variables.size() > 1 && variables.stream().anyMatch(wanted));
  }

  /**
   * A term that is equal within this region: fixed variables are values, and overflows that cannot
   * happen are gone.
   */
  public Term simplify(Term term) {
    if (term.size() == 1 && term.atom(0) instanceof Var input) {
      Group group = groups.get(input);
      Var restricted = group == null ? input : group.restrictionOf(input);
      return restricted.lo() < restricted.hi()
          ? term
          : Term.of(
              term.coefficient(0)
                  .multiply(BigInteger.valueOf(restricted.lo()))
                  .add(term.constant()));
    }
    Substitution narrowing = restricting(term);
    if (narrowing == null) {
      return term;
    }
    Term narrowed = narrowing.apply(term);
    return narrowed.isConstant() ? narrowed : Substitutions.toOrigins().apply(narrowed);
  }

  /**
   * An input of this region that has weight, with values near zero; always the same one. Empty only
   * if counting gave up.
   */
  public Optional<Valuation> example() {
    Map<Var, Long> values = new HashMap<>();
    for (Group group : groups.groups()) {
      Map<Var, Long> found = group.example(counter);
      if (found == null) {
        return Optional.empty();
      }
      values.putAll(found);
    }
    for (Var input : distributions.keySet()) {
      if (!values.containsKey(input)) {
        values.putAll(Objects.requireNonNullElse(groupOf(input).example(counter), Map.of()));
      }
    }
    return Optional.of(new Valuation(values));
  }

  /**
   * The least and the greatest value of a variable, as far as they are values of this region. There
   * are none if a condition ties it to another variable, since that would take counting.
   */
  public List<Long> extremesOf(Var input) {
    Group group = groupOf(input);
    if (group.variables().size() > 1) {
      return List.of();
    }
    Var restricted = group.restrictionOf(input);
    Cond conditions = Cond.all(group.conditions());
    return Stream.of(restricted.lo(), restricted.hi())
        .filter(
            value ->
                input.distribution().weight(value).signum() > 0
                    && new Valuation(Map.of(input, value)).holds(conditions))
        .toList();
  }

  /**
   * Draws the given variables, and those of the conditions, by their distributions within this
   * region.
   *
   * @throws IllegalStateException if counting gives up and the region is too rare to be hit
   */
  public Valuation sample(Collection<Var> variables, RandomGenerator random) {
    Map<Var, Long> values = new HashMap<>();
    for (Group group : groups.groups()) {
      values.putAll(group.sample(counter, random));
    }
    for (Var input : variables) {
      if (!values.containsKey(input)) {
        values.put(
            input,
            SolutionSampler.draw(distributions.getOrDefault(input, input.distribution()), random));
      }
    }
    return new Valuation(values);
  }

  /**
   * The distinct values that the given variables take together in this region, with weight. Empty
   * if there are more than the limit, or counting gave up.
   */
  public Optional<List<Valuation>> enumerate(Collection<Var> variables, int limit) {
    Set<Var> wanted = new LinkedHashSet<>(variables);
    List<Valuation> product = List.of(new Valuation(Map.of()));
    for (Group group : groupsOf(wanted)) {
      List<Var> inputs =
          group.variables().stream().map(Var::origin).filter(wanted::contains).toList();
      Set<List<Long>> tuples = counter.values(group.problem(), inputs, limit / product.size());
      if (tuples == null || tuples.isEmpty()) {
        return tuples == null ? Optional.empty() : Optional.of(List.of());
      }
      product = Projection.extend(product, inputs, tuples);
    }
    return product.size() > limit ? Optional.empty() : Optional.of(product);
  }

  /**
   * For each value, the mass of this region's part in which a term has that value. Empty if more
   * than {@code maxValues} have mass, or if they cannot be counted exactly.
   */
  public Optional<WeightFunction> distribution(Term term, int maxValues) {
    Region base = mentioning(term);
    if (base == null) {
      return Optional.empty();
    }
    Substitution narrowing = base.restricting(term);
    Term narrowed = narrowing == null ? term : narrowing.apply(term);
    List<Group> touched = base.groupsOf(narrowed.variables());
    List<Group> others = base.groups.groups();
    others.removeAll(touched);
    Bounds rest =
        counter
            .masses()
            .of(Cut.weightOf(counter, others, ModelCounter.STEPS), denominatorOf(others));
    Problem problem = Cut.join(touched).observing(narrowed);
    WeightFunction distribution = rest.isExact() ? counter.distribution(problem, maxValues) : null;
    if (distribution == null) {
      return Optional.empty();
    }
    BigInteger denominator = denominatorOf(touched).multiply(rest.lower().getDenominator());
    return Optional.of(
        WeightFunctions.shift(distribution, 0, rest.lower().getNumerator(), denominator));
  }

  @Override
  public String toString() {
    return conditions().toString();
  }
}
