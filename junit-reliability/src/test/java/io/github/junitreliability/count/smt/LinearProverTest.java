package io.github.junitreliability.count.smt;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.ProofMethod;
import io.github.junitreliability.count.interval.RandomTerms;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LinearProverTest {
  private static final int SEEDS = Integer.getInteger("seeds", 300);

  private static ProofMethod.Answer decide(List<Cond> conditions) {
    return LinearProver.decide(conditions, Cond::isTrue, new Budget(300_000));
  }

  private static List<Supplier<Term>> kinds(RandomTerms random) {
    return List.of(
        () -> random.bitwise(2),
        () -> random.integer(2),
        random::polynomial,
        () -> random.rounding(1),
        () -> random.rounding(3));
  }

  @Test
  void whatItSaysOfAnOperationHoldsAtEveryPoint() {
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomTerms random = new RandomTerms(seed, 9, 2000, 3);
      for (Supplier<Term> kind : kinds(random)) {
        Valuation point = random.point();
        List<Cond> facts =
            Stream.concat(
                    random.variables().stream().map(Var::term), Stream.generate(kind).limit(2))
                .map(term -> term.eq(Term.of(point.evaluate(term))))
                .toList();
        assertThat(decide(facts))
            .as("seed %d: %s", seed, facts)
            .isNotEqualTo(ProofMethod.Answer.IMPOSSIBLE);
      }
    }
  }

  @Test
  void refutesOnlyWhatHasNoSolution() {
    int refuted = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      RandomTerms random = new RandomTerms(seed, 4, 5);
      for (Supplier<Term> kind : kinds(random)) {
        List<Cond> conditions = Stream.generate(() -> random.condition(kind)).limit(3).toList();
        if (!Cond.all(conditions).isFalse()
            && decide(conditions) == ProofMethod.Answer.IMPOSSIBLE) {
          refuted++;
          assertThat(RandomTerms.bruteForce(random.variables(), Cond.all(conditions)))
              .as("seed %d: %s", seed, conditions)
              .isZero();
        }
      }
    }
    assertThat(refuted).isGreaterThan(SEEDS / 10);
  }
}
