package io.github.junitreliability.count.bdd;

import static java.math.BigInteger.ONE;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.interval.RandomTerms;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BitCounterTest {
  private static final long STEPS = 40_000_000;

  private final Term i = Var.uniform("i", Integer.MIN_VALUE, Integer.MAX_VALUE).term();
  private final Term j = Var.uniform("j", Integer.MIN_VALUE, Integer.MAX_VALUE).term();
  private final Term x = Var.uniform("x", Long.MIN_VALUE, Long.MAX_VALUE).term();
  private final Term y = Var.uniform("y", Long.MIN_VALUE, Long.MAX_VALUE).term();

  @Test
  void agreesWithBruteForceOnRandomConditions() {
    int counted = 0;
    for (int seed = 0; seed < 400; seed++) {
      RandomTerms terms = new RandomTerms(seed, 24, 5);
      Cond condition = terms.condition(() -> terms.bitwise(2));
      Optional<BigInteger> count =
          BitCounter.count(terms.variables(), List.of(condition), new Budget(60_000));
      if (count.isPresent()) {
        counted++;
        assertThat(count)
            .as("seed %d", seed)
            .contains(RandomTerms.bruteForce(terms.variables(), condition));
      }
    }
    assertThat(counted).isGreaterThan(200);
  }

  @Test
  void countsIntsWithSixteenOnes() {
    assertThat(count(Call.of(Op.BIT_COUNT, i.unsigned(32)).eq(Term.of(16))))
        .contains(BigInteger.valueOf(601_080_390));
  }

  @Test
  void countsLongsAtHammingDistanceTwo() {
    assertThat(count(Call.of(Op.BIT_COUNT, Call.of(Op.XOR, x, y)).eq(Term.of(2)), x.lt(y)))
        .contains(BigInteger.valueOf(64 * 63 / 2).shiftLeft(63));
  }

  @Test
  void countsSumsWithoutACarry() {
    assertThat(count(x.plus(y).wrap(64).eq(Call.of(Op.XOR, x, y))))
        .contains(BigInteger.valueOf(3).pow(63).shiftLeft(2));
  }

  @Test
  void countsPowersOfTwo() {
    assertThat(count(Call.of(Op.AND, x, x.plus(-1).wrap(64)).eq(Term.ZERO), x.gt(Term.ZERO)))
        .contains(BigInteger.valueOf(63));
  }

  @Test
  void alignsBitsThatMeetAfterAShift() {
    Term hash = Call.of(Op.XOR, x, Quotient.of(x.unsigned(64), ONE.shiftLeft(32))).wrap(32);
    assertThat(count(hash.lt(i))).contains(ONE.shiftLeft(32).subtract(ONE).shiftLeft(63));
  }

  @Test
  void countsShiftsByAVariableDistance() {
    Term power = Lookup.of(j.unsigned(5), LongStream.range(0, 32).map(k -> 1L << k).toArray());
    // Shifted by k, an int is zero if its 32 - k lowest bits are.
    assertThat(count(i.times(power).wrap(32).eq(Term.ZERO)))
        .contains(ONE.shiftLeft(32).subtract(ONE).shiftLeft(27));
  }

  @Test
  void countsIntegersThatSurviveFloatingPoint() {
    Term asFloat = Call.of(Op.FLOAT_TO_DOUBLE, Call.of(Op.LONG_TO_FLOAT, i));
    // All up to 2^24, 2^23 for each sign and longer length, and MAX_VALUE by saturation.
    assertThat(count(Call.of(Op.DOUBLE_TO_INT, asFloat).eq(i)))
        .contains(BigInteger.valueOf((1 << 25) + (14L << 23) + 1));
    assertThat(count(Call.of(Op.DOUBLE_TO_LONG, Call.of(Op.LONG_TO_DOUBLE, x)).eq(x)))
        .contains(BigInteger.valueOf((1L << 54) + (20L << 52) + 1));
  }

  @Test
  void declinesWideProductsWithoutSpendingAStep() {
    Cond condition = i.times(j).lt(Term.of(77));
    Budget budget = new Budget(STEPS);
    assertThat(BitCounter.count(condition.variables(), List.of(condition), budget)).isEmpty();
    assertThat(budget.remaining()).isEqualTo(STEPS);
  }

  private static Optional<BigInteger> count(Cond... conditions) {
    return BitCounter.count(
        Cond.all(List.of(conditions)).variables(), List.of(conditions), new Budget(STEPS));
  }
}
