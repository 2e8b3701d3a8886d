package io.github.junitreliability.count;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.bdd.BddLayer;
import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Rewrite;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.eliminate.SubtermElimination;
import io.github.junitreliability.count.eliminate.SumElimination;
import io.github.junitreliability.count.eliminate.TreeElimination;
import io.github.junitreliability.count.enumerate.EnumerationLayer;
import io.github.junitreliability.count.interval.BisectionLayer;
import io.github.junitreliability.count.order.OffsetElimination;
import io.github.junitreliability.count.order.OrderCounter;
import io.github.junitreliability.count.order.OrderTreeCounter;
import io.github.junitreliability.count.polytope.PolytopeLayer;
import io.github.junitreliability.count.simplify.BoundsPropagation;
import io.github.junitreliability.count.simplify.CongruenceElimination;
import io.github.junitreliability.count.simplify.EqualityElimination;
import io.github.junitreliability.count.simplify.IndependentComponents;
import io.github.junitreliability.count.simplify.PeriodFolding;
import io.github.junitreliability.count.simplify.UnaryConstraintFolding;
import io.github.junitreliability.count.split.ComplementCount;
import io.github.junitreliability.count.split.Conditioning;
import io.github.junitreliability.count.split.DigitSplit;
import io.github.junitreliability.count.split.DisequalitySplit;
import io.github.junitreliability.count.split.ShannonExpansion;
import io.github.junitreliability.count.split.UniformRunSplit;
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
            new UnaryConstraintFolding(),
            new OrderTreeCounter(),
            new OrderCounter(),
            new OffsetElimination(),
            new ComplementCount(),
            new EnumerationLayer(Long.MAX_VALUE),
            new EqualityElimination(),
            new PeriodFolding(),
            new SumElimination(false),
            new SubtermElimination(),
            new TreeElimination(false),
            new CongruenceElimination(),
            new DisequalitySplit(false),
            new ShannonExpansion(),
            new UniformRunSplit(),
            new DigitSplit(),
            new PolytopeLayer(),
            new BddLayer(true),
            new BisectionLayer(Long.MAX_VALUE))) {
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
        assertThat(ModelCounter.count(problem, new Budget(ModelCounter.STEPS)))
            .as("%s %d: %s", style, seed, problem.conditions())
            .isEqualTo(Weight.exactly(BruteForceCounter.weight(problem)));
        for (Problem group : groupsOf(problem)) {
          used.addAll(layersThatCount(group, style + " " + seed));
        }
      }
    }
    assertThat(used).containsExactlyInAnyOrderElementsOf(LAYERS.keySet());
  }

  private static List<Problem> groupsOf(Problem problem) {
    Problem tight = BoundsPropagation.of(problem, new Budget(ModelCounter.STEPS));
    List<Problem> groups = tight == null ? List.of() : IndependentComponents.of(tight);
    return groups.stream().filter(group -> !group.conditions().isEmpty()).toList();
  }

  private static List<String> layersThatCount(Problem group, String label) {
    Weight expected = Weight.exactly(BruteForceCounter.weight(group));
    List<String> used = new ArrayList<>();
    LAYERS.forEach(
        (name, layer) -> {
          Weight weight = layer.count(group, new Budget(ModelCounter.STEPS));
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
      BigInteger expected = BruteForceCounter.weight(problem);
      for (long steps = 1; steps < 10_000; steps *= 3) {
        Weight weight = ModelCounter.count(problem, new Budget(steps));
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
                  ? rewrite.rewrite(group, new Budget(ModelCounter.STEPS))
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
      BruteForceCounter.tally(
              BruteForceCounter.solutions(each.variables(), each.conditions()),
              each.observed().wrap(Long.SIZE))
          .forEach((value, weight) -> sum.merge(value, weight, BigInteger::add));
    }
    return sum;
  }
}
