package io.github.junitreliability.count;

import static io.github.junitreliability.count.Terms.array;
import static io.github.junitreliability.count.Terms.choose;
import static io.github.junitreliability.count.Terms.exact;
import static io.github.junitreliability.count.Terms.is;
import static io.github.junitreliability.count.Terms.mass;
import static io.github.junitreliability.count.Terms.path;
import static io.github.junitreliability.count.Terms.range;
import static io.github.junitreliability.count.Terms.solutions;
import static io.github.junitreliability.count.Terms.times;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.weights.WeightFunctions;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Conditions and distributions as an explorer makes them when it merges the paths of a loop. */
class MergedPathsTest {
  private static final long DRAWS_OF_A_CYCLE = 20 * 2000 * 2000;

  /** At k, that exactly k of the tests hold. */
  private static List<Cond> byNumberPassed(List<Cond> tests) {
    List<Cond> exactly = List.of(Cond.TRUE);
    for (Cond test : tests) {
      List<Cond> next = new ArrayList<>();
      for (int k = 0; k <= exactly.size(); k++) {
        Cond fails = k < exactly.size() ? exactly.get(k).and(test.not()) : Cond.FALSE;
        Cond passes = k > 0 ? exactly.get(k - 1).and(test) : Cond.FALSE;
        next.add(Cond.union(List.of(fails, passes)));
      }
      exactly = next;
    }
    return exactly;
  }

  @Test
  void countsHowManyInputsPassAThreshold() {
    List<Term> a = array(40, 0, 999);
    Cond half = byNumberPassed(a.stream().map(x -> x.ge(Term.of(500))).toList()).get(20);
    BigInteger all = BigInteger.ONE.shiftLeft(40);
    assertThat(mass(List.of(half))).isEqualTo(new BigFraction(choose(40, 20), all));
    Region.Split later = path(List.of(half)).split(a.get(3).plus(a.get(30)).le(Term.of(499)));
    assertThat(exact(later.yes()))
        .isEqualTo(new BigFraction(choose(38, 20), all).multiply(new BigFraction(501, 1000)));
    assertThat(exact(later.yes()).add(exact(later.no()))).isEqualTo(mass(List.of(half)));
  }

  @Test
  void theThresholdMayBeAnInputToo() {
    Term threshold = range("t", 0, 99);
    Cond some = byNumberPassed(array(20, 0, 99).stream().map(threshold::gt).toList()).get(7);
    BigInteger expected = BigInteger.ZERO;
    for (int t = 0; t < 100; t++) {
      expected =
          expected.add(BigInteger.valueOf(t).pow(7).multiply(BigInteger.valueOf(100L - t).pow(13)));
    }
    assertThat(solutions(List.of(some))).isEqualTo(expected.multiply(choose(20, 7)));
  }

  @Test
  void unionsMayBeVeryDeep() throws Exception {
    FutureTask<BigFraction> task =
        new FutureTask<>(
            () -> {
              Cond even = Cond.TRUE;
              Cond odd = Cond.FALSE;
              for (Term draw : array(500, 0, 2)) {
                Cond flips = is(draw, 0);
                Cond next = Cond.union(List.of(even.and(flips.not()), odd.and(flips)));
                odd = Cond.union(List.of(odd.and(flips.not()), even.and(flips)));
                even = next;
              }
              return mass(List.of(even));
            });
    new Thread(null, task, "deep", 256 << 20).start();
    assertThat(task.get()).isEqualTo(new BigFraction(1, 3).pow(500).add(BigFraction.ONE).divide(2));
  }

  @Test
  void energyNetworkCarriesItsLoadAsADistribution() {
    assertThat(energy(4))
        .isEqualTo(
            new BigFraction(
                new BigInteger("31914167899619120039437381"),
                new BigInteger("32000000000000000000000000")));
  }

  /**
   * The chance of lasting some cycles; the state is the load's distribution for each amount of
   * fuel.
   */
  private static BigFraction energy(int cycles) {
    Map<Integer, WeightFunction> loads = Map.of(2, WeightFunctions.point(0, BigInteger.ONE));

    for (int cycle = 0; cycle < cycles; cycle++) {
      Term wind = range("wind" + cycle, 0, 19);
      Term net = range("sun" + cycle, 0, 1999).minus(range("demand" + cycle, 0, 1999));
      Map<Integer, WeightFunction> next = new TreeMap<>();
      for (Map.Entry<Integer, WeightFunction> state : loads.entrySet()) {
        Term load = new Var("load", state.getValue()).term().plus(net);
        Region.Split windy = Region.all().split(wind.le(Term.of(15)));
        step(windy.yes(), load.plus(times(20, wind)), state.getKey(), next);
        step(windy.no(), load, state.getKey(), next);
      }
      loads = next;
    }
    BigInteger survived =
        loads.values().stream()
            .map(WeightFunctions::total)
            .reduce(BigInteger.ZERO, BigInteger::add);
    return new BigFraction(survived, BigInteger.valueOf(DRAWS_OF_A_CYCLE).pow(cycles));
  }

  private static void step(
      @Nullable Region region, Term load, int fuel, Map<Integer, WeightFunction> next) {
    Region.Split enough = Objects.requireNonNull(region).split(load.ge(Term.ZERO));
    carry(enough.yes(), load, fuel, next);
    if (fuel > 0) {
      carry(enough.no(), load.plus(2000), fuel - 1, next);
    }
  }

  private static void carry(
      @Nullable Region region, Term load, int fuel, Map<Integer, WeightFunction> next) {
    if (region != null) {
      WeightFunction distribution = region.distribution(load, 1 << 20).orElseThrow();
      BigInteger scale = BigInteger.valueOf(DRAWS_OF_A_CYCLE).divide(distribution.denominator());
      next.merge(
          fuel,
          WeightFunctions.shift(distribution, 0, scale, BigInteger.ONE),
          WeightFunctions::plus);
    }
  }
}
