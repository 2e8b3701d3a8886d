package io.github.junitreliability.count;

import static io.github.junitreliability.count.Terms.anyInt;
import static io.github.junitreliability.count.Terms.exact;
import static io.github.junitreliability.count.Terms.is;
import static io.github.junitreliability.count.Terms.mass;
import static io.github.junitreliability.count.Terms.path;
import static io.github.junitreliability.count.Terms.range;
import static io.github.junitreliability.count.Terms.remainder;
import static io.github.junitreliability.count.Terms.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RegionTest {
  private static final Term X = range("x", 0, 99);
  private static final Term Y = range("y", 0, 99);

  @Test
  void aConditionThatIsAlreadyKnownDoesNotDivide() {
    Cond small = X.plus(Y).le(Term.of(50));
    Region region = path(List.of(small));
    assertThat(region.split(small)).isEqualTo(new Region.Split(region, null));
    assertThat(region.split(small.not())).isEqualTo(new Region.Split(null, region));
    assertThat(region.split(X.gt(Term.of(50)))).isEqualTo(new Region.Split(null, region));
    assertThat(region.and(Cond.FALSE)).isNull();
  }

  @Test
  void conditionsAreTightened() {
    Term n = anyInt("n");
    Region region =
        path(List.of(n.gt(Term.ZERO), n.plus(1).wrap(32).gt(Term.of(5)), is(n, 5).not()));
    assertThat(region.conditions()).containsExactly(n.between(6, Integer.MAX_VALUE - 1));
    assertThat(region.simplify(n.plus(1).wrap(32))).isEqualTo(n.plus(1));
  }

  @Test
  void aVariableWithOneValueLeftBecomesThatValue() {
    Region region = path(List.of(is(X.times(X), 49), X.lt(Y)));
    assertThat(region.simplify(X.times(Y))).isEqualTo(times(7, Y));
  }

  @Test
  void examplesAreSmall() {
    Term a = anyInt("a");
    Term b = anyInt("b");
    Valuation example = path(List.of(a.lt(b), is(remainder(a, 1000), -7))).example().orElseThrow();
    assertThat(List.of(example.evaluate(a), example.evaluate(b)))
        .containsExactly(BigInteger.valueOf(-7), BigInteger.ZERO);
  }

  @Test
  void weightsThatDoNotSumToOneCountOnceTheirVariableIsMentioned() {
    Term flag = new Var("flag", WeightFunctions.flat(0, 1, BigInteger.ONE)).term();
    Region region = path(List.of(X.le(Term.of(9)), X.plus(flag).le(Term.of(50))));
    assertThat(exact(region)).isEqualTo(new BigFraction(2, 10));
    assertThat(mass(region.conditions())).isEqualTo(new BigFraction(2, 10));
    assertThat(exact(region.and(is(flag, 1)))).isEqualTo(new BigFraction(1, 10));
  }

  @Test
  void otherDistributionsGovernMassesExamplesAndSamples() {
    Var x = X.variables().get(0);
    Var y = Y.variables().get(0);
    BigInteger[] weights = {BigInteger.ZERO, BigInteger.ONE, BigInteger.ZERO};
    WeightFunction narrow =
        WeightFunction.ofRuns(new long[] {0, 40, 44}, 99, weights, BigInteger.valueOf(4));
    Region all = Region.under(Map.of(x, narrow, y, narrow));
    Region high = Objects.requireNonNull(all.and(X.gt(Term.of(42))));
    assertThat(exact(high)).isEqualTo(new BigFraction(1, 4));
    assertThat(high.conditions()).containsExactly(X.gt(Term.of(42)));
    assertThat(high.example()).contains(new Valuation(Map.of(x, 43L, y, 40L)));
    assertThat(high.sample(List.of(y), new Random(1)).get(y)).isBetween(40L, 43L);
    assertThat(exact(all.and(X.lt(Y)))).isEqualTo(new BigFraction(6, 16));
    assertThat(all.and(X.lt(Term.of(40)))).isNull();
  }

  @Test
  void samplesFollowTheWeightsInCommonAndInRareRegions() {
    BigInteger[] weights = {BigInteger.ONE, BigInteger.TWO, BigInteger.valueOf(5)};
    Var die = new Var("die", WeightFunction.ofTable(0, weights, BigInteger.valueOf(8)));
    for (long most : new long[] {9, 999_999}) {
      Term a = range("a", 0, most);
      Term b = range("b", 0, most);
      Region region = path(List.of(a.minus(b).eq(die.term().minus(Term.ONE))));
      Random random = new Random(most);
      int draws = 120;
      int twos = 0;
      for (int i = 0; i < draws; i++) {
        Valuation sample = region.sample(List.of(), random);
        assertThat(region.conditions()).allMatch(sample::holds);
        twos += sample.get(die) == 2 ? 1 : 0;
      }
      assertThat((double) twos / draws).isCloseTo(5.0 * most / (8 * most + 2), within(0.12));
    }
  }

  @Test
  void aWideDomainIsNeitherListedNorTabulated() {
    Term n = anyInt("n");
    assertThat(Region.all().enumerate(n.variables(), 1_000_000)).isEmpty();
    assertThat(Region.all().distribution(n, 1_000_000)).isEmpty();
    Region sparse = path(List.of(is(remainder(n, 1_000_000_000), 1)));
    assertThat(sparse.enumerate(n.variables(), 3).orElseThrow())
        .extracting(valuation -> valuation.evaluate(n).intValueExact())
        .containsExactly(1, 1_000_000_001, 2_000_000_001);
  }

  @Test
  void aHopelessCountEndsInBounds() {
    Term product = anyInt("p").times(anyInt("q")).wrap(32).times(anyInt("r")).wrap(32);
    Problem problem = new Problem(product.variables(), List.of(product.gt(Term.of(12_345))));
    Weight weight = ModelCounter.shared().weigh(problem, null, 100_000);
    assertThat(weight.isExact()).isFalse();
    assertThat(weight.upper()).isLessThanOrEqualTo(problem.total());
    assertThat(ModelCounter.shared().example(problem, weight))
        .matches(values -> new Valuation(values).holds(problem.conditions().get(0)));
  }

  @Test
  void anInterruptedCountIsSoundAndIsNotRemembered() {
    Term p = range("p", 0, 999_999);
    Term q = range("q", 0, 999_999);
    Region region;
    Bounds hurried;
    Thread.currentThread().interrupt();
    try {
      region = path(List.of(p.plus(q).lt(Term.of(1_000_000))));
      hurried = region.mass();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(hurried.isExact()).isFalse();
    assertThat(exact(region))
        .isEqualTo(new BigFraction(1_000_001, 2_000_000))
        .isBetween(hurried.lower(), hurried.upper());
  }

  @Test
  void aLoopThatDividesItsInputIsFollowedByListing() {
    Term n = range("n", 2, 9_999);
    Region region = Region.all();
    for (int divisor = 2; divisor < 100; divisor++) {
      Cond divides = is(remainder(n, divisor), 0).and(n.gt(Term.of(divisor)));
      region = Objects.requireNonNull(region.split(divides).no());
    }
    assertThat(exact(region)).isEqualTo(new BigFraction(1229, 9998));
    assertThat(path(List.of(n.gt(Term.of(9973)))).andAll(region.conditions())).isNull();
    assertThat(region.example().orElseThrow().evaluate(n)).isEqualTo(2);
  }
}
