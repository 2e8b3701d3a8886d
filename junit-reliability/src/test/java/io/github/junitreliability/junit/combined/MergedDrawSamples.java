package io.github.junitreliability.junit.combined;

import static io.github.junitreliability.Usage.between;
import static io.github.junitreliability.Usage.chance;
import static io.github.junitreliability.Usage.choice;
import static io.github.junitreliability.Usage.coveredIf;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.mockito.Mockito.mock;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntSupplier;

/** Draws that are merged while something unusual still holds them. Brute force gives the masses. */
public class MergedDrawSamples {
  enum Mode {
    OFF,
    ECO,
    FULL
  }

  record Pair(int left, int right) {}

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void heldByAMessage() {
    String first = "n" + between(0, 3);
    int sum = 0;
    for (int i = 0; i < 4; i++) {
      sum += between(0, 2);
    }
    assert !first.equals("n" + sum);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void heldByAMessageAndASum() {
    int sum = between(0, 2) + between(0, 2);
    String label = String.format("%d", sum);
    for (int i = 0; i < 3; i++) {
      sum += between(0, 2);
    }
    assert sum < 6 || label.equals("4");
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void heldByABuilder() {
    StringBuilder log = new StringBuilder();
    int sum = 0;
    for (int i = 0; i < 4; i++) {
      sum += between(0, 2);
      log.append(sum);
    }
    assert log.indexOf("22") < 0;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void heldByMapKeys() {
    Map<Integer, Integer> seen = new HashMap<>();
    int at = 0;
    for (int i = 0; i < 4; i++) {
      at += between(-1, 1);
      seen.merge(at, 1, Integer::sum);
    }
    assert seen.size() > 2;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void heldByRecordsInASet() {
    Set<Pair> seen = new HashSet<>();
    for (int i = 0; i < 3; i++) {
      assert seen.add(new Pair(between(0, 1), between(0, 2)));
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void heldByALambda() {
    int early = between(0, 3) + between(0, 3);
    IntSupplier later = () -> early;
    int sum = early;
    for (int i = 0; i < 3; i++) {
      sum += chance(0.3) ? between(0, 2) : 1;
    }
    assert sum < 2 * later.getAsInt();
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void heldByAnException() {
    RuntimeException kept = new IllegalStateException("code " + between(1, 3));
    int hits = 0;
    for (int i = 0; i < 5; i++) {
      if (chance(0.4)) {
        hits++;
      }
    }
    assert !kept.getMessage().endsWith(String.valueOf(hits));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void heldByAnArraysLength() {
    int[] slots = new int[between(1, 3) + between(0, 2)];
    int used = 0;
    for (int i = 0; i < 4; i++) {
      used += between(0, 1);
    }
    slots[used] = 1;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void heldByABigInteger() {
    BigInteger product = BigInteger.ONE;
    for (int i = 0; i < 4; i++) {
      product = product.multiply(BigInteger.valueOf(between(1, 3)));
    }
    assert product.bitLength() < 5;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void heldOnlyByAHandler(@Domain(min = 0, max = 5) int limit) {
    int spare = between(0, 2) + between(0, 2);
    try {
      int load = 0;
      for (int i = 0; i < 4; i++) {
        load += between(0, 2);
        if (load > limit) {
          throw new IllegalStateException();
        }
      }
    } catch (IllegalStateException e) {
      assert spare > 1;
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void boxesAroundTheCache() {
    int level = 125;
    for (int i = 0; i < 3; i++) {
      level += between(0, 2);
    }
    Integer one = level;
    Integer other = level;
    assert one == other;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void doublesAndNegativeZero() {
    double gain = 1;
    for (int i = 0; i < 4; i++) {
      gain *= between(-1, 2) * 0.5;
    }
    assert 1 / gain > 0;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void bytesThatWrap() {
    byte sum = 100;
    long wide = Long.MAX_VALUE - 40;
    for (int i = 0; i < 4; i++) {
      int step = between(5, 9);
      sum += (byte) step;
      wide += step + 3;
    }
    assert sum < 0 == wide < 0;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void distributionsThatDependOnEarlierDraws(@Domain(min = 0, max = 3) int bias) {
    int size = 1;
    for (int i = 0; i < 4; i++) {
      size += chance(0.25) ? between(0, size) : between(0, 1);
    }
    assert size < 4 + bias;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void sameDrawUnderTwoDistributions(Mode mode) {
    int load =
        mode == Mode.OFF ? between(0, 1) : mode == Mode.ECO ? between(1, 4) : chance(0.1) ? 5 : 0;
    int state = load > 1 ? 1 : 0;
    for (int i = 0; i < 3; i++) {
      if (chance(0.5)) {
        state++;
      }
    }
    assert state != 4;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void unequalNumbersOfDraws(@Domain(min = 0, max = 3) int retries) {
    int errors = 0;
    for (int i = 0; i < 3; i++) {
      for (int left = retries; chance(0.2); left--) {
        if (left == 0) {
          errors++;
          break;
        }
      }
    }
    assert errors < 2;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1, allowed = ArithmeticException.class)
  void assumptionsBetweenDraws(@Domain(min = 0, max = 4) int floor) {
    int stock = 3;
    for (int i = 0; i < 4; i++) {
      stock += between(-2, 1);
      assumeTrue(stock >= floor - 2);
    }
    assert 6 / stock > 1;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void uncoveredAndRejected(@Domain(min = 1, max = 4) int range) {
    int sum = 0;
    for (int i = 0; i < 3; i++) {
      sum += between(0, 3);
      coveredIf(sum <= 2 * range);
    }
    assumeTrue(sum > 2 * range || sum % 3 != 0);
    assert sum != 4;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void failureRecordedBeforeARejection(@Domain(min = 0, max = 3) int x) {
    if (between(0, 3) == x) {
      Usage.recordFailure(new IllegalStateException());
    }
    assumeTrue(chance(0.6));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void finallyOverridesARejection(@Domain(min = 0, max = 5) int x) {
    try {
      assumeTrue(between(0, 5) > x);
    } finally {
      assert x != 2;
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void textWithChoices(@Domain(maxLength = 3, chars = "ab") String typed) {
    String text = typed;
    for (int i = 0; i < 3; i++) {
      text = chance(0.5) ? text.replace(choice("a", "ab"), "b") : text + 'a';
    }
    assert !text.contains("bba");
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void queueAndSortedSet(@Domain(min = 1, max = 3) int capacity) {
    Deque<Integer> queue = new ArrayDeque<>();
    TreeSet<Integer> served = new TreeSet<>();
    for (int i = 0; i < 5; i++) {
      if (chance(0.6)) {
        queue.add(between(0, 2));
      } else if (!queue.isEmpty()) {
        served.add(queue.remove());
      }
      assumeTrue(queue.size() <= capacity);
    }
    assert served.headSet(2).size() != 1;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void aliasesThatDiffer() {
    int[] a = {0};
    int[] b = {0};
    int[] target = a;
    for (int i = 0; i < 5; i++) {
      if (chance(0.3)) {
        target = target == a ? b : a;
      }
      target[0] += between(0, 1);
    }
    assert a[0] >= b[0];
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void parameterJoinsTheSumLate(@Domain(min = 0, max = 9) int budget, Mode mode) {
    int spent = 0;
    int peak = 0;
    for (int i = 0; i < 5; i++) {
      int cost = between(0, 2);
      spent += cost;
      peak = Math.max(peak, cost);
      if (i == 2 && spent > budget) {
        spent -= mode.ordinal();
      }
    }
    assert spent + peak <= budget + 2;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void recursionOverDraws(@Domain(min = 0, max = 3) int limit) {
    assert offspring(2) <= limit;
  }

  private static int offspring(int generations) {
    int count = 0;
    for (int child = generations == 0 ? 0 : between(0, 2); child > 0; child--) {
      count += 1 + offspring(generations - 1);
    }
    return count;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void interruptAndLockAsState() {
    for (int i = 0; i < 3; i++) {
      if (chance(0.3)) {
        Thread.currentThread().interrupt();
      }
    }
    assert !Thread.interrupted();
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void boxesComparedAfterASummary() {
    Integer level = between(0, 2) + between(0, 2);
    Integer same = level + 0;
    int spare = 0;
    for (int i = 0; i < 3; i++) {
      spare += between(0, 1);
    }
    assert level + spare < 4 || level != Integer.valueOf(2) || level != same;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void drawsOutOfStepBeforeAMock(@Domain(min = 0, max = 1) int x) {
    int hits = 0;
    for (int i = 0; i < 2; i++) {
      if (chance(0.3) ? between(3, 6) > 3 : chance(0.1)) {
        hits++;
      }
    }
    IntSupplier service = mock(IntSupplier.class);
    assert hits + service.getAsInt() != x;
  }

  @SuppressWarnings("synchronization")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void boxesFromTheCacheShareALock(@Domain(min = 0, max = 3) int x) {
    Integer lock = x;
    synchronized (lock) {
      assert !Thread.holdsLock(between(0, 3));
    }
  }
}
