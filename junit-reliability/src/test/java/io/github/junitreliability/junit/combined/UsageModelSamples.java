package io.github.junitreliability.junit.combined;

import static io.github.junitreliability.Usage.between;
import static io.github.junitreliability.Usage.chance;
import static io.github.junitreliability.Usage.coveredIf;
import static io.github.junitreliability.Usage.recordFailure;
import static io.github.junitreliability.junit.combined.SampleSupport.interleave;
import static io.github.junitreliability.junit.combined.SampleSupport.opaque;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Cost;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageModel;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.junit.combined.CombinedMassesTest.Partial;
import io.github.junitreliability.junit.combined.CombinedMassesTest.Unbounded;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Iterator;
import java.util.List;

/** Usage models with parameters, profiles, costs, draws and bounds. */
class UsageModelSamples extends ListFixture {
  @Retention(RetentionPolicy.RUNTIME)
  @UsageModel(
      transitions = {
        "s -A-> t : 2/3",
        "s -B-> t : 1/3",
        "t -A-> u : 1/4",
        "t -B-> u : 3/4",
        "u -A-> e : 1/2",
        "u -C-> e : 1/2"
      })
  @interface ThreeSteps {}

  @Retention(RetentionPolicy.RUNTIME)
  @UsageModel(transitions = {"s -ADD-> s : 1/3", "s -DROP-> s : 1/6", "s -PAY-> e : 1/2"})
  @interface Shopping {}

