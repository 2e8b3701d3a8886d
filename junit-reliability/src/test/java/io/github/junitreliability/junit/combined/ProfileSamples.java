package io.github.junitreliability.junit.combined;

import static io.github.junitreliability.Usage.between;
import static io.github.junitreliability.Usage.chance;
import static io.github.junitreliability.Usage.choice;
import static io.github.junitreliability.Usage.draw;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Cost;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.junit.combined.CombinedMassesTest.Partial;
import io.github.junitreliability.junit.combined.CombinedMassesTest.Unbounded;
import java.util.HashMap;
import java.util.Map;

/** Profiles over merged paths, structures with strings, predicates and bounds on depth. */
class ProfileSamples extends ListFixture {

  static final class Word {
    String text;
    boolean stressed;
    Word next;
  }

  static final class Tree {
    int key;
    Tree left;
    Tree right;
  }

  static boolean isChain(Word first) {
    return first == null || first.next == null || (first.next != first && first.next.next == null);
  }

  static boolean rhymes(Word first, String ending) {
    return first != null && first.text.endsWith(ending);
  }

  static boolean isOdd(int number) {
    return number % 2 == 1;
  }

  static boolean leansLeft(Tree tree) {
    return tree != null && tree.left != null && tree.right == null;
  }

  static boolean isAscending(int[] numbers) {
    return numbers.length < 2 || numbers[0] < numbers[1];
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"rhymes(a, b) : 1/4", "else : 3/4"})
  void wordsAndAStringInAPredicate(
      @Domain(nodes = 2, invariant = "isChain", fields = "text : at, to, tt") Word a,
      @Domain(maxLength = 1, chars = "to") String b) {
    StringBuilder line = new StringBuilder(b);
    for (Word at = a; at != null; at = at.next) {
      line.append(at.stressed ? at.text.toUpperCase() : at.text);
    }
    assert line.indexOf("tt") < 0;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void wordsCountedInAMapWithDraws(
      @Domain(nodes = 2, invariant = "isChain", fields = "text : x, y") Word a) {
    Map<String, Integer> counts = new HashMap<>(Map.of(choice("x", "y", "z"), 1));
    for (Word at = a; at != null; at = at.next) {
      assumeTrue(at.stressed || chance(0.5));
      counts.merge(at.text, 1, Integer::sum);
    }
    assert !counts.containsValue(2);
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(
      name = "left",
      scenarios = {"leansLeft(a) : 1/2", "else : 1/2"})
  @UsageProfile(
      name = "odd",
      scenarios = {"isOdd(b) : 1/10", "else : 9/10"},
      distributions = "b ~ table(0: 1, 1: 2, 2: 3, 3: 4)")
  void predicatesOfTwoProfiles(
      @Domain(nodes = 2, min = 0, max = 1) Tree a, @Domain(min = 0, max = 3) int b) {
    Tree at = a;
    for (int i = 0; i < b && at != null; i++) {
      at = at.key == 0 ? at.left : at.right;
    }
    assert at != a || b == 0;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"leansLeft(a) : 3/4", "else : 1/4"})
  void randomDescentWithAssumptions(@Domain(nodes = 2, min = 0, max = 1) Tree a) {
    Tree at = a;
    int sum = 0;
    for (int i = 0; i < 3; i++) {
      assumeTrue(at != null);
      sum += at.key + between(0, 1);
      at = chance(0.7) ? at.left : at.right;
    }
    assert sum < 4;
  }

  @Unbounded
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"isLong(a) : 1/2", "else : 1/2"})
  void cycleThatFlipsKeys(@Domain(nodes = 3, min = 0, max = 1, invariant = "ends") Cell a) {
    while (a != null && chance(0.5)) {
      a.key = a.key == 0 ? 1 : 0;
    }
    assert a == null || a.key == 0 || a.next == null;
  }

  @Partial
  @ReliabilityTest(minReliability = 0, minConfidence = 1, maxDepth = 4)
  @UsageProfile(scenarios = {"isLong(a) : 2/3", "else : 1/3"})
  void depthOverAList(@Domain(nodes = 3, min = 0, max = 1, invariant = "ends") Cell a) {
    for (Cell at = a; at != null; at = at.next) {
      assumeTrue(at.key == 0 || at != a);
      assert at.key == 0;
    }
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"isAscending(a) : 1/8", "else : 7/8"})
  void arrayPredicateWithMergedThresholds(
      @Domain(maxLength = 3, min = 0, max = 2) int[] a, @Domain(min = 0, max = 2) int b) {
    int above = 0;
    for (int element : a) {
      if (element >= b) {
        above++;
      }
    }
    assert above != 2;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(
      scenarios = {"a < b : 1/4", "b < a : 3/4", "else : 0"},
      distributions = "c ~ table(0: 1, 2: 2, 3: 5)")
  void unionsUnderRelatedScenarios(
      @Domain(min = 0, max = 3) int a,
      @Domain(min = 0, max = 3) int b,
      @Domain(min = 0, max = 3) int c) {
    int votes = 0;
    for (int level = 0; level < 3; level++) {
      if (a > level) {
        votes++;
      }
      if (c > level && b != level) {
        votes--;
      }
    }
    if (a == b) {
      throw new IllegalStateException();
    }
    assert votes != 0;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"a == 0 : 1/2", "a == 1 : 1/4", "else : 1/4"})
  void oneScenarioIsAllRejected(@Domain(min = 0, max = 4) int a) {
    assumeTrue(a != 1 && between(0, 4) >= a);
    assert chance(0.5) || a > 2;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"isOdd(a) : 9/10", "else : 1/10"})
  void summaryAgainstAPredicatesParameter(@Domain(min = 0, max = 5) int a) {
    int high = 0;
    int sum = 0;
    for (int i = 0; i < 4; i++) {
      int next = between(0, 2);
      high = Math.max(high, next);
      sum += next;
      assumeTrue(sum <= a + 2);
    }
    assert sum - high != a / 2;
  }

  @Unbounded
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(distributions = "a ~ table(0: 1, 1: 2, 2: 3, 3: 1)")
  void parameterSetsTheOddsOfACycle(@Domain(min = 0, max = 3) int a) {
    boolean odd = false;
    while (chance(a / 4.0)) {
      odd = !odd;
    }
    assert !odd;
  }

  @Unbounded
  @ReliabilityTest(
      minReliability = 0,
      minConfidence = 1,
      costs = {
        @Cost(type = ArithmeticException.class, value = 10),
        @Cost(type = Error.class, value = 2)
      })
  @UsageProfile(scenarios = {"a < 2 : 1/6", "else : 5/6"})
  void costsOutOfACycle(@Domain(min = 1, max = 3) int a) {
    int level = a;
    while (chance(0.5)) {
      level += chance(0.5) ? 1 : -1;
      assert 12 / level > 3;
    }
  }

  @Unbounded
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"a == 1 : 1/5", "else : 4/5"})
  void summaryThenACycleThenASummary(@Domain(min = 0, max = 2) int a) {
    int sum = 0;
    for (int i = 0; i < 3; i++) {
      sum += between(0, 1);
    }
    while (chance(0.25)) {
      sum = (sum + a) % 4;
    }
    for (int i = 0; i < 2; i++) {
      sum += between(0, 1);
    }
    assert sum != 3;
  }

  @Unbounded
  @Partial
  @ReliabilityTest(minReliability = 0, minConfidence = 1, maxDepth = 6)
  @UsageProfile(scenarios = {"a == 0 : 1/3", "else : 2/3"})
  void depthCutsACycleWithRejections(@Domain(min = 0, max = 2) int a) {
    int phase = a;
    while (chance(0.5)) {
      phase = (phase + 1) % 3;
      assumeTrue(phase != 0 || chance(0.5));
    }
    assert phase != 1;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"a == true : 1/100", "else : 99/100"})
  void exampleComesFromOneAlternativeOfASummary(boolean a) {
    int stock = 2;
    for (int day = 0; day < 4; day++) {
      stock += a && stock < 2 ? between(1, 2) : -draw("binomial(2, 0.25)");
      if (stock < 0) {
        throw new IllegalStateException();
      }
    }
    assert stock != 3;
  }

  @Unbounded
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  @UsageProfile(scenarios = {"a < b : 1/5", "else : 4/5"})
  void eachRoundComparesADrawWithParameters(
      @Domain(min = 0, max = 3) int a, @Domain(min = 0, max = 1) int b) {
    while (chance(0.25)) {
      assert between(0, 2) + b >= a;
    }
  }

  @Unbounded
  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void eachRoundMixesAParameterIn(@Domain(min = 0, max = 6) int a) {
    int slot = 1;
    while (chance(0.5)) {
      slot = (slot * slot + a) % 5;
    }
    assert slot != 2;
  }
}
