package io.github.junitreliability.count;

import static io.github.junitreliability.count.Terms.anyInt;
import static io.github.junitreliability.count.Terms.array;
import static io.github.junitreliability.count.Terms.choose;
import static io.github.junitreliability.count.Terms.divide;
import static io.github.junitreliability.count.Terms.exact;
import static io.github.junitreliability.count.Terms.is;
import static io.github.junitreliability.count.Terms.mass;
import static io.github.junitreliability.count.Terms.path;
import static io.github.junitreliability.count.Terms.range;
import static io.github.junitreliability.count.Terms.remainder;
import static io.github.junitreliability.count.Terms.solutions;
import static io.github.junitreliability.count.Terms.sum;
import static io.github.junitreliability.count.Terms.times;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.core.Weight;
import io.github.junitreliability.count.eliminate.SequentialElimination;
import io.github.junitreliability.count.enumerate.EnumerationLayer;
import io.github.junitreliability.count.enumerate.SparseEquation;
import io.github.junitreliability.count.simplify.BoundsPropagation;
import io.github.junitreliability.count.split.Conditioning;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Grid;
import io.github.junitreliability.term.Lookup;
import io.github.junitreliability.term.Mod;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What everyday Java asks of the counters, over domains far too large to walk. */
class LargeDomainsTest {
  private static final BigInteger TWO_TO_32 = BigInteger.ONE.shiftLeft(32);

  @Test
  void congruencesOverAllLongs() {
    Term x = range("x", Long.MIN_VALUE, Long.MAX_VALUE);
    Cond leap =
        is(remainder(x, 4), 0).and(is(remainder(x, 100), 0).not().or(is(remainder(x, 400), 0)));
    long max = Long.MAX_VALUE;
    long positive = max / 4 - max / 100 + max / 400;
    // Zero and the least long are leap years too, and 2000 is taken out.
    assertThat(solutions(List.of(leap, is(x, 2000).not()))).isEqualTo(2 * positive + 1);
  }

  @Test
  void manyHoles() {
    Term x = anyInt("x");
    Region region = path(IntStream.range(0, 200).mapToObj(i -> is(x, 7L * i).not()).toList());
    assertThat(exact(region.and(is(remainder(x, 2), 0))))
        .isEqualTo(new BigFraction(BigInteger.valueOf((1L << 31) - 100), TWO_TO_32));
  }

  @Test
  void birthdays() {
    List<Term> days = array(23, 1, 365);
    List<Cond> different = new ArrayList<>();
    BigFraction expected = BigFraction.ONE;
    for (int i = 0; i < days.size(); i++) {
      for (int j = 0; j < i; j++) {
        different.add(days.get(i).ne(days.get(j)));
      }
      expected = expected.multiply(new BigFraction(365 - i, 365));
    }
    assertThat(exact(path(different))).isEqualTo(expected);
    assertThat(mass(different)).isEqualTo(expected);
  }

  @Test
  void differentValuesWithASum() {
    List<Term> a = array(4, 0, 999_999);
    List<Cond> different = new ArrayList<>(List.of(sum(a).le(Term.of(1_999_997))));
    List<Cond> ascending = new ArrayList<>(different);
    for (int i = 1; i < a.size(); i++) {
      ascending.add(a.get(i - 1).lt(a.get(i)));
      for (int j = 0; j < i; j++) {
        different.add(a.get(i).ne(a.get(j)));
      }
    }
    assertThat(mass(different)).isEqualTo(mass(ascending).multiply(24));
  }

  @Test
  void firstOfManyIsTheGreatest() {
    List<Term> a = array(40, 1, 1000);
    BigInteger expected =
        IntStream.rangeClosed(1, 1000)
            .mapToObj(top -> BigInteger.valueOf(top).pow(39))
            .reduce(BigInteger.ZERO, BigInteger::add);
    assertThat(solutions(a.stream().skip(1).map(a.get(0)::ge).toList())).isEqualTo(expected);
  }

  @Test
  void aLongArrayIsSorted() {
    List<Term> a = array(80, 1, 1_000_000);
    Region sorted = path(IntStream.range(1, 80).mapToObj(i -> a.get(i - 1).le(a.get(i))).toList());
    assertThat(exact(sorted))
        .isEqualTo(new BigFraction(choose(1_000_079, 80), BigInteger.TEN.pow(6 * 80)));
  }

  @Test
  void timesThatAreFarEnoughApart() {
    List<Term> a = array(30, 0, 86_399);
    assertThat(
            solutions(
                IntStream.range(1, 30).mapToObj(i -> a.get(i - 1).plus(60).le(a.get(i))).toList()))
        .isEqualTo(choose(86_400 - 29 * 59, 30));
  }

  @Test
  void aMaximumIsBelowABoundIfEveryValueIs() {
    Term most = array(30, 0, 999).stream().reduce((a, b) -> Choice.of(a.ge(b), a, b)).orElseThrow();
    assertThat(mass(List.of(is(most, 900))))
        .isEqualTo(new BigFraction(901, 1000).pow(30).subtract(new BigFraction(9, 10).pow(30)));
  }

