package io.github.junitreliability.count;

import static io.github.junitreliability.count.Terms.anyInt;
import static io.github.junitreliability.count.Terms.array;
import static io.github.junitreliability.count.Terms.is;
import static io.github.junitreliability.count.Terms.range;
import static io.github.junitreliability.count.Terms.remainder;
import static io.github.junitreliability.count.Terms.sum;
import static io.github.junitreliability.count.Terms.times;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.core.CountContext;
import io.github.junitreliability.count.core.Problem;
import io.github.junitreliability.count.pipeline.CountingStep;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Choice;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Quotient;
import io.github.junitreliability.term.Term;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * For each step, a problem that is counted exactly with it, and without it gives up or is far
 * slower.
 */
class EveryStepIsNeededTest {
  private static final Term X = anyInt("x");
  private static final Term N = range("n", 0, Long.MAX_VALUE);

  private record Case(long budget, List<Cond> conditions, Term observed) {
    Case(long budget, List<Cond> conditions) {
      this(budget, conditions, Term.ZERO);
    }

    Case(long budget, Cond... conditions) {
      this(budget, List.of(conditions));
    }

    /** The steps that an exact result takes; infinite if the budget is too small. */
    double costWithout(Set<CountingStep> off) {
      List<Var> variables =
          Stream.concat(Cond.all(conditions).variables().stream(), observed.variables().stream())
              .distinct()
              .toList();
      Problem problem = new Problem(variables, conditions, observed);
      CountContext context = new ModelCounter(64 << 20, off).newContext(budget);
      boolean exact =
          observed.isConstant()
              ? context.count(problem).isExact()
              : context.distribution(problem, Integer.MAX_VALUE) != null;
      return exact ? (double) context.spent() : Double.POSITIVE_INFINITY;
    }
  }

  @ParameterizedTest
  @EnumSource
  void aProblemNeeds(CountingStep step) {
    Case example = caseFor(step);
    double cost = example.costWithout(Set.of());
    assertThat(cost).isFinite();
    assertThat(example.costWithout(Set.of(step))).isGreaterThan(3 * cost);
  }

  private static Case caseFor(CountingStep step) {
    return switch (step) {
      case UNARY_FOLDING ->
          new Case(
              30_000,
              Stream.concat(
                      IntStream.range(0, 300).mapToObj(i -> is(X, 7L * i).not()),
                      Stream.of(is(remainder(X, 2), 0)))
                  .toList());
      case ORDER_TREE -> new Case(400_000, heap(array(100, 0, 999_999), 0));
      case ORDER -> new Case(100_000, different(array(23, 1, 365)));
      case SMALL_ENUMERATION -> new Case(1_000, sum(array(3, 0, 3)).le(Term.of(4)));
      case DISJOINT_UNION -> new Case(100_000, evenlyManyZeros(array(40, 0, 2)));
      case COMPLEMENT -> new Case(20_000, greatest(array(100, 0, 999)).ge(Term.of(900)));
      case SPARSE_EQUATION -> new Case(100_000, is(stringHash(9), "licencesab".hashCode()));
      case EQUALITY -> new Case(200_000, differentWithSum(array(5, 0, 999_999), 1_999_997));
      case CONGRUENCE, DISEQUALITY ->
          new Case(
              400_000,
              IntStream.of(2, 3, 5, 7, 11, 13, 17, 19, 23, 29)
                  .mapToObj(prime -> is(remainder(N, prime), 0).not())
                  .toList());
      case DISTRIBUTION_SUM ->
          new Case(200_000, List.of(sum(array(20, 0, 99)).gt(Term.of(900))), sum(array(20, 0, 99)));
      case PERIOD -> new Case(100_000, is(remainder(N.times(N), 1009), 4));
      case OFFSET -> new Case(400_000, heap(array(30, 0, 86_399_999), 60));
      case CHEAP_SUM -> new Case(200_000, is(sum(array(100, 1, 6)), 350));
      case SUBTERM ->
          new Case(
              300_000,
              is(
                  sum(array(30, 0, 999).stream().map(x -> Term.of(x.ge(Term.of(500)))).toList()),
                  7));
      case TREE, DISTRIBUTION_TREE -> new Case(200_000, closeNeighbours(array(30, 0, 199)));
      case SEQUENTIAL -> new Case(2_000_000, greatestSubarraySum(array(12, -9, 9)).le(Term.of(20)));
      case LINEAR_DISEQUALITY -> new Case(300_000, differentInOneBucket(4));
      case BITWISE_BDD -> new Case(100_000, is(Call.of(Op.BIT_COUNT, X.unsigned(32)), 16));
      case DIGITS -> new Case(600_000, is(digitSum(9), 40));
      case EXTREME_CASES -> new Case(600_000, spread(array(8, 0, 299)).lt(Term.of(100)));
      case SHANNON -> new Case(100_000, X.lt(anyInt("y")), is(remainder(X, 1000), -7));
      case WRAP_CASES ->
          new Case(1_000_000, sum(array(20, 0, Integer.MAX_VALUE)).wrap(32).gt(Term.of(5)));
      case OPERAND_CASES ->
          new Case(
              100_000,
              range("a", 0, 999_999_999).times(range("c", 1, 20)).lt(range("b", 0, 999_999_999)));
      case UNIFORM_RUNS ->
          new Case(
              300_000,
              sum(List.of(stepped("u"), times(3, stepped("v")), times(7, stepped("w"))))
                  .le(Term.of(300_000_000)));
      case POLYTOPE -> new Case(100_000, sum(array(4, 0, 999_999_999)).le(Term.of(1_234_567_890)));
      case ANY_SUM ->
          new Case(
              5_000_000,
              sum(array(40, 0, 29)).lt(range("y", 0, 1999)),
              times(3, sum(array(40, 0, 29))).gt(range("y", 0, 1999).plus(range("z", 0, 1999))));
      case SHORT_BISECTION ->
          new Case(
              1_000_000, range("a", 1, 999_999).times(range("b", 1, 999_999)).gt(Term.of(1000)));
      case LAST_VARIABLE ->
          new Case(
              3_000_000,
              array(3, 1, 1000).stream()
                  .reduce(Term::times)
                  .orElseThrow()
                  .le(Term.of(100_000_000)));
      case SORTED_SIDES ->
          new Case(
              2_000_000,
              Call.of(Op.COMPARE_NAN_LOW, wave(range("a", 0, 19_999)), wave(range("b", 0, 29_999)))
                  .lt(Term.ZERO));
      case ARITHMETIC_BDD ->
          new Case(3_000_000, Call.of(Op.DOUBLE_TO_LONG, Call.of(Op.LONG_TO_DOUBLE, N)).eq(N));
      case BISECTION ->
          new Case(
              2_000_000,
              sum(array(2, -200_000, 200_000).stream().map(x -> x.times(x)).toList())
                  .le(Term.of(40_000_000_000L)));
      case FULL_ENUMERATION ->
          new Case(
              500_000, is(Call.of(Op.BIT_COUNT, range("a", 0, 999).times(range("b", 0, 999))), 9));
    };
  }

