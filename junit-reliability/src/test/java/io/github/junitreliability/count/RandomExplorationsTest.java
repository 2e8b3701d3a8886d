package io.github.junitreliability.count;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.count.Formulas.Fact;
import io.github.junitreliability.count.Formulas.Formula;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.term.Cond;
import io.github.junitreliability.term.Valuation;
import io.github.junitreliability.term.Var;
import io.github.junitreliability.term.WeightFunction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/**
 * Takes the same few conditions in many orders and merges the paths, so that the caches are shared
 * as in an exploration. The domains are too large for the counter to just enumerate them.
 */
class RandomExplorationsTest {
  private static final int FROM = Integer.getInteger("count.from", 0);
  private static final int SEEDS = Integer.getInteger("count.seeds", 40) / 2;

  @Test
  void agreesWithJava() {
    for (int seed = FROM; seed < FROM + SEEDS; seed++) {
      try {
        new Walk(new Random(31L * seed * seed + seed)).explore();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
  }

  private record Path(Region region, BitSet points) {}

  private static final class Walk {
    private final Random random;
    private final List<Var> variables = new ArrayList<>();
    private final Formulas formulas;
    private final long[] weights;
    private final long whole;

    Walk(Random random) {
      this.random = random;
      int count = 1 + random.nextInt(6);
      int size = (int) Math.pow(random.nextBoolean() ? 2_000 : 100_000, 1.0 / count);
      for (int i = 0; i < count; i++) {
        variables.add(new Var("v" + i, distribution(size)));
      }
      formulas = new Formulas(variables, random);
      weights = new long[formulas.input(0).values().length];
      Arrays.fill(weights, 1);
      for (int i = 0; i < count; i++) {
        WeightFunction distribution = variables.get(i).distribution();
        long[] values = formulas.input(i).values();
        Arrays.setAll(
            weights, point -> weights[point] * distribution.weight(values[point]).longValue());
      }
      whole = Arrays.stream(weights).sum();
    }

    private WeightFunction distribution(int size) {
      long[] starts = {
        0,
        0,
        1,
        -size / 2,
        -size,
        Integer.MAX_VALUE - size / 2,
        Long.MIN_VALUE,
        Long.MAX_VALUE - size + 1
      };
      long lo = starts[random.nextInt(random.nextInt(3) > 0 ? 5 : starts.length)];
      if (random.nextInt(4) > 0) {
        return WeightFunction.uniform(lo, lo + size - 1);
      }
      int runs = random.nextBoolean() ? 3 : 40;
      BigInteger[] table = new BigInteger[size];
      for (int i = 0; i < size; i++) {
        boolean changes = i == 0 || random.nextInt(size) < runs;
        table[i] = changes ? BigInteger.valueOf(i == 0 ? 1 : random.nextInt(4)) : table[i - 1];
      }
      return WeightFunction.ofTable(
          lo, table, Stream.of(table).reduce(BigInteger.ZERO, BigInteger::add));
    }

    void explore() {
      List<Fact> facts = Stream.generate(formulas::fact).limit(5).toList();
      BitSet possible = new BitSet();
      for (int point = 0; point < weights.length; point++) {
        possible.set(point, weights[point] > 0);
      }
      for (int round = 0; round < 4; round++) {
        List<Path> paths = new ArrayList<>(List.of(new Path(Region.all(), possible)));
        for (int step = 0; step < 8; step++) {
          Path path = paths.remove(random.nextInt(paths.size()));
          if (!paths.isEmpty() && random.nextInt(4) == 0) {
            paths.add(merge(path, paths.remove(random.nextInt(paths.size()))));
          } else {
            paths.addAll(split(path, facts.get(random.nextInt(facts.size()))));
          }
        }
        checkValues(paths.get(random.nextInt(paths.size())));
      }
    }

    private List<Path> split(Path path, Fact fact) {
      BitSet yes = (BitSet) path.points().clone();
      yes.and(fact.points());
      BitSet no = (BitSet) path.points().clone();
      no.andNot(fact.points());
      Region.Split split = path.region().split(fact.condition());
      return Stream.concat(checked(split.yes(), yes), checked(split.no(), no)).toList();
    }

    private Path merge(Path a, Path b) {
      Set<Cond> common = new LinkedHashSet<>(a.region().conditions());
      common.retainAll(b.region().conditions());
      List<Cond> own =
          Stream.of(a, b)
              .map(path -> path.region().conditions().stream().filter(c -> !common.contains(c)))
              .map(rest -> Cond.all(rest.toList()))
              .toList();
      common.add(Cond.union(own));
      BitSet points = (BitSet) a.points().clone();
      points.or(b.points());
      return checked(Region.all().andAll(List.copyOf(common)), points).findAny().orElseThrow();
    }

    private Stream<Path> checked(@Nullable Region region, BitSet points) {
      long weight = points.stream().mapToLong(point -> weights[point]).sum();
      assertThat(Terms.exact(region)).as("%s", region).isEqualTo(new BigFraction(weight, whole));
      assertThat(region == null).isEqualTo(weight == 0);
      return Stream.ofNullable(region).map(found -> new Path(found, points));
    }

    private void checkValues(Path path) {
      Region region = path.region();
      assertThat(path.points().get(pointOf(region.example().orElseThrow()))).isTrue();
      Valuation sample = region.sample(variables, random);
      assertThat(path.points().get(pointOf(sample))).isTrue();
      Formula formula = formulas.formula(2);
      assertThat(sample.evaluate(region.simplify(formula.term())))
          .isEqualTo(formula.values()[pointOf(sample)]);

      Map<Long, Long> expected = new HashMap<>();
      path.points().stream()
          .forEach(i -> expected.merge(formula.values()[i], weights[i], Long::sum));
      if (expected.size() < 200) {
        WeightFunction distribution = region.distribution(formula.term(), 1000).orElseThrow();
        Map<Long, BigInteger> scaled = new TreeMap<>();
        expected.forEach(
            (value, w) ->
                scaled.put(value, distribution.denominator().multiply(BigInteger.valueOf(w))));
        Map<Long, BigInteger> actual = BruteForceCounter.table(distribution);
        actual.replaceAll((value, weight) -> weight.multiply(BigInteger.valueOf(whole)));
        assertThat(actual).as("%s in %s", formula.term(), region).isEqualTo(scaled);
      }
    }

    private int pointOf(Valuation valuation) {
      long point = 0;
      for (int i = variables.size() - 1; i >= 0; i--) {
        Var variable = variables.get(i);
        point =
            point * (variable.hi() - variable.lo() + 1) + (valuation.get(variable) - variable.lo());
      }
      return (int) point;
    }
  }
}
