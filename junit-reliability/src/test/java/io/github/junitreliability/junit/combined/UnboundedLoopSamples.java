package io.github.junitreliability.junit.combined;

import static io.github.junitreliability.Usage.between;
import static io.github.junitreliability.Usage.chance;
import static io.github.junitreliability.Usage.coveredIf;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Cost;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageModel;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.junit.combined.CombinedMassesTest.Masses;
import java.util.ArrayList;
import java.util.List;

/** Loops without a bound, with parameters, profiles, assumptions and usage models. */
class UnboundedLoopSamples {
  enum Step {
    ADD,
    DROP,
    PAY
  }

  // Gambler's ruin in a fair game: start / 4, weighed 1/2, 1/4, 1/4.
  @Masses("7/16 9/16 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"start == 1 : 1/2", "else : 1/2"})
  void ruinUnderAProfile(@Domain(min = 1, max = 3) int start) {
    int purse = start;
    while (purse > 0 && purse < 4) {
      purse += chance(0.5) ? 1 : -1;
    }
    assert purse == 4;
  }

  // The number of laps modulo 3 is 0, 1, 2 with 4/7, 2/7, 1/7; the last is rejected.
  @Masses("2/3 1/3 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void rejectionAfterACycle() {
    int phase = 0;
    while (chance(0.5)) {
      phase = (phase + 1) % 3;
    }
    assumeTrue(phase != 2);
    assert phase == 0;
  }

  // Each lap: leaves 1/2, rejected 1/8, fails 3/32, so 16 : 3.
  @Masses("16/19 3/19 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void rejectionInsideACycle() {
    while (chance(0.5)) {
      assumeTrue(chance(0.75));
      assert chance(0.75);
    }
  }

  // 0 and 1 never leave.
  @Masses("3/5 2/5 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void endlessForSomeParameters(@Domain(min = 0, max = 4) int x) {
    while (chance(0.5) || x < 2) {
      Thread.onSpinWait();
    }
  }

  // Each lap: leaves 1/2, is trapped 1/4.
  @Masses("2/3 1/3 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void trappedWithoutDraws() {
    boolean stuck = false;
    while (stuck || chance(0.5)) {
      stuck = stuck || chance(0.5);
    }
  }

  // An inner loop has an odd number of laps with 1/3, so an outer lap fails with 1/6.
  @Masses("3/4 1/4 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void nestedCycles() {
    while (chance(0.5)) {
      boolean odd = false;
      while (chance(0.5)) {
        odd = !odd;
      }
      assert !odd;
    }
  }

  // The first draw stays live across the cycle: 1/4 * 2/3 + 1/4 * 1/3 fail.
  @Masses("3/4 1/4 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void earlyDrawOutlivesACycle() {
    int early = between(0, 3);
    int odd = 0;
    while (chance(0.5)) {
      odd ^= 1;
    }
    assert early != odd;
  }

  // P(draw < x) is x/4, with mean 3/8 over 0..3; then odd with 1/3.
  @Masses("7/8 1/8 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void drawTiedToAParameterBeforeACycle(@Domain(min = 0, max = 3) int x) {
    boolean armed = between(0, 3) < x;
    boolean odd = false;
    while (chance(0.5)) {
      odd = !odd;
    }
    assert !(armed && odd);
  }

  // Two independent parities, each odd with 1/3.
  @Masses("5/9 4/9 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void sameCycleTwice() {
    assert parity() == parity();
  }

  private static boolean parity() {
    boolean odd = false;
    while (chance(0.5)) {
      odd = !odd;
    }
    return odd;
  }

  // Each lap: leaves 1/2, uncovered 1/4, fails 1/8.
  @Masses("4/7 1/7 2/7")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void serviceInACycle() {
    while (chance(0.5)) {
      coveredIf(between(0, 1) == 0);
      assert chance(0.5);
    }
  }

  // At least size + 1 ADDs has 2^-(size + 1): 1/2 * 1/2 + 1/4 * 1/4 + 1/4 * 1/8.
  @Masses("21/32 11/32 0/1")
  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      costs = @Cost(type = AssertionError.class, value = 4))
  @UsageProfile(scenarios = {"size == 0 : 1/2", "else : 1/2"})
  void modelWithAParameter(
      @Domain(min = 0, max = 2) int size,
      @UsageModel(transitions = {"s -ADD-> s", "s -PAY-> e"}) Iterable<Step> use) {
    List<Step> basket = new ArrayList<>();
    for (Step step : use) {
      if (step == Step.ADD) {
        basket.add(step);
      }
      assert basket.size() <= size;
    }
  }

  // Two uses are independent: each begins with ADD with 1/4.
  @Masses("5/8 3/8 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void modelUsedTwice(
      @UsageModel(transitions = {"s -ADD-> s : 1/4", "s -PAY-> e"}) Iterable<String> use) {
    assert use.iterator().next().equals(use.iterator().next());
  }

  // Empty: e = 1/3 + f/3. Full: f = 1/3 + f/3 + e/3, so e = 3/5.
  @Masses("3/5 2/5 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void modelWithState(
      @UsageModel(transitions = {"s -ADD-> s", "s -DROP-> s", "s -PAY-> e"}) Iterable<Step> use) {
    boolean full = false;
    for (Step step : use) {
      assert full || step != Step.DROP;
      full = step == Step.ADD;
    }
  }

  // 7 and 8 are caught as they overflow; 9 is not.
  @Masses("9/10 1/10 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void overflowIsCaught(@Domain(min = 0, max = 9) int x) {
    try {
      descend(x);
    } catch (StackOverflowError e) {
      assert x < 9;
    }
  }

  @Masses("1/1 0/1 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1, allowed = StackOverflowError.class)
  void overflowIsAllowed(@Domain(min = 0, max = 9) int x) {
    descend(x);
  }

  private static void descend(int x) {
    if (x > 6) {
      descend(x);
    }
  }

  // Only the thread's own flag tells the two last calls apart.
  @Masses("1/1 0/1 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void recursionThatEndsByAnInterrupt(@Domain(min = 50, max = 75) int depth) {
    dive(depth);
  }

  private static void dive(int left) {
    if (left > 0) {
      dive(left - 1);
    } else {
      untilInterrupted();
    }
  }

  private static void untilInterrupted() {
    if (!Thread.interrupted()) {
      Thread.currentThread().interrupt();
      untilInterrupted();
    }
  }

  // A byte that steps by 2 meets only even goals.
  @Masses("1/2 1/2 0/1")
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void wrapsPastItsGoal(@Domain(min = 0, max = 9) int goal) {
    byte at = 0;
    try {
      while (at != goal) {
        at += 2;
      }
    } finally {
      assert at == goal;
    }
  }

  // Three decisions settle 0, 1 and 2; 1 is rejected.
  @Masses("1/7 1/7 5/7")
  @ReliabilityTest(minReliability = 0, minConfidence = 1, maxDepth = 3)
  void depthWithARejection(@Domain(min = 0, max = 7) int x) {
    int found = 0;
    while (found != x) {
      found++;
    }
    assumeTrue(found != 1);
    assert found == 0;
  }
}
