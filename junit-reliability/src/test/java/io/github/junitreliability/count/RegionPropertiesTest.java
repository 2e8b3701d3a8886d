package io.github.junitreliability.count;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Follows random paths as an explorer does, and compares all that a region says with brute force.
 */
class RegionPropertiesTest {
  private static final int SEEDS = Integer.getInteger("count.seeds", 40) / 2;

  @ParameterizedTest
  @EnumSource
  void agreesWithBruteForce(Problems.Style style) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Problems problems = new Problems(style, 1000 + seed);
      try {
        followPath(problems);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
  }

  private static void followPath(Problems problems) {
    Map<Valuation, BigInteger> inside = BruteForceCounter.solutions(problems.variables, List.of());
    BigInteger whole = BruteForceCounter.weight(inside);
    Region region = Region.all();
    for (int step = problems.random.nextInt(6); step >= 0; step--) {
      Cond condition = problems.condition();
      Map<Valuation, BigInteger> yes = new LinkedHashMap<>(inside);
      yes.keySet().removeIf(valuation -> !valuation.holds(condition));
      inside.keySet().removeAll(yes.keySet());
      Region.Split split = region.split(condition);
      checkMass(split.yes(), yes, whole);
      checkMass(split.no(), inside, whole);
      checkMass(region.and(condition), yes, whole);
      boolean takeYes =
          split.no() == null || (split.yes() != null && problems.random.nextBoolean());
      region = Objects.requireNonNull(takeYes ? split.yes() : split.no());
      inside = takeYes ? yes : inside;
    }
    assertThat(BruteForceCounter.solutions(problems.variables, region.conditions()))
        .isEqualTo(inside);
    checkMass(Region.all().andAll(region.conditions()), inside, whole);
    checkWitnesses(region, problems, inside.keySet());
    checkTerm(region, problems.term().wrap(Long.SIZE), inside, whole);
  }

  private static void checkMass(
      @Nullable Region region, Map<Valuation, BigInteger> solutions, BigInteger whole) {
    assertThat(region == null).isEqualTo(solutions.isEmpty());
    if (region != null) {
      assertThat(region.mass())
          .isEqualTo(Bounds.exactly(new BigFraction(BruteForceCounter.weight(solutions), whole)));
      assertThat(region.logMass()).isFinite().isLessThan(1e-9);
    }
  }

  private static void checkWitnesses(Region region, Problems problems, Set<Valuation> solutions) {
    List<Var> variables = problems.variables;
    assertThat(solutions).contains(project(region.example().orElseThrow(), variables));
    assertThat(solutions).contains(project(region.sample(variables, problems.random), variables));
    List<Var> some = variables.subList(problems.random.nextInt(variables.size()), variables.size());
    Set<Valuation> expected = new HashSet<>();
    solutions.forEach(valuation -> expected.add(project(valuation, some)));
    List<Valuation> listed = region.enumerate(some, expected.size()).orElseThrow();
    assertThat(listed).hasSameSizeAs(expected);
    assertThat(new HashSet<>(listed)).isEqualTo(expected);
    assertThat(region.enumerate(some, expected.size() - 1)).isEmpty();
  }

  private static Valuation project(Valuation valuation, List<Var> variables) {
    Map<Var, Long> values = new HashMap<>();
    variables.forEach(variable -> values.put(variable, valuation.get(variable)));
    return new Valuation(values);
  }

  private static void checkTerm(
      Region region, Term term, Map<Valuation, BigInteger> solutions, BigInteger whole) {
    Term difference = region.simplify(term).minus(term);
    assertThat(BruteForceCounter.tally(solutions, difference)).containsOnlyKeys(0L);
    Map<Long, BigInteger> expected = BruteForceCounter.tally(solutions, term);
    WeightFunction distribution = region.distribution(term, expected.size()).orElseThrow();
    Map<Long, BigInteger> actual = BruteForceCounter.table(distribution);
    assertThat(region.distribution(term, expected.size() - 1)).isEmpty();
    actual.replaceAll((value, weight) -> weight.multiply(whole));
    expected.replaceAll((value, weight) -> weight.multiply(distribution.denominator()));
    assertThat(actual).isEqualTo(expected);
  }
}
