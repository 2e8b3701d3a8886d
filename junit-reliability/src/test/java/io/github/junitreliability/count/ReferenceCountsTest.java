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
import static io.github.junitreliability.count.Terms.solutions;
import static io.github.junitreliability.count.Terms.sum;
import static io.github.junitreliability.count.Terms.times;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Call;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Op;
import io.github.junitreliability.term.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Counts whose values are known from closed forms, and from LattE's own test problems. */
class ReferenceCountsTest {
  @Test
  void midpointThatOverflows() {
    Term lo = anyInt("lo");
    Term hi = anyInt("hi");
    Term middle = divide(lo.plus(hi).wrap(32), 2);
    List<Cond> given = List.of(lo.ge(Term.ZERO), lo.le(hi));
    Region inside = path(List.of(given.get(0), given.get(1), lo.le(middle), middle.le(hi)));
    assertThat(exact(inside).divide(mass(given)))
        .isEqualTo(new BigFraction(1073741825L, 2147483649L));
  }

  @Test
  void sixAscendingInts() {
    List<Term> a = array(6, Integer.MIN_VALUE, Integer.MAX_VALUE);
    List<Cond> ascending = IntStream.range(1, 6).mapToObj(i -> a.get(i - 1).lt(a.get(i))).toList();
    assertThat(solutions(ascending)).isEqualTo(choose(1L << 32, 6));
    assertThat(exact(path(ascending))).isEqualTo(mass(ascending));
  }

  @Test
  void halfOfTheBitsSet() {
    assertThat(mass(List.of(is(Call.of(Op.BIT_COUNT, anyInt("x").unsigned(32)), 16))))
        .isEqualTo(new BigFraction(300540195L, 2147483648L));
  }

  @Test
  void disc() {
    Term x = range("x", -1_000_000, 1_000_000);
    Term y = range("y", -1_000_000, 1_000_000);
    assertThat(mass(List.of(x.times(x).plus(y.times(y)).le(Term.of(1_000_000_000_000L)))))
        .isEqualTo(new BigFraction(1047197549875L, 1333334666667L));
  }

  @Test
  void partitionsOfTen() {
    List<Term> x = array(10, 0, Integer.MAX_VALUE);
    Term total = sum(IntStream.range(0, 10).mapToObj(i -> times(i + 1L, x.get(i))).toList());
    assertThat(solutions(List.of(is(total, 10)))).isEqualTo(42);
  }

  @Test
  void knapsackWithoutSolution() {
    List<Term> x = array(3, 0, Integer.MAX_VALUE);
    Term total =
        sum(List.of(times(12223, x.get(0)), times(12224, x.get(1)), times(36672, x.get(2))));
    assertThat(Region.all().split(is(total, 149389505)).yes()).isNull();
  }

  @Test
  void boundedSum() {
    long[] most = {5, 5, 5, 4, 4, 4, 5, 4};
    Term total = sum(IntStream.range(0, 8).mapToObj(i -> range("x" + i, 0, most[i])).toList());
    assertThat(solutions(List.of(total.between(6, 10)))).isEqualTo(35353);
  }

  @Test
  void contingencyTables() {
    List<Term> cells = array(16, 0, Integer.MAX_VALUE);
    long[] rows = {220, 215, 93, 64};
    long[] columns = {108, 286, 71, 127};
    List<Cond> margins = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      int column = i;
      margins.add(is(sum(cells.subList(4 * i, 4 * i + 4)), rows[i]));
      margins.add(
          is(
              sum(IntStream.range(0, 4).mapToObj(r -> cells.get(4 * r + column)).toList()),
              columns[i]));
    }
    assertThat(solutions(margins)).isEqualTo(1225914276768514L);
  }

  @Test
  void flows() {
    assertThat(flowsWith(4383, -886, -2777, -720)).isEqualTo(785528058);
    assertThat(flowsWith(3125352, 6257694, -926385, -8456661)).isEqualTo("34441480172695101274");
    assertThat(flowsWith(8959393, 2901013, -85873, -533630, -11240903))
        .isEqualTo("6817997013081449330251623043931489475270");
  }

  private static BigInteger flowsWith(long... outflows) {
    List<Cond> balances = new ArrayList<>();
    for (int node = 0; node < outflows.length; node++) {
      Term net = Term.ZERO;
      for (int other = 0; other < outflows.length; other++) {
        Term arc = range(Math.min(node, other) + ">" + Math.max(node, other), 0, Integer.MAX_VALUE);
        net = net.plus(times(Integer.compare(other, node), arc));
      }
      balances.add(is(net, outflows[node]));
    }
    return solutions(balances);
  }
}
