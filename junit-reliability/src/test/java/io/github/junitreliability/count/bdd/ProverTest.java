package io.github.junitreliability.count.bdd;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.interval.RandomTerms;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProverTest {
  @Test
  void refutesAndCountsAsBruteForceDoes() {
    int counted = 0;
    int seeds = Integer.getInteger("seeds", 100);
    for (int seed = 0; seed < seeds; seed++) {
      RandomTerms random = new RandomTerms(seed, 7, 12);
      Prover prover = new Prover(new Budget(50_000_000));
      for (int question = 0; question < 3; question++) {
        Cond condition =
            random
                .condition(() -> random.bitwise(2))
                .and(random.condition(() -> random.integer(1)));
        BigInteger solutions = RandomTerms.bruteForce(condition.variables(), condition);
        assertThat(prover.refutes(List.of(condition), 200_000) && solutions.signum() > 0)
            .as("seed %d refutes %s", seed, condition)
            .isFalse();
        for (Prover.Count count : prover.count(condition).stream().toList()) {
          counted++;
          assertThat(count.weight())
              .as("seed %d: %s", seed, condition)
              .isEqualTo(Weight.exactly(solutions));
          assertThat(solutions.signum() == 0 || new Valuation(count.example()).holds(condition))
              .isTrue();
        }
      }
    }
    assertThat(counted).isGreaterThan(seeds);
  }
}
