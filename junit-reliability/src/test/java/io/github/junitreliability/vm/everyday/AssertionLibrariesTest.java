package io.github.junitreliability.vm.everyday;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.github.junitreliability.Domain;
import io.github.junitreliability.explore.Differential;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.assertj.core.api.Condition;
import org.assertj.core.api.SoftAssertions;
import org.hamcrest.MatcherAssert;
import org.hamcrest.Matchers;
import org.hamcrest.StringDescription;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The richer assertions of JUnit, AssertJ and Hamcrest, as application code uses them. */
class AssertionLibrariesTest {
  @TestFactory
  Stream<DynamicTest> agreesWithTheJvm() {
    return Differential.of(Fixtures.class);
  }

  record Booking(@Required String name, int guests) {}

  @Retention(RetentionPolicy.RUNTIME)
  @interface Required {}

  enum Status {
    NEW,
    PAID,
    SHIPPED
  }

  record Order(String id, Status status, int amount) {}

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
    void hamcrestChecksEveryItem(@Domain(maxLength = 3, min = 0, max = 3) List<Integer> xs) {
      MatcherAssert.assertThat(
          "sizes",
          xs,
          Matchers.both(Matchers.<Integer>iterableWithSize(2))
              .and(Matchers.not(Matchers.hasItems(0, 3))));
    }

    void softFailuresAreCounted(@Domain(min = 0, max = 3) int x) {
      SoftAssertions softly = new SoftAssertions();
      softly.assertThat("n" + x).endsWith("1").hasSize(2);
      softly.assertThat(Optional.of(x)).get().isEqualTo(2);
      assertThat(softly.errorsCollected()).hasSize(1);
    }

    void validCallsDoNotThrow(@Domain(min = 0, max = 3) int x) {
      assertThatCode(() -> List.of(1, 2).subList(0, x)).doesNotThrowAnyException();
    }

    void bookingsAreFiltered(@Domain(min = 0, max = 3) int guests) {
      assertThat(List.of(new Booking("a", guests), new Booking("b", 1)))
          .filteredOn("guests", 1)
          .map(Booking::name)
          .containsOnly("b");
    }

    void hamcrestDescribesAMismatch(@Domain(min = 8, max = 11) int x) {
      StringDescription description = new StringDescription();
      Matchers.closeTo(10, 0.5).describeMismatch((double) x, description);
      MatcherAssert.assertThat(description.toString(), Matchers.startsWith("<9.0>"));
    }

    void assertjComparesArrays(@Domain(length = 3, min = 0, max = 2) int[] xs) {
      assertThat(xs).containsSubsequence(0, 2).doesNotContain(1);
    }

    void assertjUsesConditions(@Domain(maxLength = 3, min = 0, max = 2) List<Integer> xs) {
      assertThat(xs)
          .withFailMessage("odd ones in %s", xs)
          .areAtLeast(2, new Condition<>(x -> x % 2 == 0, "even"));
    }

    void assertjSatisfiesEach(@Domain(min = 0, max = 3) int guests) {
      assertThat(Stream.of(new Booking("a", guests)))
          .allSatisfy(booking -> assertThat(booking.guests()).isStrictlyBetween(0, 3));
    }

    void allFieldsAreChecked(@Domain(min = 0, max = 5) int amount) {
      Order order = new Order("a", Status.NEW, amount);
      SoftAssertions.assertSoftly(
          softly -> {
            softly.assertThat(order.amount()).isPositive().isLessThan(4);
            softly.assertThat(List.of(order)).extracting(Order::amount).doesNotContain(2);
          });
    }

    void hamcrestMatchesMaps(@Domain(min = 0, max = 3) int x) {
      MatcherAssert.assertThat(
          Map.of("k", "v" + x),
          Matchers.hasEntry(
              Matchers.is("k"),
              Matchers.either(Matchers.endsWith("1")).or(Matchers.containsString("2"))));
    }

    void hamcrestMatchesInAnyOrder(@Domain(maxLength = 2, min = 0, max = 2) List<Integer> xs) {
      MatcherAssert.assertThat(xs, Matchers.containsInAnyOrder(1, 2));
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