  @Unbounded
  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      costs = {
        @Cost(type = IllegalStateException.class, value = 8),
        @Cost(type = RuntimeException.class, value = 0.5)
      })
  @UsageProfile(
      name = "small",
      scenarios = {"a == 0 : 9/10", "else : 1/10"})
  @UsageProfile(name = "large", distributions = "a ~ table(1: 1, 2: 7)")
  void capacityUnderTwoProfiles(@Domain(min = 0, max = 2) int a, @Shopping Iterable<String> use) {
    int items = 0;
    for (String step : use) {
      items += step.equals("ADD") ? 1 : step.equals("DROP") ? -1 : 0;
      if (items > a) {
        throw new IllegalStateException();
      }
      if (items < 0) {
        throw new IndexOutOfBoundsException();
      }
    }
  }

  @Unbounded
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"a < b : 1/5", "else : 4/5"})
  void parametersComparedInEachStep(
      @Domain(min = 0, max = 2) int a,
      @Domain(min = 0, max = 2) int b,
      @Shopping Iterable<String> use) {
    int phase = 0;
    for (String step : use) {
      phase = step.equals("ADD") ? (phase + (a < b ? 1 : 2)) % 3 : phase;
      assert phase != a || !step.equals("DROP");
    }
  }

  @Unbounded
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void drawTiedToAParameterBeforeAUse(
      @Domain(min = 0, max = 3) int a, @Shopping Iterable<String> use) {
    boolean fragile = between(0, 3) < a;
    for (String step : use) {
      assert !fragile || !step.equals("DROP");
    }
  }

  @Unbounded
  @ReliabilityTest(minReliability = 0, minConfidence = 1, allowed = IllegalArgumentException.class)
  void allowedAndRejectedInAUse(boolean a, @Shopping Iterable<String> use) {
    String last = "";
    for (String step : use) {
      assumeTrue(a || !step.equals(last));
      if (last.equals("DROP") && step.equals("ADD")) {
        throw new IllegalArgumentException();
      }
      assert !(last.equals("ADD") && step.equals("PAY"));
      last = step;
    }
  }

  @Unbounded
  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      costs = @Cost(type = ArithmeticException.class, value = 3))
  void recordedFailureSetsTheCost(@Shopping Iterable<String> use) {
    boolean dropped = false;
    for (String step : use) {
      if (step.equals("ADD") && chance(0.25)) {
        recordFailure(new ArithmeticException());
      }
      assert !dropped;
      dropped = step.equals("DROP");
    }
  }

  @Unbounded
  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      costs = @Cost(type = AssertionError.class, value = 0))
  void uncoveredInAUse(@Domain(min = 0, max = 1) int a, @Shopping Iterable<String> use) {
    int added = 0;
    for (String step : use) {
      added += step.equals("ADD") ? 1 : 0;
      coveredIf(added <= a + 1);
      assert added == 0 || !step.equals("DROP");
    }
  }

  @Unbounded
  @Partial
  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      maxDepth = 5,
      costs = @Cost(type = AssertionError.class, value = 2))
  void depthCutsAUse(@Domain(min = 0, max = 2) int a, @Shopping Iterable<String> use) {
    int added = 0;
    for (String step : use) {
      added = step.equals("ADD") ? added + 1 : 0;
      assert added <= a;
    }
  }

  @Unbounded
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"isLong(a) : 1/4", "else : 3/4"})
  void useWalksAList(
      @Domain(nodes = 3, min = 0, max = 1, invariant = "ends") Cell a,
      @Shopping Iterable<String> use) {
    Cell at = a;
    for (String step : use) {
      at = step.equals("ADD") ? at.next : step.equals("DROP") ? a : at;
    }
  }

  @Unbounded
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void useWalksRoundCycles(
      @Domain(nodes = 2, min = 0, max = 1) Cell a, @Shopping Iterable<String> use) {
    assumeTrue(a != null);
    Cell at = a;
    for (String step : use) {
      at = step.equals("ADD") && at.next != null ? at.next : at;
      assert at.key == 0 || !step.equals("PAY");
    }
  }

  @Unbounded
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void failsBeforeAndAfterTheUse(@Domain(min = 0, max = 4) int a, @Shopping Iterable<String> use) {
    assert a != 0;
    boolean odd = false;
    for (String step : use) {
      odd ^= step.equals("ADD");
    }
    assert !odd || a > 2;
  }

  @Unbounded
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void leavesAUseAndStartsAnother(@Shopping Iterable<String> use) {
    for (String step : use) {
      if (step.equals("DROP")) {
        break;
      }
    }
    for (String step : use) {
      assert !step.equals("DROP");
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(distributions = "a ~ table(0: 1, 1: 2, 2: 3, 3: 4, 4: 5)")
  void summedDrawsInAUse(@Domain(min = 0, max = 4) int a, @ThreeSteps Iterable<String> use) {
    int load = 0;
    for (String step : use) {
      load += step.equals("A") ? between(0, 2) : between(0, 1);
    }
    assert load <= a;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"a == 1 : 0", "a == 0 : 1/3", "else : 2/3"})
  void likeliestFailureHasNoMassUnderTheProfile(
      @Domain(min = 0, max = 3) int a, @ThreeSteps Iterable<String> use) {
    StringBuilder seen = new StringBuilder();
    for (String step : use) {
      assert a != 1;
      seen.append(step);
    }
    assert !seen.toString().equals(a == 0 ? "BAC" : "AAA");
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void stimuliMatchAString(
      @Domain(maxLength = 2, chars = "AB") String a, @ThreeSteps Iterable<String> use) {
    String seen = "";
    for (String step : use) {
      seen += step;
    }
    assert a.isEmpty() || !seen.endsWith(a);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void branchesOnParametersJoinInAStep(
      @Domain(min = 0, max = 5) int a,
      @Domain(min = 0, max = 3) int b,
      @ThreeSteps Iterable<String> use) {
    int score = 0;
    for (String step : use) {
      if (step.equals("A") ? a > 2 : b > 0) {
        score++;
      }
    }
    assert score != 2 || a == b;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void twoUsesInStep(@ThreeSteps Iterable<String> use) {
    Iterator<String> other = use.iterator();
    int same = 0;
    for (String step : use) {
      same += step.equals(other.next()) ? 1 : 0;
    }
    assert same < 2;
  }

  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      costs = @Cost(type = AssertionError.class, value = 5))
  @UsageProfile(scenarios = {"a < 1 : 3/4", "else : 1/4"})
  void realRunsFinishAUse(@Domain(min = 0, max = 2) int a, @ThreeSteps Iterable<String> use) {
    int count = 0;
    for (String step : use) {
      count += step.equals("B") ? opaque(a) : 1;
      assert count < 3;
    }
  }

  @Unbounded
  @Partial
  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      statisticalLevel = 0.999,
      timeBudget = "10s",
      costs = @Cost(type = AssertionError.class, value = 3))
  @UsageProfile(scenarios = {"a == 0 : 4/5", "else : 1/5"})
  void sampledUsesWithAProfileAndAnAssumption(
      @Domain(min = 0, max = 2) int a, @Shopping Iterable<String> use) {
    int added = 0;
    for (String step : use) {
      added += step.equals("ADD") ? opaque(1) : 0;
      assumeTrue(added > 0 || !step.equals("DROP"));
      assert added <= a;
    }
  }

  @Unbounded
  @Partial
  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      statisticalLevel = 0.999,
      timeBudget = "10s")
  void sampledUsesOfAList(
      @Domain(nodes = 3, min = 0, max = 1, invariant = "ends") Cell a,
      @Shopping Iterable<String> use) {
    Cell at = a;
    opaque(0);
    for (String step : use) {
      at = step.equals("ADD") ? at.next : at;
    }
  }

  @Unbounded
  @Partial
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void realRunsAfterACycle(@Shopping Iterable<String> use) {
    boolean odd = false;
    for (String step : use) {
      odd ^= step.equals("ADD");
    }
    assert !odd || opaque(between(0, 2)) > 0;
  }

  private int total;

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void useGoesOnAfterThreads(@ThreeSteps Iterable<String> use) throws InterruptedException {
    interleave(List.of(() -> total = 1), List.of(() -> total = 1));
    for (String step : use) {
      assert total == 0 || !step.equals("C");
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void threadsFailBeforeTheUseGoesOn(@ThreeSteps Iterable<String> use) throws InterruptedException {
    Iterator<String> steps = use.iterator();
    boolean risky = steps.next().equals("A");
    interleave(List.of(() -> total = 1), List.of(() -> total = 1));
    assert !risky;
    assert steps.next().equals("A");
  }
}