  @Test
  void theSpreadOfManyValues() {
    List<Term> a = array(8, 0, 299);
    Term most = a.stream().reduce((x, y) -> Choice.of(x.ge(y), x, y)).orElseThrow();
    Term least = a.stream().reduce((x, y) -> Choice.of(x.le(y), x, y)).orElseThrow();
    // Each window of 100 values, less what it shares with the next.
    BigInteger expected =
        BigInteger.valueOf(100)
            .pow(8)
            .multiply(BigInteger.valueOf(201))
            .subtract(BigInteger.valueOf(99).pow(8).multiply(BigInteger.valueOf(200)));
    Problem problem = new Problem(most.variables(), List.of(most.minus(least).lt(Term.of(100))));
    assertThat(
            new Conditioning(Conditioning.Kind.EXTREMES)
                .count(problem, Terms.context(ModelCounter.STEPS)))
        .isEqualTo(Weight.exactly(expected));
  }

  @Test
  void runningValuesAreCountedInStages() {
    for (int seed = 0; seed < 8; seed++) {
      Random random = new Random(seed);
      Term run = Term.ZERO;
      Term best = Term.ZERO;
      List<Cond> conditions = new ArrayList<>();
      for (int i = 0; i < 8; i++) {
        BigInteger[] weights =
            random.longs(5, 0, 4).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
        Term x =
            new Var(
                    "x" + i,
                    i == 3
                        ? WeightFunction.ofTable(-2, weights, BigInteger.TEN)
                        : WeightFunction.uniform(-2, 2))
                .term();
        run = run.plus(times(random.nextInt(2) + 1L, x));
        run =
            random.nextBoolean()
                ? Choice.of(run.gt(Term.ZERO), run, Term.ZERO)
                : Mod.of(run, BigInteger.valueOf(7));
        best = Choice.of(run.gt(best), run, best);
        conditions.add(random.nextInt(4) == 0 ? run.ne(Term.ONE) : Cond.TRUE);
      }
      conditions.add(best.plus(run).le(Term.of(4 + random.nextInt(5))));
      Problem problem =
          new Problem(best.variables(), BoundsPropagation.partsOf(Cond.all(conditions)));
      assertThat(new SequentialElimination().count(problem, Terms.context(ModelCounter.STEPS)))
          .as("seed %d", seed)
          .isEqualTo(
              new EnumerationLayer(Long.MAX_VALUE)
                  .count(problem, Terms.context(ModelCounter.STEPS)));
    }
  }

  @Test
  void equationsWithLargeCoefficients() {
    List<Term> a = array(4, -2, 2);
    Term total =
        sum(
            List.of(
                times(1009, a.get(0)),
                times(-503, a.get(1)),
                times(506, a.get(2)),
                times(3, a.get(3))));
    for (Term term : List.of(total, total.unsigned(10))) {
      Problem problem = new Problem(total.variables(), List.of(is(term, 506)));
      assertThat(new SparseEquation().count(problem, Terms.context(ModelCounter.STEPS)))
          .isEqualTo(Weight.exactly(BruteForceCounter.weight(problem)));
    }
  }

  @Test
  void pathsOfASortCoverEverything() {
    List<Region> paths = new ArrayList<>();
    insertionSort(Region.all(), array(6, -100, 100), 1, 1, paths);
    assertThat(paths).hasSize(720);
    assertThat(paths.stream().map(Terms::exact).reduce(BigFraction::add)).contains(BigFraction.ONE);
  }

  static void insertionSort(Region region, List<Term> a, int next, int at, List<Region> paths) {
    if (next == a.size()) {
      paths.add(region);
    } else if (at == 0) {
      insertionSort(region, a, next + 1, next + 1, paths);
    } else {
      Region.Split split = region.split(a.get(at - 1).gt(a.get(at)));
      List<Term> swapped = new ArrayList<>(a);
      Collections.swap(swapped, at - 1, at);
      insertionSort(Objects.requireNonNull(split.yes()), swapped, next, at - 1, paths);
      insertionSort(Objects.requireNonNull(split.no()), a, next + 1, next + 1, paths);
    }
  }

  @Test
  void hashBucketsCollide() {
    List<Term> keys = array(4, Integer.MIN_VALUE, Integer.MAX_VALUE);
    List<Term> buckets = new ArrayList<>();
    for (Term key : keys) {
      Term spread = Call.of(Op.XOR, key, Quotient.of(key.unsigned(32), BigInteger.valueOf(65536)));
      buckets.add(Call.of(Op.AND, spread, Term.of(15)));
    }
    Region region =
        path(
            List.of(
                buckets.get(0).eq(buckets.get(1)),
                keys.get(0).ne(keys.get(1)),
                buckets.get(2).ne(buckets.get(0)),
                buckets.get(3).eq(buckets.get(2))));
    BigFraction collision =
        new BigFraction(1, 16).subtract(new BigFraction(BigInteger.ONE, TWO_TO_32));
    assertThat(exact(region)).isEqualTo(collision.multiply(new BigFraction(15, 256)));
    assertThat(region.conditions()).allMatch(region.example().orElseThrow()::holds);
  }

