package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Joiner;
import com.google.common.base.Preconditions;
import com.google.common.base.Splitter;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.BiMap;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Multimap;
import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import com.google.common.hash.Hashing;
import com.google.common.math.IntMath;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.SettableFuture;
import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.math.RoundingMode;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.builder.EqualsBuilder;
import org.apache.commons.lang3.builder.HashCodeBuilder;
import org.apache.commons.lang3.builder.ToStringBuilder;
import org.apache.commons.lang3.builder.ToStringStyle;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.commons.lang3.time.DurationFormatUtils;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.fraction.Fraction;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.primes.Primes;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.hamcrest.MatcherAssert;
import org.hamcrest.Matchers;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tests of the kind that Guava, Commons Lang and Commons Math have. */
class UtilitiesTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  public static class Box {
    private final int value;

    Box(int value) {
      this.value = value;
    }

    public int getValue() {
      return value;
    }
  }

  static class Fixtures {

    void immutableSetDropsDuplicates(
        @Domain(min = 0, max = 3) int x, @Domain(min = 0, max = 3) int y) {
      assertThat(ImmutableSet.of(x, y, 1)).hasSize(2);
    }

    void multimapCollects(@Domain(min = 0, max = 3) int x) {
      Multimap<Integer, String> map = ArrayListMultimap.create();
      map.put(x, "a");
      map.put(2, "b");
      assertEquals(List.of("a", "b"), map.get(2));
    }

    void biMapRefusesAValueTwice(@Domain(min = 0, max = 3) int x) {
      BiMap<String, Integer> map = HashBiMap.create();
      map.put("a", 1);
      map.put("b", x);
      assertEquals("b", map.inverse().get(2));
    }

    void rangesCoalesce(@Domain(min = 0, max = 8) int x) {
      RangeSet<Integer> set = TreeRangeSet.create();
      set.add(Range.closed(2, 4));
      set.add(Range.closedOpen(x, 7));
      assertEquals(1, set.asRanges().size());
    }

    void splitterOmitsEmptyParts(@Domain(maxLength = 4, chars = "a, ") String text) {
      assertEquals(
          "a|a",
          Joiner.on('|').join(Splitter.on(',').trimResults().omitEmptyStrings().split(text)));
    }

    void preconditionsSpeak(@Domain(min = -3, max = 6) int x) {
      Preconditions.checkArgument(x >= 0, "negative: %s", x);
      Preconditions.checkElementIndex(x, 4);
    }

    void intMathIsChecked(@Domain(min = 0, max = 12) int x) {
      assertTrue(
          IntMath.checkedPow(x, 9) >= 0
              && IntMath.sqrt(x, RoundingMode.CEILING) < 4
              && IntMath.gcd(x, 12) < 6);
    }

    void cacheLoadsOnce(@Domain(min = 0, max = 2) int x, @Domain(min = 0, max = 2) int y) {
      AtomicInteger loads = new AtomicInteger();
      LoadingCache<Integer, Integer> cache =
          CacheBuilder.newBuilder()
              .maximumSize(10)
              .build(CacheLoader.from(key -> loads.incrementAndGet()));
      cache.getUnchecked(x);
      cache.getUnchecked(y);
      assertEquals(1, loads.get());
    }

    void murmurSpreads(@Domain(min = 0, max = 15) int x) {
      assertTrue(Hashing.murmur3_32_fixed().hashInt(x).asInt() > 0);
    }

    void settableFutureCompletes(@Domain(min = 0, max = 3) int x) throws Exception {
      SettableFuture<Integer> future = SettableFuture.create();
      future.set(x);
      assertEquals(
          4, Futures.transform(future, value -> value * 2, MoreExecutors.directExecutor()).get());
    }

    void abbreviates(
        @Domain(maxLength = 5, chars = "a ") String text, @Domain(min = 3, max = 5) int width) {
      assertEquals(text, StringUtils.abbreviate(StringUtils.normalizeSpace(text), width));
    }

    void recognisesNumbers(@Domain(maxLength = 3, chars = "0x1.-") String text) {
      assertTrue(NumberUtils.isCreatable(text));
      assertTrue(NumberUtils.createNumber(text).intValue() > 0);
    }

    void reflectionEqualsComparesFields(@Domain(min = 0, max = 3) int x) {
      assertTrue(EqualsBuilder.reflectionEquals(new Box(x), new Box(2)));
      assertEquals(
          HashCodeBuilder.reflectionHashCode(new Box(x)),
          HashCodeBuilder.reflectionHashCode(new Box(2)));
    }

    void toStringBuilderListsFields(@Domain(min = 8, max = 11) int x) {
      assertEquals(
          "10", ToStringBuilder.reflectionToString(new Box(x), ToStringStyle.SIMPLE_STYLE));
    }

    void arrayUtilsRemove(@Domain(maxLength = 3, min = 0, max = 2) int[] values) {
      assertArrayEquals(
          new int[] {1}, ArrayUtils.removeAllOccurrences(ArrayUtils.addAll(values, 0), 0));
    }

    void durationIsFormatted(@Domain(min = 58, max = 62) int seconds) {
      assertEquals("01:00", DurationFormatUtils.formatDuration(seconds * 1000L, "mm:ss"));
    }

    void fractionsAdd(
        @Domain(min = -3, max = 3) int numerator, @Domain(min = 0, max = 4) int denominator) {
      assertEquals(Fraction.ONE, new Fraction(numerator, denominator).add(Fraction.ONE_HALF));
    }

    void statisticsAreDescribed(@Domain(min = 0, max = 5) int x) {
      DescriptiveStatistics statistics = new DescriptiveStatistics(new double[] {1, 4, x});
      assertTrue(statistics.getStandardDeviation() < 2 && statistics.getPercentile(50) > 1);
    }

    void matrixIsInverted(@Domain(min = 0, max = 5) int x) {
      assertTrue(
          new LUDecomposition(MatrixUtils.createRealMatrix(new double[][] {{1, 2}, {2, x}}))
                  .getSolver()
                  .getInverse()
                  .getEntry(0, 0)
              <= 0);
    }

    void normalLawHasItsQuantile(@Domain(from = 0, to = 2, step = 0.5) double x) {
      assertTrue(new NormalDistribution(0, 1).cumulativeProbability(x) < 0.9);
    }

    void rootIsFound(@Domain(min = 1, max = 5) int x) {
      assertEquals(2, new BrentSolver().solve(100, t -> t * t - x, 0, 3), 1e-4);
    }

    void primesAreFactored(@Domain(min = 1, max = 40) int x) {
      assertEquals(2, Primes.primeFactors(x).size());
    }

    void hamcrestReadsBeans(@Domain(min = 0, max = 3) int x) {
      MatcherAssert.assertThat(new Box(x), Matchers.hasProperty("value", Matchers.is(2)));
    }

    void assertjAssumes(@Domain(min = 0, max = 4) int x) {
      org.assertj.core.api.Assumptions.assumeThat(x).isPositive();
      assertThat(new Box(x)).hasFieldOrPropertyWithValue("value", 2);
    }
  }
}
