package io.github.junitreliability.junit.combined;

import static io.github.junitreliability.Usage.between;
import static io.github.junitreliability.Usage.chance;
import static io.github.junitreliability.Usage.coveredIf;
import static io.github.junitreliability.Usage.draw;
import static io.github.junitreliability.Usage.recordFailure;
import static io.github.junitreliability.junit.combined.SampleSupport.opaque;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Cost;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.junit.combined.CombinedMassesTest.Partial;
import io.github.junitreliability.junit.combined.CombinedMassesTest.Unbounded;
import java.util.Arrays;

/** Inputs that the real JVM finishes or samples, with profiles, draws and structures. */
class RealRunSamples extends ListFixture {

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(
      name = "related",
      scenarios = {"a < b : 1/10", "a == b : 0", "else : 9/10"})
  @UsageProfile(
      name = "skewed",
      distributions = "b ~ table(0: 5, 3: 1, 4: 2)",
      scenarios = {"a < 2 : 1/3", "else : 2/3"})
  void halfInterpretedUnderTwoProfiles(
      @Domain(min = 0, max = 4) int a, @Domain(min = 0, max = 4) int b) {
    int sum = a > 2 ? opaque(a + b) : a + b;
    assumeTrue(sum != 5);
    assert sum % 3 != 0;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void drawsBeforeAndAfter(@Domain(min = 0, max = 2) int a) {
    int early = between(0, 2);
    int unread = between(0, 1);
    if (early >= a) {
      assert opaque(early) + unread + draw("binomial(2, 0.3)") < 3;
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void laterLawsDependOnEarlierDraws(@Domain(min = 1, max = 2) int a) {
    int size = opaque(a);
    for (int i = 0; i < 2; i++) {
      size += chance(0.25) ? between(0, size) : 0;
    }
    assumeTrue(size != 3);
    assert size < 4;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void unionOfDifferentLawsThenARealRun(@Domain(min = 0, max = 3) int a) {
    int hits = 0;
    for (int i = 0; i < 2; i++) {
      if (a > i ? between(0, 2) == 0 : chance(0.1)) {
        hits++;
      }
    }
    assert opaque(hits) + between(0, 1) != 2;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void unreadDrawInOneAlternative(boolean a) {
    int first = between(0, 3);
    int state = a && first > 1 ? 1 : 0;
    if (!a && chance(0.5)) {
      state = 1;
    } else if (a) {
      between(0, 1);
    }
    assert opaque(state) + first < 3;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"isLong(a) : 1/5", "else : 4/5"})
  void predicateAndAHalfReadList(
      @Domain(nodes = 3, min = 0, max = 1, invariant = "ends") Cell a,
      @Domain(min = 0, max = 1) int b) {
    if (a != null && a.key == b) {
      assert opaque(length(a)) != 2 && (a.next == null || a.next.key == 0);
    }
  }

  static boolean startsWith(Cell list, int key) {
    return list != null && list.key == key;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"startsWith(a, b) : 2/3", "else : 1/3"})
  void predicateOnKeysAndRealRuns(
      @Domain(nodes = 3, min = 0, max = 1, invariant = "ends") Cell a,
      @Domain(min = 0, max = 2) int b) {
    int sum = opaque(b);
    for (Cell at = a; at != null; at = at.next) {
      sum += at.key;
    }
    assumeTrue(sum != 1);
    assert sum < 3;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void listChangedBeforeARealRun(@Domain(nodes = 3, min = 0, max = 1, invariant = "ends") Cell a) {
    if (a != null && chance(0.4)) {
      a.next = null;
      a.key++;
    }
    assert opaque(length(a)) + (a == null ? 0 : a.key) != 3;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void twoStructuresAndADraw(
      @Domain(nodes = 2, min = 0, max = 0) Cell a, @Domain(nodes = 1, min = 0, max = 1) Cell b) {
    assumeTrue(a != null);
    assert opaque(Math.min(3, length(a))) > between(0, 2) + (b == null ? 0 : b.key);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(distributions = "b ~ table(0: 1, 1: 3, 2: 6)")
  void shortArraysAndStrings(
      @Domain(maxLength = 2, min = 0, max = 2) int[] a,
      @Domain(min = 0, max = 2) int b,
      @Domain(maxLength = 2, chars = "x\"") String c) {
    if (a.length > 0 && a[0] == b) {
      assert opaque(Arrays.stream(a).sum()) != c.indexOf('"') + 1;
    }
  }

  static boolean isPalindrome(String text) {
    return text.length() < 2 || text.charAt(0) == text.charAt(text.length() - 1);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"isPalindrome(a) : 1/7", "else : 6/7"})
  void predicateOnAString(@Domain(maxLength = 3, chars = "ab") String a) {
    assert opaque(a.lastIndexOf('a')) != 1;
  }

  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      allowed = IllegalArgumentException.class,
      costs = {
        @Cost(type = RuntimeException.class, value = 2),
        @Cost(type = ArithmeticException.class, value = 0.25)
      })
  void allowedAndCostsOnBothSides(@Domain(min = 0, max = 5) int a, boolean b) {
    int kind = b ? opaque(a) : a;
    Integer.parseInt(kind == 0 ? "x" : "1");
    int[] slots = new int[4];
    slots[kind] = 6 / (kind - 1);
  }

  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      costs = @Cost(type = ArithmeticException.class, value = 7))
  void firstRecordedFailureCounts(@Domain(min = 0, max = 3) int a) {
    if (opaque(a) < between(0, 2)) {
      recordFailure(new ArithmeticException());
    }
    assumeTrue(a != 1);
    coveredIf(a != 2);
    assert chance(0.5);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1, allowed = IllegalStateException.class)
  void recordedFailureOfAnAllowedType(@Domain(min = 0, max = 3) int a, boolean b) {
    if ((b ? opaque(a) : a) == 0) {
      recordFailure(new IllegalStateException());
    }
    if (a == 1) {
      throw new IllegalStateException();
    }
  }

  @Partial
  @ReliabilityTest(minReliability = 0, minConfidence = 1, maxDepth = 3)
  void depthAndRealRuns(@Domain(min = 0, max = 7) int a) {
    int found = 0;
    while (found != a) {
      found++;
    }
    assert opaque(found) != 1;
  }

  @Partial
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void summaryThenARealRun(@Domain(min = 0, max = 1) int a) {
    int sum = 0;
    for (int i = 0; i < 5; i++) {
      sum += between(0, 2);
    }
    assert sum < 5 + a || opaque(sum) % 2 == 0;
  }

  @Partial
  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      statisticalLevel = 0.999,
      timeBudget = "10s")
  @UsageProfile(scenarios = {"a == 0 : 1/10", "else : 9/10"})
  void summaryThenASample(@Domain(min = 0, max = 1) int a) {
    int sum = 0;
    for (int i = 0; i < 5; i++) {
      sum += between(0, 2);
    }
    assumeTrue(sum != 4);
    assert sum < 3 + 3 * a || opaque(sum) % 2 == 0;
  }

  @Unbounded
  @Partial
  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      statisticalLevel = 0.999,
      timeBudget = "10s")
  @UsageProfile(
      name = "low",
      scenarios = {"a < 2 : 19/20", "else : 1/20"})
  @UsageProfile(name = "high", distributions = "a ~ table(0: 1, 3: 9)")
  void sampleOfEndlessDrawsUnderTwoProfiles(@Domain(min = 0, max = 3) int a) {
    assert a != 0;
    int laps = opaque(0);
    while (chance(0.6)) {
      laps++;
    }
    assumeTrue(laps != a);
    assert laps < a;
  }

  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      statisticalLevel = 0.999,
      timeBudget = "10s")
  void smallRegionsAreNotSampled(@Domain(min = 0, max = 5) int a) {
    assert opaque(a) + between(0, 2) < 5;
  }

  @Unbounded
  @Partial
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void endlessDrawsOnTheRealJvm(@Domain(min = 0, max = 1) int a) {
    int laps = opaque(a);
    while (chance(0.25)) {
      laps++;
    }
    assert laps % 2 == 0;
  }
}
