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
import io.github.junitreliability.count.weights.NumberTheoreticTransform;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConvolutionTest {
  @Test
  void theTransformAgreesWithTheDefinition() {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      // Numbers with every bit set come nearest to the prime.
      BigInteger[] a = numbers(random, round % 4 == 0);
      BigInteger[] b = numbers(random, round % 4 == 0);
      BigInteger[] expected = new BigInteger[a.length + b.length - 1];
      Arrays.fill(expected, BigInteger.ZERO);
      for (int i = 0; i < a.length; i++) {
        for (int j = 0; j < b.length; j++) {
          expected[i + j] = expected[i + j].add(a[i].multiply(b[j]));
        }
      }
      assertThat(new NumberTheoreticTransform(a, b).convolve()).isEqualTo(expected);
    }
  }

  private static BigInteger[] numbers(Random random, boolean full) {
    int bits = 1 + random.nextInt(random.nextBoolean() ? 8 : 700);
    BigInteger ones = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
    return Stream.generate(() -> full ? ones : new BigInteger(bits, random))
        .limit(1 + random.nextInt(80))
        .toArray(BigInteger[]::new);
  }

  @Test
  void sumsOfTablesAgreeWithEnumeration() {
    Random random = new Random(2);
    for (int round = 0; round < 10; round++) {
      Term total = times(random.nextInt(7) - 3L, range("flat", -2, 3));
      for (String name : List.of("a", "b")) {
        WeightFunction law =
            WeightFunction.ofTable(
                random.nextInt(100) - 50L, numbers(random, false), BigInteger.ONE);
        total = total.plus(times(random.nextBoolean() ? -3 : 2, new Var(name, law).term()));
      }
      total = total.withConstant(BigInteger.ZERO);
      Problem problem = new Problem(total.variables(), List.of(), total);
      CountContext budget = Terms.context(ModelCounter.STEPS);
      WeightFunction expected =
          Enumeration.within(problem, ModelCounter.STEPS).tally(Integer.MAX_VALUE, budget);
      WeightFunction actual = Convolution.of(total).law(budget);
      assertThat(BruteForceCounter.table(actual)).isEqualTo(BruteForceCounter.table(expected));
    }
  }
}
