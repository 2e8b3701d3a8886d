package io.github.junitreliability.count.interval;

import static io.github.junitreliability.count.interval.RandomTerms.bits;
import static io.github.junitreliability.count.interval.RandomTerms.bruteForce;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.core.Budget;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BisectionTest {
  private static final long STEPS = 40_000_000;
  private static final int MILLION = 1_000_000;

  @Test
  void enclosuresHoldEveryValueOfTheirBox() {
    for (int seed = 0; seed < 2500; seed++) {
      RandomTerms terms = new RandomTerms(seed, 200, 50);
      Term term = seed % 3 == 0 ? terms.number(1 + seed % 2) : terms.integer(1 + seed % 2);
      Enclosures enclosures = new Enclosures(terms.variables());
      IntegerEnclosure enclosure = enclosures.of(term);
      for (int round = 0; round < 8; round++) {
        Box box = terms.box();
        enclosures.update(box);
        assertThat(terms.pointIn(box).evaluate(term))
            .as("seed %d", seed)
            .isBetween(enclosure.low(), enclosure.high());
      }
    }
  }

  @Test
  void agreesWithBruteForceOnRandomConditions() {
    for (int seed = 0; seed < 200; seed++) {
      RandomTerms terms = new RandomTerms(seed, 40, 9);
      Cond condition = terms.condition(() -> terms.integer(2));
      assertThat(exactly(condition, terms.variables()))
          .as("seed %d", seed)
          .isEqualTo(bruteForce(terms.variables(), condition));
    }
  }

  @Test
  void sweepsAgreeWithPointByPointEvaluation() {
    int swept = 0;
    for (int seed = 0; seed < 1500; seed++) {
      RandomTerms terms = new RandomTerms(seed, 90, 12);
      Cond condition = terms.condition(terms::polynomial);
      Optional<BigInteger> count = Sweep.count(terms.variables(), condition, new Budget(STEPS));
      if (count.isPresent()) {
        swept++;
        assertThat(count).as("seed %d", seed).contains(exactly(condition, terms.variables()));
      }
    }
    assertThat(swept).isGreaterThan(300);
  }

  @Test
  void weighsByTheDistributions() {
    BigInteger[] weights =
        new Random(0).ints(40, 0, 3).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
    Var x = new Var("x", WeightFunction.ofTable(-20, weights, BigInteger.TEN));
    Var y =
        new Var(
            "y",
            WeightFunction.ofRuns(
                new long[] {-70}, 70, new BigInteger[] {BigInteger.TWO}, BigInteger.TEN));
    Cond condition = x.term().times(y.term()).le(Term.of(99));
    BigInteger expected = bruteForce(List.of(x, y), condition);
    assertThat(exactly(condition, List.of(x, y))).isEqualTo(expected);
    assertThat(Sweep.count(List.of(x, y), condition, new Budget(STEPS))).contains(expected);
  }

  @Test
  void countsADiscOfRadiusAMillion() {
    Term x = Var.uniform("x", -MILLION, MILLION).term();
    Term y = Var.uniform("y", -MILLION, MILLION).term();
    assertThat(exactly(x.times(x).plus(y.times(y)).le(Term.of((long) MILLION * MILLION))))
        .isEqualTo(3_141_592_649_625L);
  }

  @Test
  void countsProductsOfTwoFactorsUpToAMillion() {
    Term product = Var.uniform("x", 1, MILLION).term().times(Var.uniform("y", 1, MILLION).term());
    long bound = 123_456_789_012L;
    long below = 0;
    for (long x = 1; x <= MILLION; x++) {
      below += Math.min(MILLION, bound / x);
    }
    assertThat(exactly(product.le(Term.of(bound)))).isEqualTo(below);
  }

  @Test
  void countsProductsThatOverflow() {
    Term product = Var.uniform("x", 1, 100_000).term().times(Var.uniform("y", 1, MILLION).term());
    long negative = 0;
    for (long x = 1; x <= 100_000; x++) {
      for (long start = 1L << 31; start <= x * MILLION; start += 1L << 32) {
        negative += Math.min(MILLION, (start + (1L << 31) - 1) / x) - (start - 1) / x;
      }
    }
    assertThat(exactly(product.wrap(32).lt(Term.ZERO))).isEqualTo(negative);
  }

  @Test
  void countsConversionsOverAllInts() {
    Term x = Var.uniform("x", Integer.MIN_VALUE, Integer.MAX_VALUE).term();
    Term root = Call.of(Op.DOUBLE_TO_INT, Call.of(Op.SQRT, Call.of(Op.LONG_TO_DOUBLE, x)));
    // The root of a negative number is NaN, which converts to 0.
    assertThat(exactly(root.lt(Term.of(1000)))).isEqualTo((1L << 31) + MILLION);
  }

  @Test
  void countsAWaveOnAGrid() {
    Term index = Var.uniform("i", 0, MILLION).term();
    Term sine = Call.of(Op.SIN, Grid.of(index, BigDecimal.ZERO, new BigDecimal("0.001"), false));
    assertThat(exactly(Call.of(Op.COMPARE_NAN_LOW, sine, bits(0.5)).gt(Term.ZERO)))
        .isEqualTo(
            IntStream.rangeClosed(0, MILLION).filter(i -> Math.sin(i / 1000.0) > 0.5).count());
  }

  @Test
  void aStopLeavesTightSoundBounds() {
    Term x = Call.of(Op.LONG_TO_DOUBLE, Var.uniform("x", -MILLION, MILLION).term());
    Term y = Call.of(Op.LONG_TO_DOUBLE, Var.uniform("y", -MILLION, MILLION).term());
    Term square = Call.of(Op.ADD, Call.of(Op.MULTIPLY, x, x), Call.of(Op.MULTIPLY, y, y));
    Cond disc = Call.of(Op.COMPARE_NAN_HIGH, square, bits(1e12)).le(Term.ZERO);
    Weight weight = Bisection.count(disc.variables(), List.of(disc), new Budget(MILLION));
    assertThat(weight.lower().longValue()).isBetween(3_135_000_000_000L, 3_141_592_649_624L);
    assertThat(weight.upper().longValue()).isBetween(3_141_592_649_626L, 3_148_000_000_000L);
  }

  private static BigInteger exactly(Cond condition) {
    return exactly(condition, condition.variables());
  }

  private static BigInteger exactly(Cond condition, List<Var> variables) {
    Weight weight = Bisection.count(variables, List.of(condition), new Budget(STEPS));
    assertThat(weight.upper()).isEqualTo(weight.lower());
    return weight.lower();
  }
}
