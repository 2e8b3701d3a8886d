package com.acme.counting;

import static com.acme.Exact.assertReliability;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import java.math.BigInteger;
import org.junit.jupiter.api.AfterAll;

/**
 * Exact answers on domains far too large to run. Each test asserts a condition, so its reliability
 * is the share of the domain that satisfies it. From {@link #partition} on, the problems and their
 * answers are those of the lattice-point counter LattE's own tests.
 */
class CountingTest {
  @ReliabilityTest(minReliability = 0.5, minConfidence = 1)
  void midpoint(@Domain(min = 0) int lo, @Domain(min = 0) int hi) {
    assumeTrue(lo <= hi);
    int middle = (lo + hi) / 2;
    assertTrue(lo <= middle && middle <= hi);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void ascending(@Domain(length = 6) int[] values) {
    for (int i = 1; i < values.length; i++) {
      assertTrue(values[i - 1] < values[i]);
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void balancedBits(int x) {
    assertEquals(16, Integer.bitCount(x));
  }

  @ReliabilityTest(minReliability = 0.78, minConfidence = 1)
  void disc(
      @Domain(min = -1_000_000, max = 1_000_000) long x,
      @Domain(min = -1_000_000, max = 1_000_000) long y) {
    assertTrue(x * x + y * y <= 1_000_000_000_000L);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void partition(@Domain(length = 10, min = 0, max = 10) int[] parts) {
    int sum = 0;
    for (int size = 1; size <= parts.length; size++) {
      sum += size * parts[size - 1];
    }
    assertEquals(10, sum);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void knapsack(@Domain(min = 0) int x, @Domain(min = 0) int y, @Domain(min = 0) int z) {
    assertEquals(149_389_505, 12_223L * x + 12_224L * y + 36_672L * z);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void boundedSum(
      @Domain(length = 4, min = 0, max = 5) int[] upToFive,
      @Domain(length = 4, min = 0, max = 4) int[] upToFour) {
    int sum = 0;
    for (int i = 0; i < 4; i++) {
      sum += upToFive[i] + upToFour[i];
    }
    assertTrue(6 <= sum && sum <= 10);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void contingencyTable(@Domain(length = 16, min = 0, max = 999) int[] cells) {
    int[] rowSums = new int[4];
    int[] columnSums = new int[4];
    for (int i = 0; i < cells.length; i++) {
      rowSums[i / 4] += cells[i];
      columnSums[i % 4] += cells[i];
    }
    assertArrayEquals(new int[] {220, 215, 93, 64}, rowSums);
    assertArrayEquals(new int[] {108, 286, 71, 127}, columnSums);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void smallFlow(@Domain(length = 6, min = 0) int[] arcs) {
    assertNetOutflow(arcs, 4383, -886, -2777, -720);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void largeFlow(@Domain(length = 6, min = 0) int[] arcs) {
    assertNetOutflow(arcs, 3_125_352, 6_257_694, -926_385, -8_456_661);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void fiveNodeFlow(@Domain(length = 10, min = 0) int[] arcs) {
    assertNetOutflow(arcs, 8_959_393, 2_901_013, -85_873, -533_630, -11_240_903);
  }

  /** There is an arc from each node to each later one. */
  private static void assertNetOutflow(int[] arcs, long... expected) {
    long[] outflow = new long[expected.length];
    int arc = 0;
    for (int from = 0; from < outflow.length; from++) {
      for (int to = from + 1; to < outflow.length; to++) {
        outflow[from] += arcs[arc];
        outflow[to] -= arcs[arc++];
      }
    }
    assertArrayEquals(expected, outflow);
  }

  @AfterAll
  static void countsAreExact(ReliabilityResults results) {
    assertReliability("1073741825/2147483649", results.get("midpoint"));
    assertReliability(choose(1L << 32, 6) + "/" + power(2, 192), results.get("ascending"));
    assertReliability("300540195/2147483648", results.get("balancedBits"));
    assertReliability("1047197549875/1333334666667", results.get("disc"));
    assertReliability("42/" + power(11, 10), results.get("partition"));
    assertReliability("0/" + power(2, 3 * 31), results.get("knapsack"));
    assertReliability("35353/" + power(6 * 5, 4), results.get("boundedSum"));
    assertReliability("1225914276768514/" + power(1000, 16), results.get("contingencyTable"));
    assertReliability("785528058/" + power(2, 6 * 31), results.get("smallFlow"));
    assertReliability("34441480172695101274/" + power(2, 6 * 31), results.get("largeFlow"));
    assertReliability(
        "6817997013081449330251623043931489475270/" + power(2, 10 * 31),
        results.get("fiveNodeFlow"));
  }

  private static BigInteger power(int base, int exponent) {
    return BigInteger.valueOf(base).pow(exponent);
  }

  private static BigInteger choose(long n, int k) {
    return k == 0
        ? BigInteger.ONE
        : choose(n - 1, k - 1).multiply(BigInteger.valueOf(n)).divide(BigInteger.valueOf(k));
  }
}
