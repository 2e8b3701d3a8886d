package io.github.junitreliability.vm.model.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.not;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.Assumptions.assumingThat;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import io.github.junitreliability.explore.Explored;
import io.github.junitreliability.path.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hamcrest.MatcherAssert;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** JUnit, AssertJ and Hamcrest. */
class AssertionsTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  @Test
  void aFailureOverAllIntsIsOnePath() {
    assertThat(Explored.of(Wide.class, "junit").paths).hasSize(2);
  }

  @Test
  void assertjAndHamcrestTakeAHandfulOfPaths() {
    for (String name : List.of("assertj", "assertjEquality", "assertjList", "hamcrest")) {
      Explored explored = Explored.of(Wide.class, name);
      assertThat(explored.paths).as(name).hasSizeBetween(2, 8);
      assertThat(explored.outcomes(Outcome.Grey.class)).as(name).isEmpty();
    }
  }

  static class Wide {
    void junit(int x) {
      assertEquals(42, x);
    }

    void assertj(int x) {
      assertThat(x).isBetween(0, 100);
    }

    void assertjEquality(int x) {
      assertThat(x / 2.0).isEqualTo(21);
    }

    void assertjList(int x, int y) {
      assertThat(List.of(x, y)).isEqualTo(List.of(1, 2));
    }

    void hamcrest(int x) {
      MatcherAssert.assertThat(x, greaterThan(42));
    }
  }

  static class Item {
    private final String name;
    private final int count;

    Item(String name, int count) {
      this.name = name;
      this.count = count;
    }

    public String getName() {
      return name;
    }
  }

  static class Fixtures {

    void junitAssumes(@Domain(min = -5, max = 20) int x) {
      assumeTrue(x != 3);
      assumingThat(x > 0, () -> assertTrue(x < 18, "big " + x));
      assertEquals(1, x % 2, () -> "odd " + x);
    }

    void junitGroups(@Domain(min = -5, max = 20) int x) {
      assertThrows(ArithmeticException.class, () -> Math.floorDiv(10, x % 3));
      assertAll(
          "both",
          () -> assertNotEquals(3, x),
          () -> assertArrayEquals(new int[] {x}, new int[] {6}));
    }

    void junitComparesCollections(@Domain(min = 0, max = 5) int x) {
      assertIterableEquals(List.of(1, x / 2), List.of(1, 1));
      assertLinesMatch(List.of("n\\d", "2"), List.of("n" + x, "" + x));
      assertInstanceOf(Integer.class, x);
    }

    void junitWordsItsFailures(@Domain(min = 0, max = 12) int x) {
      assertEquals(
          "n ==> expected: <5> but was: <11>",
          assertThrows(AssertionError.class, () -> assertEquals(5, x, "n")).getMessage().intern());
    }

    void assertjComparesNumbers(@Domain(min = -5, max = 20) int x) {
      assertThat(x).as("x %d", x).isPositive().isBetween(0, 15).isNotIn(4, 5);
      assertThat(x / 4.0).isCloseTo(2, within(1.0));
      assertThat(x).isEqualTo(7);
    }

    void assertjRefusesABadDescription(@Domain(min = 0, max = 2) int x) {
      assertThat(x).as("%d %d", x).isEqualTo(1);
    }

    void assertjWordsItsFailures(@Domain(min = 0, max = 12) int x) {
      assertThatThrownBy(() -> assertThat(x).isLessThan(5))
          .hasMessageContaining("11")
          .hasMessageContaining("less than");
    }

    void assertjLooksIntoCollections(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> xs) {
      assertThat(xs)
          .isNotEmpty()
          .doesNotHaveDuplicates()
          .allMatch(x -> x < 3)
          .containsExactlyInAnyOrder(1, 2);
    }

    void assertjExtracts(@Domain(min = 0, max = 3) int x) {
      assertThat(List.of(new Item("a", x), new Item("b", 2)))
          .extracting("name", "count")
          .contains(tuple("a", 1));
    }

    void assertjComparesRecursively(@Domain(min = 0, max = 3) int x) {
      assertThat(new Item("a", x)).usingRecursiveComparison().isEqualTo(new Item("a", 2));
    }

    void assertjAssumes(@Domain(min = 0, max = 5) int x) {
      org.junit.jupiter.api.Assumptions.assumeFalse(x == 0);
      assertThat(Optional.of(x)).contains(2);
    }

    void hamcrestMatches(@Domain(min = -5, max = 20) int x) {
      MatcherAssert.assertThat(x, allOf(greaterThan(0), not(equalTo(7))));
      MatcherAssert.assertThat(List.of(x, 2), hasItem(lessThan(2)));
    }
  }
}
