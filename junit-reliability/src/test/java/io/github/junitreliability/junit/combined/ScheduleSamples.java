package io.github.junitreliability.junit.combined;

import static io.github.junitreliability.Usage.between;
import static io.github.junitreliability.Usage.chance;
import static io.github.junitreliability.Usage.coveredIf;
import static io.github.junitreliability.Usage.draw;
import static io.github.junitreliability.junit.combined.SampleSupport.interleave;
import static io.github.junitreliability.junit.combined.SampleSupport.opaque;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Cost;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Scheduling;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.junit.combined.CombinedMassesTest.Partial;
import io.github.junitreliability.junit.combined.CombinedMassesTest.Unbounded;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Threads of a few atomic steps, so that brute force can try every order of them. */
class ScheduleSamples extends ListFixture {

  private int total;
  private int seen;
  private String label = "";

  @ReliabilityTest(minReliability = 0, minConfidence = 1, scheduling = Scheduling.WORST)
  @UsageProfile(
      name = "low",
      scenarios = {"a < b : 9/10", "else : 1/10"})
  @UsageProfile(
      name = "high",
      scenarios = {"a < b : 1/10", "else : 9/10"})
  void worstScheduleDiffersByProfile(
      @Domain(min = 0, max = 3) int a, @Domain(min = 0, max = 3) int b)
      throws InterruptedException {
    interleave(List.of(() -> total = a), List.of(() -> total = b));
    assert total == Math.max(a, b);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1, scheduling = Scheduling.BEST)
  @UsageProfile(distributions = {"a ~ table(0: 1, 1: 1, 2: 6)", "b ~ table(0: 3, 2: 1)"})
  void bestScheduleWithRejectionsAndUnthreadedInputs(
      @Domain(min = 0, max = 2) int a, @Domain(min = 0, max = 2) int b, boolean c)
      throws InterruptedException {
    assumeTrue(a != b || c);
    if (c) {
      total = a;
    } else {
      interleave(List.of(() -> total = a), List.of(() -> total = b));
    }
    assert total != 0;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1, scheduling = Scheduling.BEST)
  void rejectionAfterARace(@Domain(min = 0, max = 3) int a, @Domain(min = 0, max = 3) int b)
      throws InterruptedException {
    interleave(List.of(() -> total = a), List.of(() -> total = b));
    assumeTrue(a + b != 3);
    assert total > 1;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1, scheduling = Scheduling.WORST)
  void lostUpdateWithDraws(@Domain(min = 0, max = 2) int a) throws InterruptedException {
    int b = draw("binomial(2, 0.2)");
    int[] one = new int[1];
    int[] two = new int[1];
    interleave(
        List.of(() -> one[0] = total, () -> total = one[0] + a),
        List.of(() -> two[0] = total, () -> total = two[0] + b));
    assert total != 1;
  }

  @Unbounded
  @ReliabilityTest(minReliability = 0, minConfidence = 1, scheduling = Scheduling.BEST)
  void cycleThenTheBestSchedule(@Domain(min = 0, max = 2) int a) throws InterruptedException {
    int phase = 0;
    while (chance(0.5)) {
      phase = (phase + 1) % 3;
    }
    int b = phase;
    interleave(List.of(() -> total = a), List.of(() -> total = b));
    assert total > 0;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1, scheduling = Scheduling.WORST)
  @UsageProfile(scenarios = {"a < 3 : 1/5", "else : 4/5"})
  void summaryThenTheWorstSchedule(@Domain(min = 0, max = 4) int a) throws InterruptedException {
    int sum = 0;
    for (int i = 0; i < 4; i++) {
      sum += between(0, 1);
    }
    int b = sum;
    interleave(List.of(() -> total = a), List.of(() -> total = b));
    assert total < 3;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1, scheduling = Scheduling.SOME)
  @UsageProfile(scenarios = {"isLong(a) : 1/3", "else : 2/3"})
  void threadsRewriteAList(@Domain(nodes = 3, min = 0, max = 1, invariant = "ends") Cell a)
      throws InterruptedException {
    assumeTrue(a != null);
    interleave(
        List.of(() -> seen = a.key, () -> a.next = null),
        List.of(() -> a.key = 0, () -> total = a.next == null ? 0 : 1));
    assert seen + total == 2;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1, scheduling = Scheduling.BEST)
  void bestScheduleOverStructures(
      @Domain(nodes = 3, min = 0, max = 1, invariant = "ends") Cell a,
      @Domain(nodes = 3, min = 0, max = 1, invariant = "ends") Cell b)
      throws InterruptedException {
    int one = length(a);
    int two = b == null ? 0 : 2 * b.key;
    interleave(List.of(() -> total = one), List.of(() -> total = two));
    assert total == 2;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void threadsWriteStrings(
      @Domain(maxLength = 2, chars = "ab") String a, @Domain(values = {"a", "", "b, c"}) String b)
      throws InterruptedException {
    interleave(List.of(() -> label = a), List.of(() -> label = b));
    assert label.startsWith("a") || label.isEmpty();
  }

  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      scheduling = Scheduling.SOME,
      allowed = ArithmeticException.class)
  void allowedUnderOneSchedule(@Domain(min = 0, max = 3) int a, @Domain(min = 0, max = 3) int b)
      throws InterruptedException {
    interleave(List.of(() -> total = a), List.of(() -> total = b));
    assert 6 / total == 3;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void uncoveredUnderOneSchedule(@Domain(min = 0, max = 3) int a, @Domain(min = 0, max = 3) int b)
      throws InterruptedException {
    interleave(List.of(() -> total = a), List.of(() -> total = b));
    coveredIf(total != 3);
    assert total > 0;
  }

  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      costs = @Cost(type = ArithmeticException.class, value = 4))
  @UsageProfile(scenarios = {"a == 0 : 1/2", "else : 1/2"})
  void costOfARace(@Domain(min = 0, max = 3) int a, @Domain(min = 0, max = 3) int b)
      throws InterruptedException {
    interleave(List.of(() -> total = a), List.of(() -> total = b));
    seen = 6 / total;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1, scheduling = Scheduling.WORST)
  void realRunsBesideThreads(@Domain(min = 0, max = 3) int a, @Domain(min = 0, max = 3) int b)
      throws InterruptedException {
    if (a == 3) {
      total = opaque(b);
    } else {
      interleave(List.of(() -> total = a), List.of(() -> total = b));
    }
    assert total > 0;
  }

  @Partial
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void threadsAfterARealRunStayGrey(@Domain(min = 0, max = 3) int a) throws InterruptedException {
    int b = a > 1 ? opaque(0) : 1;
    interleave(List.of(() -> total = a), List.of(() -> total = b));
    assert total > 0;
  }

  @Partial
  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      scheduling = Scheduling.BEST,
      maxDepth = 3)
  void depthUnderTheBestSchedule(@Domain(min = 0, max = 4) int a, @Domain(min = 0, max = 4) int b)
      throws InterruptedException {
    interleave(List.of(() -> total = a), List.of(() -> total = b));
    int found = 0;
    while (found != total) {
      found++;
    }
    assert found == 1;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void unionThenAtomicUpdates(@Domain(min = 0, max = 5) int a, @Domain(min = 0, max = 5) int b)
      throws InterruptedException {
    int votes = (a > 1 ? 1 : 0) + (b > 3 ? 1 : 0) + (chance(0.3) ? 1 : 0);
    AtomicInteger cell = new AtomicInteger(votes);
    interleave(
        List.of(() -> cell.compareAndSet(1, a)),
        List.of(cell::incrementAndGet, () -> cell.compareAndSet(3, 0)));
    assert cell.get() > 0;
  }
}