  @Test
  void stringHashCodes() {
    Term hash = Term.ZERO;
    for (Term letter : array(7, 'a', 'z')) {
      hash = times(31, hash).plus(letter).wrap(32);
    }
    long expected = 0;
    for (long sum = "licence".hashCode(); sum < 1L << 37; sum += 1L << 32) {
      long rest = sum - 'a' * ((long) Math.pow(31, 7) - 1) / 30;
      boolean letters = rest >= 0;
      for (int i = 0; i < 7; i++, rest /= 31) {
        letters &= rest % 31 < 26;
      }
      expected += letters && rest == 0 ? 1 : 0;
    }
    assertThat(solutions(List.of(is(hash, "licence".hashCode())))).isEqualTo(expected);
  }

  @Test
  void digitSums() {
    Term rest = range("n", -999_999_999, 999_999_999);
    Term digits = Term.ZERO;
    for (int i = 0; i < 9; i++) {
      digits = digits.plus(remainder(rest, 10));
      rest = divide(rest, 10);
    }
    assertThat(solutions(List.of(is(digits, 40)))).isEqualTo(throwsWithSum(9, 10, 40));
    assertThat(solutions(List.of(is(digits, -31)))).isEqualTo(throwsWithSum(9, 10, 31));
  }

  @Test
  void aHundredDice() {
    Term total = sum(array(100, 1, 6));
    assertThat(solutions(List.of(is(total, 350)))).isEqualTo(throwsWithSum(100, 6, 250));
    WeightFunction distribution = Region.all().distribution(total, 501).orElseThrow();
    assertThat(distribution.weight(333)).isEqualTo(throwsWithSum(100, 6, 233));
  }

  /** By inclusion and exclusion, for dice numbered from 0. */
  private static BigInteger throwsWithSum(int dice, int faces, int sum) {
    BigInteger ways = BigInteger.ZERO;
    for (int k = 0; k * faces <= sum; k++) {
      BigInteger term = choose(dice, k).multiply(choose(sum - k * faces + dice - 1L, dice - 1));
      ways = k % 2 == 0 ? ways.add(term) : ways.subtract(term);
    }
    return ways;
  }

  @Test
  void sumOfIndicators() {
    Term passed = sum(array(40, 0, 999).stream().map(x -> Term.of(x.ge(Term.of(500)))).toList());
    assertThat(mass(List.of(is(passed, 13))))
        .isEqualTo(new BigFraction(choose(40, 13), BigInteger.ONE.shiftLeft(40)));
  }

  @Test
  void neighboursThatStayClose() {
    List<Term> a = array(20, 0, 99);
    List<Cond> close = new ArrayList<>();
    BigInteger[] ways = Collections.nCopies(100, BigInteger.ONE).toArray(new BigInteger[0]);
    for (int i = 1; i < a.size(); i++) {
      Term step = a.get(i).minus(a.get(i - 1));
      close.add(Choice.of(step.lt(Term.ZERO), step.negate(), step).le(Term.of(5)));
      BigInteger[] before = ways.clone();
      Arrays.setAll(
          ways,
          v ->
              Arrays.stream(before, Math.max(0, v - 5), Math.min(100, v + 6))
                  .reduce(BigInteger.ZERO, BigInteger::add));
    }
    assertThat(solutions(close))
        .isEqualTo(Arrays.stream(ways).reduce(BigInteger.ZERO, BigInteger::add));
  }

  @Test
  void characterTablesBecomeBounds() {
    long[] kinds = IntStream.range(0, 256).mapToLong(Character::getType).toArray();
    Term c = range("c", 0, 255);
    Region digits = path(List.of(is(Lookup.of(c, kinds), Character.DECIMAL_DIGIT_NUMBER)));
    assertThat(digits.conditions()).containsExactly(c.between('0', '9'));
  }

  @Test
  void gridsComparedWithConstantsBecomeBounds() {
    Term index = range("x", 0, 1_000_000_000);
    for (boolean single : new boolean[] {false, true}) {
      Term point = Grid.of(index, BigDecimal.ZERO, new BigDecimal("1e-9"), single);
      Term wide = single ? Call.of(Op.FLOAT_TO_DOUBLE, point) : point;
      Term order = Call.of(Op.COMPARE_NAN_LOW, Term.of(Double.doubleToLongBits(0.75)), wide);
      // Floats near 0.75 are 2^-24 apart, so 29 points on either side round to it.
      long slack = single ? 29 : 0;
      assertThat(path(List.of(order.ge(Term.ZERO))).conditions())
          .containsExactly(index.le(Term.of(750_000_000 + slack)));
      assertThat(is(order, 0)).isEqualTo(index.between(750_000_000 - slack, 750_000_000 + slack));
    }
  }
}
