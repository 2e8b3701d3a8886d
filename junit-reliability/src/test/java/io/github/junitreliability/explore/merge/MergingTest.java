package io.github.junitreliability.explore.merge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Usage;
import io.github.junitreliability.explore.Differential;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.path.LabelledPath;
import io.github.junitreliability.path.Outcome;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class MergingTest {
  private static Explored explored(String fixture) {
    return Explored.of(Fixtures.class, fixture);
  }

  @TestFactory
  Stream<DynamicTest> mergedPathsAgreeWithTheJvm() {
    return Differential.of(Parameters.class);
  }

  @Test
  void countingFortyInputsIsNotExponential() {
    BigFraction expected = BigFraction.ZERO;
    for (int k = 0; k <= 20; k++) {
      BigFraction ways = new BigFraction(CombinatoricsUtils.binomialCoefficient(40, k));
      expected =
          expected.add(
              ways.multiply(new BigFraction(2, 5).pow(k))
                  .multiply(new BigFraction(3, 5).pow(40 - k)));
    }
    for (String fixture : List.of("countsElements", "countsDraws", "countsInAStream")) {
      Explored explored = explored(fixture);
      assertThat(explored.mass(Outcome.Success.class)).as(fixture).isEqualTo(expected);
      assertThat(explored.paths).as(fixture).hasSizeLessThan(200);
    }
  }

  @Test
  void aCarriedValueBecomesOneDistribution() {
    Map<Integer, BigFraction> levels = Map.of(50, BigFraction.ONE);
    for (int day = 0; day < 30; day++) {
      Map<Integer, BigFraction> next = new HashMap<>();
      levels.forEach(
          (level, mass) -> {
            for (int rain = 0; rain <= 20; rain++) {
              int after = Math.min(level + rain, 100) - (level > 60 ? 14 : 11);
              if (after >= 0) {
                next.merge(after, mass.divide(21), BigFraction::add);
              }
            }
          });
      levels = next;
    }
    Explored explored = explored("reservoir");
    assertThat(explored.mass(Outcome.Success.class))
        .isEqualTo(levels.values().stream().reduce(BigFraction.ZERO, BigFraction::add));
    assertThat(explored.mass(Outcome.Success.class).add(explored.mass(Outcome.Failure.class)))
        .isEqualTo(BigFraction.ONE);
    assertExamplesReplay(explored);
  }

  @Test
  void twoCarriedValuesKeepTheirCorrelation() {
    Explored drawn = explored("twoAccountsDrawn");
    assertThat(drawn.masses()).isEqualTo(Explored.of(Parameters.class, "twoAccounts").masses());
    assertExamplesReplay(drawn);
  }

  @Test
  void aLoopOnChanceIsSolvedAsEquations() {
    assertThat(explored("retries").masses()).isEqualTo("10/19 9/19 0");
  }

  @Test
  void aWalkWithAParameterIsSolvedForEachValue() {
    // The gambler's ruin: from k of 10 a fair game is won with probability k / 10.
    Explored explored = explored("gambles");
    assertThat(explored.masses()).isEqualTo("1/5 4/5 0");
    assertExamplesReplay(explored);
  }

  @Test
  void aStateMadeOfDrawsCanCycle() {
    assertThat(explored("wheel").masses()).isEqualTo("4/7 3/7 0");
  }

  @Test
  void aCollectionsCountOfChangesMattersOnlyToItsIterators() {
    assertThat(explored("fillsAndEmptiesAList").masses()).isEqualTo("2/3 1/3 0");
  }

  @Test
  void aCycleWithNoWayOutNeverEnds() {
    Explored explored = explored("trapped");
    assertThat(explored.masses()).isEqualTo("2/3 1/3 0");
    assertThat(explored.outcomes(Outcome.Failure.class))
        .allMatch(failure -> failure.kind() == Outcome.Failure.Kind.ENDLESS_LOOP);
  }

  @Test
  void aLoopWhoseExitDependsOnAParameterIsSolved() {
    assertThat(explored("thresholdExit").masses()).isEqualTo("23/36 13/36 0");
  }

  private static void assertExamplesReplay(Explored explored) {
    List<LabelledPath> paths = explored.paths;
    for (LabelledPath path : paths.subList(Math.max(0, paths.size() - 8), paths.size())) {
      assertThat(explored.replay(explored.example(path))).isInstanceOf(path.outcome().getClass());
    }
  }

  static class Parameters {
    void readsAnElementAgain(@Domain(length = 6, min = 0, max = 3) int[] a) {
      int high = 0;
      for (int each : a) {
        if (each > 1) {
          high++;
        }
      }
      assert high != 3 || a[0] + a[4] > 2;
    }

    void readsAnEnumAgain(@Domain(length = 3) RoundingMode[] modes) {
      int exact = 0;
      for (RoundingMode mode : modes) {
        if (mode == RoundingMode.UNNECESSARY) {
          exact++;
        }
      }
      assert exact == 1 || modes[0].ordinal() < modes[1].ordinal();
    }

    void changesAListUnderItsIterator(boolean changes, boolean again) {
      List<Integer> list = new ArrayList<>(List.of(1, 2));
      Iterator<Integer> iterator = list.iterator();
      if (changes) {
        list.add(list.remove(1));
      }
      if (again) {
        list.set(0, 1);
      }
      assert iterator.next() == 1;
    }

    void fixesValuesOnOneSide(@Domain(min = 0, max = 5) int x, @Domain(min = 0, max = 5) int y) {
      int z;
      if (x == 2) {
        z = x + 1;
      } else {
        z = y > 3 ? 3 : y;
      }
      assert z * y != 12;
    }

    void twoAccounts(@Domain(length = 7, min = 0, max = 3) int[] amounts) {
      int even = 0;
      int all = 0;
      for (int i = 0; i < 7; i++) {
        int amount = amounts[i];
        all += amount;
        even += all % 2 == 0 ? amount : 0;
        assert all - even < 9;
      }
    }
  }

  static class Fixtures {
    void countsElements(@Domain(length = 40, min = 0, max = 9) int[] readings) {
      int high = 0;
      for (int reading : readings) {
        if (reading > 5) {
          high++;
        }
      }
      assert high <= 20;
    }

    void countsInAStream(@Domain(length = 40, min = 0, max = 9) int[] readings) {
      assert Arrays.stream(readings).filter(reading -> reading > 5).count() <= 20;
    }

    void countsDraws() {
      int high = 0;
      for (int i = 0; i < 40; i++) {
        high += Usage.between(0, 9) > 5 ? 1 : 0;
      }
      assert high <= 20;
    }

    void reservoir() {
      int level = 50;
      for (int day = 0; day < 30; day++) {
        int use = level > 60 ? 14 : 11;
        level = Math.min(level + Usage.between(0, 20), 100) - use;
        assert level >= 0;
      }
    }

    void twoAccountsDrawn() {
      int even = 0;
      int all = 0;
      for (int i = 0; i < 7; i++) {
        int amount = Usage.between(0, 3);
        all += amount;
        even += all % 2 == 0 ? amount : 0;
        assert all - even < 9;
      }
    }

    void retries() {
      while (!Usage.chance(0.1)) {
        assert Usage.chance(0.9);
      }
    }

    void gambles(@Domain(min = 1, max = 3) int stake) {
      int money = stake;
      while (money > 0 && money < 10) {
        money += Usage.chance(0.5) ? 1 : -1;
      }
      assert money == 10;
    }

    void wheel() {
      int position = 0;
      while (Usage.chance(0.5)) {
        position = (position + Usage.between(1, 1) + 3 * Usage.between(0, 2)) % 3;
      }
      assert position == 0;
    }

    void fillsAndEmptiesAList() {
      List<String> cart = new ArrayList<>();
      while (Usage.chance(0.5)) {
        if (!cart.remove("book")) {
          cart.add("book");
        }
      }
      assert cart.isEmpty();
    }

    void trapped() {
      int room = Usage.between(0, 2);
      while (room != 0) {
        room = room == 1 ? Usage.between(0, 1) : Usage.choice(2, 3);
      }
    }

    void thresholdExit(@Domain(min = 1, max = 3) int skill) {
      // Each round ends the loop with skill / 4, and fails with 1/4: success is skill / (skill +
      // 1).
      for (int roll = Usage.between(0, 3); roll >= skill; roll = Usage.between(0, 3)) {
        assert roll != 3;
      }
    }
  }
}
