package io.github.junitreliability.count;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.pipeline.CountingStep;
import io.github.junitreliability.count.simplify.BoundsPropagation;
import io.github.junitreliability.count.simplify.IndependentComponents;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each layer is given problems directly, since the pipeline would enumerate ones this small. */
class LayersTest {
  private static final int SEEDS = Integer.getInteger("count.seeds", 40);

  /**
   * These pass on problems this small; {@link LargeDomainsTest}, {@link MergedPathsTest} and {@code
   * PartialEnumerationTest} have theirs.
   */
  private static final Set<CountingStep> FOR_LARGE_PROBLEMS =
      EnumSet.of(
          CountingStep.DISJOINT_UNION,
          CountingStep.SPARSE_EQUATION,
          CountingStep.SEQUENTIAL,
          CountingStep.EXTREME_CASES,
          CountingStep.LAST_VARIABLE);

  @Test
  void everyLayerTakesSomeProblemsAndAgreesWithBruteForce() {
    Set<CountingStep> used = EnumSet.copyOf(FOR_LARGE_PROBLEMS);
    for (Problems.Style style : Problems.Style.values()) {
      for (int seed = 0; seed < SEEDS; seed++) {
        Problem problem = new Problems(style, seed).problem();
        assertThat(Terms.context(ModelCounter.STEPS).count(problem))
            .as("%s %d: %s", style, seed, problem.conditions())
            .isEqualTo(Weight.exactly(BruteForceCounter.weight(problem)));
        for (Problem group : groupsOf(problem)) {
          used.addAll(layersThatCount(group, style + " " + seed));
        }
      }
    }
    assertThat(used).containsExactlyInAnyOrder(CountingStep.values());
  }

  private static List<Problem> groupsOf(Problem problem) {
    Problem simplified = BoundsPropagation.of(problem, Terms.context(ModelCounter.STEPS));
    List<Problem> groups = simplified == null ? List.of() : IndependentComponents.of(simplified);
    return groups.stream().filter(group -> !group.conditions().isEmpty()).toList();
  }

  private static List<CountingStep> layersThatCount(Problem group, String label) {
    Weight expected = Weight.exactly(BruteForceCounter.weight(group));
    List<CountingStep> used = new ArrayList<>();
    for (CountingStep step : CountingStep.values()) {
      Weight weight = step.layer().count(group, Terms.context(ModelCounter.STEPS));
      if (weight != null) {
        assertThat(weight).as("%s, %s: %s", step, label, group.conditions()).isEqualTo(expected);
        used.add(step);
      }
    }
    return used;
  }

  @ParameterizedTest
  @EnumSource
  void aShortBudgetGivesSoundBounds(Problems.Style style) {
    for (int seed = 0; seed < SEEDS / 4; seed++) {
      Problem problem = new Problems(style, -1 - seed).problem();
      BigInteger expected = BruteForceCounter.weight(problem);
      for (long steps = 1; steps < 10_000; steps *= 3) {
        Weight weight = Terms.context(steps).count(problem);
        assertThat(expected).as("seed %d", seed).isBetween(weight.lower(), weight.upper());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void rewritesKeepTheDistributionOfATerm(Problems.Style style) {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Problems problems = new Problems(style, seed);
      Problem problem =
          new Problem(problems.variables, List.of(problems.condition()), problems.term());
      for (Problem group : groupsOf(problem)) {
        Map<Long, BigInteger> expected = tally(List.of(group));
        for (CountingStep step : CountingStep.values()) {
          List<Problem> cases =
              step.layer() instanceof Rewrite rewrite
                      && group.observed().within(Long.MIN_VALUE, Long.MAX_VALUE)
                  ? rewrite.rewrite(group, Terms.context(ModelCounter.STEPS))
                  : null;
          if (cases != null) {
            assertThat(tally(cases)).as("%s, seed %d", step, seed).isEqualTo(expected);
          }
        }
      }
    }
  }

  private static Map<Long, BigInteger> tally(List<Problem> cases) {
    Map<Long, BigInteger> sum = new TreeMap<>();
    for (Problem each : cases) {
      BruteForceCounter.tally(
              BruteForceCounter.solutions(each.variables(), each.conditions()),
              each.observed().wrap(Long.SIZE))
          .forEach((value, weight) -> sum.merge(value, weight, BigInteger::add));
    }
    return sum;
  }
}
