package io.github.junitreliability.count.eliminate;

import static io.github.junitreliability.count.Terms.range;
import static io.github.junitreliability.count.Terms.times;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.BruteForceCounter;
import io.github.junitreliability.count.ModelCounter;
import io.github.junitreliability.count.Terms;
import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.enumerate.Enumeration;
import io.github.junitreliability.count.weights.RandomNumbers;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ConvolutionTest {

  @Test
  void sumsOfTablesAgreeWithEnumeration() {
    Random random = new Random(2);
    for (int round = 0; round < 10; round++) {
      Term total = times(random.nextInt(7) - 3L, range("flat", -2, 3));
      for (String name : List.of("a", "b")) {
        WeightFunction distribution =
            WeightFunction.ofTable(
                random.nextInt(100) - 50L, RandomNumbers.table(random, false), BigInteger.ONE);
        total =
            total.plus(times(random.nextBoolean() ? -3 : 2, new Var(name, distribution).term()));
      }
      total = total.withConstant(BigInteger.ZERO);
      Problem problem = new Problem(total.variables(), List.of(), total);
      CountContext budget = Terms.context(ModelCounter.STEPS);
      WeightFunction expected =
          Enumeration.within(problem, ModelCounter.STEPS).tally(Integer.MAX_VALUE, budget);
      WeightFunction actual = Convolution.of(total).distribution(budget);
      assertThat(BruteForceCounter.table(actual)).isEqualTo(BruteForceCounter.table(expected));
    }
  }
}
