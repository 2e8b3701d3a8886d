package io.github.junitreliability.count;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.core.Layer;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.enumerate.LastVariable;
import io.github.junitreliability.count.enumerate.SortedSides;
import io.github.junitreliability.count.interval.RandomTerms;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class PartialEnumerationTest {
  private static final int SEEDS = 200;

  private static int countsRightly(Layer layer, List<Var> variables, List<Cond> conditions) {
    Weight weight =
        layer.count(new Problem(variables, conditions), Terms.context(ModelCounter.STEPS));
    if (weight != null) {
      assertThat(weight)
          .as("%s", conditions)
          .isEqualTo(Weight.exactly(RandomTerms.bruteForce(variables, Cond.all(conditions))));
    }
    return weight == null ? 0 : 1;
  }

  private static Var variable(String name, Random random) {
    long lo = random.nextInt(14) - 9;
    return Var.uniform(name, lo, lo + 1 + random.nextInt(8));
  }

  private static Cond bound(Term term, Random random) {
    long lo = random.nextInt(40) - 20;
    return switch (random.nextInt(4)) {
      case 0 -> term.between(lo, lo + random.nextInt(30));
      case 1 -> term.ne(Term.of(lo));
      case 2 -> term.le(Term.of(lo));
      default -> term.ge(Term.of(lo));
    };
  }

  @Test
  void theLastVariableIsSolvedFor() {
    int counted = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      List<Var> all = List.of(variable("x", random), variable("y", random), variable("z", random));
      Supplier<Term> any = () -> all.get(random.nextInt(3)).term().plus(random.nextInt(5) - 2);
      Supplier<Cond> condition =
          () ->
              bound(
                  any.get()
                      .times(any.get())
                      .times(random.nextBoolean() ? any.get() : Term.ONE)
                      .minus(any.get()),
                  random);
      counted += countsRightly(new LastVariable(), all, List.of(condition.get(), condition.get()));
    }
    assertThat(counted).isGreaterThan(SEEDS / 3);
  }

  @Test
  void twoSidesAreSorted() {
    int counted = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      List<Var> both = List.of(variable("x", random), variable("y", random));
      Term x = both.get(0).term();
      Term y = both.get(1).term();
      // The roots are NaN below zero, and a negated zero equals the other.
      Term comparison =
          Call.of(
              random.nextBoolean() ? Op.COMPARE_NAN_LOW : Op.COMPARE_NAN_HIGH,
              Call.of(random.nextBoolean() ? Op.SQRT : Op.NEGATE, Call.of(Op.LONG_TO_DOUBLE, x)),
              Call.of(random.nextBoolean() ? Op.SQRT : Op.SIN, Call.of(Op.LONG_TO_DOUBLE, y)));
      counted +=
          countsRightly(
              new SortedSides(),
              both,
              List.of(bound(x.times(x).minus(y.times(y).plus(y)), random)));
      counted +=
          countsRightly(
              new SortedSides(), both, List.of(comparison.ne(Term.of(random.nextInt(3) - 1))));
    }
    assertThat(counted).isGreaterThan(SEEDS);
  }
}