  private static Term wave(Term whole) {
    return Call.of(Op.SIN, Call.of(Op.LONG_TO_DOUBLE, whole));
  }

  /** Each value is at least a gap above its parent in a binary heap. */
  private static List<Cond> heap(List<Term> a, long gap) {
    return IntStream.range(1, a.size())
        .mapToObj(i -> a.get((i - 1) / 2).plus(gap).le(a.get(i)))
        .toList();
  }

  private static List<Cond> closeNeighbours(List<Term> a) {
    return IntStream.range(1, a.size())
        .mapToObj(i -> a.get(i - 1).minus(a.get(i)).between(-50, 50))
        .toList();
  }

  private static List<Cond> different(List<Term> a) {
    List<Cond> conditions = new ArrayList<>();
    for (int i = 0; i < a.size(); i++) {
      for (int j = 0; j < i; j++) {
        conditions.add(a.get(i).ne(a.get(j)));
      }
    }
    return conditions;
  }

  private static List<Cond> differentWithSum(List<Term> a, long most) {
    List<Cond> conditions = different(a);
    conditions.add(sum(a).le(Term.of(most)));
    return conditions;
  }

  private static List<Cond> differentInOneBucket(int count) {
    List<Term> keys = array(count, Integer.MIN_VALUE, Integer.MAX_VALUE);
    List<Cond> conditions = different(keys);
    for (Term key : keys.subList(1, count)) {
      conditions.add(bucket(key).eq(bucket(keys.get(0))));
    }
    return conditions;
  }

  private static Term bucket(Term key) {
    Term high = Quotient.of(key.unsigned(32), BigInteger.valueOf(65_536));
    return Call.of(Op.AND, Call.of(Op.XOR, key, high), Term.of(15));
  }

  /** As the paths of a loop are when they have been merged. */
  private static Cond evenlyManyZeros(List<Term> a) {
    Cond even = Cond.TRUE;
    Cond odd = Cond.FALSE;
    for (Term value : a) {
      Cond zero = is(value, 0);
      Cond next = Cond.union(List.of(even.and(zero.not()), odd.and(zero)));
      odd = Cond.union(List.of(odd.and(zero.not()), even.and(zero)));
      even = next;
    }
    return even;
  }

  private static Term max(Term a, Term b) {
    return Choice.of(a.ge(b), a, b);
  }

  private static Term greatest(List<Term> a) {
    return a.stream().reduce(EveryStepIsNeededTest::max).orElseThrow();
  }

  private static Term spread(List<Term> a) {
    return greatest(a).minus(a.stream().reduce((x, y) -> Choice.of(x.le(y), x, y)).orElseThrow());
  }

  private static Term greatestSubarraySum(List<Term> a) {
    Term run = Term.ZERO;
    Term best = Term.ZERO;
    for (Term value : a) {
      run = max(run.plus(value), Term.ZERO);
      best = max(run, best);
    }
    return best;
  }

  private static Term stringHash(int letters) {
    return array(letters, 'a', 'z').stream()
        .reduce(Term.ZERO, (hash, letter) -> times(31, hash).plus(letter).wrap(32));
  }

  private static Term digitSum(int digits) {
    Term rest = range("n", 0, BigInteger.TEN.pow(digits).longValue() - 1);
    Term total = Term.ZERO;
    for (int i = 0; i < digits; i++) {
      total = total.plus(remainder(rest, 10));
      rest = Terms.divide(rest, 10);
    }
    return total;
  }

  /** A wide variable whose weights change twice. */
  private static Term stepped(String name) {
    long[] starts = {0, 1_000_000, 5_000_000};
    BigInteger[] weights = {BigInteger.ONE, BigInteger.TWO, BigInteger.TEN};
    return new Var(name, WeightFunction.ofRuns(starts, 99_999_999, weights, BigInteger.ONE)).term();
  }
}
