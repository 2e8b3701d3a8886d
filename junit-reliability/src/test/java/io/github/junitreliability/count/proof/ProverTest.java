package io.github.junitreliability.count.proof;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.bdd.CircuitProver;
import io.github.junitreliability.count.bdd.ThresholdProver;
import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Count;
import io.github.junitreliability.count.core.ProofMethod;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.interval.RandomTerms;
import io.github.junitreliability.count.smt.LinearProver;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ProverTest {
  private static final int SEEDS = Integer.getInteger("seeds", 100);

  @Test
  void refutesAndCountsAsBruteForceDoes() {
    int counted = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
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
        assertThat(prover.example(condition).stream())
            .allMatch(it -> new Valuation(it).holds(condition));
        for (Count count : prover.count(condition, 10_000_000).stream().toList()) {
          counted++;
          assertThat(count.weight())
              .as("seed %d: %s", seed, condition)
              .isEqualTo(Weight.exactly(solutions));
          assertThat(solutions.signum() == 0 || new Valuation(count.example()).holds(condition))
              .isTrue();
        }
      }
    }
    assertThat(counted).isGreaterThan(SEEDS);
  }

  static Stream<Named<Supplier<ProofMethod>>> methods() {
    return Stream.of(
        Named.of("cases", () -> CircuitProver.ofCases(Cond::isTrue)),
        Named.of("bits", () -> CircuitProver.ofBits(Cond::isTrue)),
        Named.of("exhaustion", Exhaustion::new),
        Named.of("thresholds", ThresholdProver::new),
        Named.of("outlines", () -> new NearbyProver(Cond::isTrue)),
        Named.of(
            "linear",
            () -> (conditions, budget) -> LinearProver.decide(conditions, Cond::isTrue, budget)));
  }

  /** Each is asked directly, since the witnesses would spare it nearly all that can hold. */
  @ParameterizedTest
  @MethodSource("methods")
  void aMethodRefutesOnlyWhatHasNoSolution(Supplier<ProofMethod> maker) {
    int refuted = 0;
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Random random = new Random(seed);
      List<Var> inputs =
          IntStream.range(0, 4).mapToObj(i -> Var.uniform("a[" + i + "]", -1, 2)).toList();
      List<Term> values = merged(inputs, random);
      ProofMethod method = maker.get();
      for (int question = 0; question < 8; question++) {
        List<Cond> conditions = List.of(comparison(values, random), comparison(values, random));
        ProofMethod.Answer answer = method.decide(conditions, new Budget(200_000));
        if (answer == ProofMethod.Answer.IMPOSSIBLE || answer == ProofMethod.Answer.POSSIBLE) {
          refuted +=
              answer == ProofMethod.Answer.IMPOSSIBLE && !Cond.all(conditions).isFalse() ? 1 : 0;
          assertThat(RandomTerms.bruteForce(inputs, Cond.all(conditions)).signum() > 0)
              .as("seed %d, question %d", seed, question)
              .isEqualTo(answer == ProofMethod.Answer.POSSIBLE);
        }
      }
    }
    assertThat(refuted).isGreaterThan(SEEDS / 20);
  }

  /** Values as a loop leaves them that swaps, replaces and adds under conditions. */
  private static List<Term> merged(List<Var> inputs, Random random) {
    List<Term> values = new ArrayList<>(inputs.stream().map(Var::term).toList());
    for (int step = 0; step < 9; step++) {
      int i = random.nextInt(values.size() - 1);
      Term a = values.get(i);
      Term b = values.get(i + 1);
      Cond test = random.nextInt(4) > 0 ? a.gt(b) : comparison(values, random);
      values.set(i, Choice.of(test, b, a));
      values.set(
          i + 1, Choice.of(test, random.nextInt(8) > 0 ? a : Mod.of(a.plus(b), BigInteger.TWO), b));
    }
    return values;
  }

  private static Cond comparison(List<Term> values, Random random) {
    int i = random.nextInt(values.size());
    Term a = values.get(i);
    Term b = values.get((i + 1 + random.nextInt(values.size() - 1)) % values.size());
    return switch (random.nextInt(7)) {
      case 0 -> a.eq(b);
      case 1 -> a.ne(b);
      case 2 -> a.le(b.plus(random.nextInt(3) - 1));
      case 3 -> a.plus(b).gt(Term.ONE).or(a.lt(b));
      default -> a.gt(b);
    };
  }
}
