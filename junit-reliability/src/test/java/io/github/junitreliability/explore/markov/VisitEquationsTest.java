package io.github.junitreliability.explore.markov;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.fraction.BigFraction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VisitEquationsTest {
  @Test
  void liftingAgreesWithElimination() {
    int endless = 0;
    for (int seed = 0; seed < 60; seed++) {
      List<Map<Integer, BigFraction>> equations = chain(new Random(seed), 2 + seed / 2);
      List<VisitEquations.Visits> lifted = VisitEquations.solve(equations, 0);
      assertThat(lifted.stream().map(it -> List.of(it.count(), it.endless())))
          .hasSameSizeAs(equations)
          .isEqualTo(
              VisitEquations.solve(equations).stream()
                  .map(it -> List.of(it.count(), it.endless()))
                  .toList());
      endless += lifted.stream().anyMatch(VisitEquations.Visits::endless) ? 1 : 0;
    }
    assertThat(endless).isBetween(5, 55);
  }

  private static List<Map<Integer, BigFraction>> chain(Random random, int states) {
    List<Map<Integer, BigFraction>> equations =
        Stream.<Map<Integer, BigFraction>>generate(HashMap::new).limit(states).toList();
    equations.get(0).put(VisitEquations.CONSTANT, new BigFraction(2, 3));
    for (int from = 0; from < states; from++) {
      int[] weights = random.ints(2, 1, 1_000).toArray();
      int all = IntStream.of(weights).sum() + (random.nextInt(states) == 0 ? 7 : 0);
      for (int weight : weights) {
        equations
            .get(random.nextInt(states))
            .merge(from, new BigFraction(weight, all), BigFraction::add);
      }
    }
    return equations;
  }
}
