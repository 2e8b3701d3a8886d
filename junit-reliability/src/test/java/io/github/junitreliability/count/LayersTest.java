package io.github.junitreliability.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each layer is given problems directly, since the chain would enumerate ones this small. */
class LayersTest {
  private static final int SEEDS = Integer.getInteger("count.seeds", 40);

  private static final Map<String, Layer> LAYERS = new TreeMap<>();

  static {
    for (Layer layer :
        List.of(
            new Sieve(),
            new OrderTrees(),
            new Orders(),
            new Offsets(),
            new Complements(),
            new Enumerating(Long.MAX_VALUE),
            new Equalities(),
            new Periods(),
            new Sums(false),
            new Summaries(),
            new Hubs(false),
            new Congruences(),
            new Inequations(false),
            new Branches(),
            new Pieces(),
            new Digits(),
            new Polytopes(),
            new Bitwise(true),
            new Bisecting(Long.MAX_VALUE))) {
      LAYERS.put(layer.getClass().getSimpleName(), layer);
    }
    for (Conditioning.Kind kind : List.of(Conditioning.Kind.WRAPS, Conditioning.Kind.OPERANDS)) {
      LAYERS.put(kind.name(), new Conditioning(kind));
    }
  }

  @Test
  void everyLayerTakesSomeProblemsAndAgreesWithBruteForce() {
    Set<String> used = new HashSet<>();
    for (Problems.Style style : Problems.Style.values()) {
      for (int seed = 0; seed < SEEDS; seed++) {
        Problem problem = new Problems(style, seed).problem();
        assertThat(Chain.count(problem, new Budget(Chain.STEPS)))
            .as("%s %d: %s", style, seed, problem.conditions())
            .isEqualTo(Weight.exactly(Oracle.weight(problem)));
        for (Problem group : groupsOf(problem)) {
          used.addAll(layersThatCount(group, style + " " + seed));
        }
      }
    }
    assertThat(used).containsExactlyInAnyOrderElementsOf(LAYERS.keySet());
  }

  private static List<Problem> groupsOf(Problem problem) {
    Problem tight = Tightening.of(problem, new Budget(Chain.STEPS));
    List<Problem> groups = tight == null ? List.of() : Components.of(tight);
    return groups.stream().filter(group -> !group.conditions().isEmpty()).toList();
  }

  private static List<String> layersThatCount(Problem group, String label) {
    Weight expected = Weight.exactly(Oracle.weight(group));
    List<String> used = new ArrayList<>();
    LAYERS.forEach(
        (name, layer) -> {
          Weight weight = layer.count(group, new Budget(Chain.STEPS));
          if (weight != null) {
            assertThat(weight)
                .as("%s, %s: %s", name, label, group.conditions())
                .isEqualTo(expected);
            used.add(name);
          }
        });
    return used;
  }

  @ParameterizedTest
  @EnumSource
  void aShortBudgetGivesSoundBounds(Problems.Style style) {
    for (int seed = 0; seed < SEEDS / 4; seed++) {
      Problem problem = new Problems(style, -1 - seed).problem();
      BigInteger expected = Oracle.weight(problem);
      for (long steps = 1; steps < 10_000; steps *= 3) {
        Weight weight = Chain.count(problem, new Budget(steps));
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
        for (Layer layer : LAYERS.values()) {
          List<Problem> cases =
              layer instanceof Rewrite rewrite
                      && group.observed().within(Long.MIN_VALUE, Long.MAX_VALUE)
                  ? rewrite.rewrite(group, new Budget(Chain.STEPS))
                  : null;
          if (cases != null) {
            assertThat(tally(cases)).as("%s, seed %d", layer, seed).isEqualTo(expected);
          }
        }
      }
    }
  }

  private static Map<Long, BigInteger> tally(List<Problem> cases) {
    Map<Long, BigInteger> sum = new TreeMap<>();
    for (Problem each : cases) {
      Oracle.tally(
              Oracle.solutions(each.variables(), each.conditions()),
              each.observed().wrap(Long.SIZE))
          .forEach((value, weight) -> sum.merge(value, weight, BigInteger::add));
    }
    return sum;
  }
}
