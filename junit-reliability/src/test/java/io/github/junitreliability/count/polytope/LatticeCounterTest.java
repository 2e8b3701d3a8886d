package io.github.junitreliability.count.polytope;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.core.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class LatticeCounterTest {
  private static final long STEPS = 20_000_000;

  @Test
  void agreesWithBruteForceOnRandomSystems() {
    for (int seed = 0; seed < 3000; seed++) {
      Problem problem = Problem.random(new Random(seed), 1 + seed % 5);
      assertThat(problem.count()).as("seed %d", seed).contains(problem.bruteForce());
    }
  }

  @Test
  void barvinokAloneAgreesWithBruteForceEvenOnFlatAndDegeneratePolytopes() {
    for (int seed = 0; seed < 1000; seed++) {
      Problem problem = Problem.random(new Random(seed), 1 + seed % 4);
      assertThat(barvinok(problem.polytope())).as("seed %d", seed).isEqualTo(problem.bruteForce());
    }
  }

  @Test
  void partialSumsAloneAgreeWithBruteForce() {
    for (int seed = 0; seed < 1000; seed++) {
      Problem problem = Problem.random(new Random(seed), 3 + seed % 3);
      Presolver.Reduced reduced = Presolver.reduce(problem.polytope(), new Budget(STEPS));
      BigInteger count = PartialSums.count(reduced.polytope(), new Budget(STEPS));
      assertThat(count.multiply(reduced.multiplicity()))
          .as("seed %d", seed)
          .isEqualTo(problem.bruteForce());
    }
  }

  @Test
  void branchingAgreesWithBarvinokOnSumsThatWrap() {
    Random random = new Random(4);
    for (int round = 0; round < 40; round++) {
      Problem problem = Problem.cube(4, Integer.MIN_VALUE, Integer.MAX_VALUE);
      problem.add(i -> i == 3 ? -1L << 32 : random.nextInt(5) - 2, 0, random.nextInt(1 << 30));
      problem.add(i -> i == 3 ? 0 : random.nextInt(3) - 1, -random.nextInt(1 << 30), 1L << 33);
      assertThat(problem.count()).contains(barvinok(problem.polytope()));
    }
  }

  @Test
  void floorSumsAgreeWithBarvinokOnHugePolygons() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      Problem problem = Problem.cube(2, Long.MIN_VALUE, Long.MAX_VALUE);
      for (int row = 0; row < 3; row++) {
        long[] normal = {random.nextLong() >> (round % 60), random.nextInt() | 1};
        problem.add(i -> normal[i], -(random.nextLong() >>> 1), random.nextLong() >>> 1);
      }
      assertThat(problem.count()).contains(barvinok(problem.polytope()));
    }
  }

  @Test
  void halvingAgreesWithBarvinokOnWideKnapsacks() {
    Random random = new Random(2);
    for (int round = 0; round < 30; round++) {
      long[] normal = random.longs(4, 1, 12).map(a -> random.nextBoolean() ? a : -a).toArray();
      Problem problem = Problem.cube(4, -random.nextInt(1 << 30), random.nextInt(1 << 30));
      Polytope polytope = problem.add(i -> normal[i], -random.nextInt(1 << 30), 77).polytope();
      assertThat(Knapsack.count(polytope, new Budget(STEPS))).isEqualTo(barvinok(polytope));
    }
  }

  @Test
  void countsAscendingInts() {
    Problem problem = Problem.cube(6, Integer.MIN_VALUE, Integer.MAX_VALUE);
    BigInteger subsets = ONE;
    for (int k = 0; k < 6; k++) {
      subsets = subsets.multiply(big((1L << 32) - k)).divide(big(k + 1));
    }
    IntStream.range(0, 5)
        .forEach(k -> problem.add(i -> i == k ? -1 : i == k + 1 ? 1 : 0, 1, Long.MAX_VALUE));
    assertThat(problem.count()).contains(subsets);
  }

  @Test
  void countsKnapsacks() {
    assertThat(Problem.cube(10, 0, 10).add(i -> i + 1, 10, 10).count()).contains(big(42));
    long[] weights = {12223, 12224, 36672};
    assertThat(Problem.cube(3, 0, 1 << 30).add(i -> weights[i], 149389505, 149389505).count())
        .contains(ZERO);
    Problem bounded = new Problem(new long[8], new long[] {5, 5, 5, 4, 4, 4, 5, 4});
    assertThat(bounded.add(i -> 1, 6, 10).count()).contains(big(35353));
  }

  @Test
  void countsASumOfFortyIntsDespiteItsVertices() {
    Problem problem = Problem.cube(41, Integer.MIN_VALUE, Integer.MAX_VALUE);
    // The sum is symmetric about -20.5.
    assertThat(problem.add(i -> 1, -20, Long.MAX_VALUE).count())
        .contains(ONE.shiftLeft(41 * 32 - 1));
  }

  @Test
  void countsContingencyTables() {
    long[] rowSums = {220, 215, 93, 64};
    long[] columnSums = {108, 286, 71, 127};
    Problem problem = Problem.cube(16, 0, 1000);
    IntStream.range(0, 4)
        .forEach(
            k ->
                problem
                    .add(i -> i / 4 == k ? 1 : 0, rowSums[k], rowSums[k])
                    .add(i -> i % 4 == k ? 1 : 0, columnSums[k], columnSums[k]));
    assertThat(problem.count()).contains(big(1225914276768514L));
  }

  @Test
  void countsFlows() {
    assertThat(flows(4383, -886, -2777, -720)).contains(big(785528058));
    assertThat(flows(3125352, 6257694, -926385, -8456661))
        .contains(new BigInteger("34441480172695101274"));
    assertThat(flows(8959393, 2901013, -85873, -533630, -11240903))
        .contains(new BigInteger("6817997013081449330251623043931489475270"));
  }

  @Test
  void countsAWrappedHashOfFullInts() {
    long[] normal = {1, 31, 961, -(1L << 32)};
    Problem problem = Problem.cube(4, Integer.MIN_VALUE, Integer.MAX_VALUE);
    problem.add(i -> normal[i], 0, 999);
    assertThat(problem.count()).contains(big(1000).shiftLeft(64));
    assertThat(barvinok(problem.polytope())).isEqualTo(big(1000).shiftLeft(64));
  }

  @Test
  void givesUpWhenTheBudgetEnds() {
    Random random = new Random(3);
    Problem problem = Problem.cube(12, 0, 1 << 20);
    for (int row = 0; row < 6; row++) {
      problem.add(i -> random.nextInt(2001) - 1000, -1 << 28, 1 << 28);
    }
    assertThat(problem.count(new Budget(100_000))).isEmpty();
  }

  private static Optional<BigInteger> flows(long... outflow) {
    List<int[]> arcs = new ArrayList<>();
    for (int to = 0; to < outflow.length; to++) {
      for (int from = 0; from < to; from++) {
        arcs.add(new int[] {from, to});
      }
    }
    Problem problem = Problem.cube(arcs.size(), 0, Integer.MAX_VALUE);
    IntStream.range(0, outflow.length)
        .forEach(
            node ->
                problem.add(
                    i -> arcs.get(i)[0] == node ? 1 : arcs.get(i)[1] == node ? -1 : 0,
                    outflow[node],
                    outflow[node]));
    return problem.count();
  }

  private static BigInteger barvinok(Polytope polytope) {
    return Optional.ofNullable(new Barvinok(polytope, new Budget(STEPS)).advance(STEPS))
        .orElseThrow();
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }

  private static final class Problem {
    private final long[] lo;
    private final long[] hi;
    private final List<Slab> slabs = new ArrayList<>();

    Problem(long[] lo, long[] hi) {
      this.lo = lo;
      this.hi = hi;
    }

    static Problem cube(int dimension, long lo, long hi) {
      return new Problem(
          LongStream.generate(() -> lo).limit(dimension).toArray(),
          LongStream.generate(() -> hi).limit(dimension).toArray());
    }

    /** Every slab passes near one point of the box, so that few systems are empty. */
    static Problem random(Random random, int dimension) {
      int width = new int[] {0, 60, 30, 12, 7, 5}[dimension];
      long[] lo = random.longs(dimension, -9, 5).toArray();
      long[] hi = Arrays.stream(lo).map(low -> low + random.nextInt(width)).toArray();
      long[] point = IntStream.range(0, dimension).mapToLong(i -> (lo[i] + hi[i]) / 2).toArray();
      Problem problem = new Problem(lo, hi);
      int largest = new int[] {1, 2, 5, 40}[random.nextInt(4)];
      for (int rows = 1 + random.nextInt(4); rows > 0; rows--) {
        long[] normal = random.longs(dimension, -largest, largest + 1).toArray();
        long from = IntStream.range(0, dimension).mapToLong(i -> normal[i] * point[i]).sum();
        from -= random.nextInt(3) == 0 ? 0 : random.nextInt(largest * width) - 1;
        problem.add(
            i -> normal[i],
            from,
            from + (random.nextInt(5) == 0 ? 0 : random.nextInt(3 * largest * width)));
      }
      return problem;
    }

    Problem add(IntToLongFunction coefficient, long from, long to) {
      List<BigInteger> normal =
          IntStream.range(0, lo.length).mapToObj(i -> big(coefficient.applyAsLong(i))).toList();
      slabs.add(new Slab(normal, new Span(big(from), big(to))));
      return this;
    }

    Polytope polytope() {
      return new Polytope(
          IntStream.range(0, lo.length).mapToObj(i -> new Span(big(lo[i]), big(hi[i]))).toList(),
          slabs);
    }

    Optional<BigInteger> count() {
      return count(new Budget(STEPS));
    }

    Optional<BigInteger> count(Budget budget) {
      List<Row> rows =
          slabs.stream()
              .map(
                  s -> new Row(s.normal().toArray(BigInteger[]::new), s.span().lo(), s.span().hi()))
              .toList();
      return LatticeCounter.count(bigs(lo), bigs(hi), rows, budget);
    }

    private static BigInteger[] bigs(long[] values) {
      return Arrays.stream(values).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
    }

    BigInteger bruteForce() {
      return big(pointsFrom(0, new long[lo.length]));
    }

    private long pointsFrom(int variable, long[] point) {
      if (variable == point.length) {
        for (Slab slab : slabs) {
          long value = 0;
          for (int i = 0; i < point.length; i++) {
            value += slab.normal().get(i).longValue() * point[i];
          }
          if (value < slab.span().lo().longValue() || value > slab.span().hi().longValue()) {
            return 0;
          }
        }
        return 1;
      }
      long points = 0;
      for (point[variable] = lo[variable]; point[variable] <= hi[variable]; point[variable]++) {
        points += pointsFrom(variable + 1, point);
      }
      return points;
    }
  }
}
