package io.github.junitreliability.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.analysis.task.Task;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.junit.Harnesses;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.FailureGroup;
import io.github.junitreliability.result.GreyReason;
import io.github.junitreliability.result.Interval;
import io.github.junitreliability.result.Note;
import io.github.junitreliability.result.Result;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * However the inputs are divided among the deciders, they add up to the same masses. The explorer
 * is made to decide a seeded part of its paths, to call others grey and to keep the rest to itself.
 */
class DivisionOfWorkTest {
  private static final int SEEDS = Integer.getInteger("division.seeds", 4);

  private static List<Result> divided(Class<?> fixture, String name, int seed) {
    Random random = new Random(seed * 7919L + name.hashCode());
    double greyed = random.nextDouble();
    double dropped = seed % 2 == 0 ? 0 : random.nextDouble() / 2 + 0.1;
    Task task = Harnesses.task(fixture, name, Duration.ofSeconds(30), 0, 1 + seed % 3);
    return Analysed.of(
        task,
        true,
        path ->
            random.nextDouble() < dropped
                ? null
                : random.nextDouble() < greyed && !(path.outcome() instanceof Outcome.Grey)
                    ? Analysed.greyed(path)
                    : path);
  }

  /** The explorer is held against the real JVM input by input elsewhere. */
  private static List<Result> explored(Class<?> fixture, String name) {
    List<Result> results =
        Analysed.of(
            Harnesses.task(fixture, name, Duration.ofSeconds(60), 0, 2), true, path -> path);
    results.forEach(result -> assertThat(result.masses().grey()).isEqualTo(BigFraction.ZERO));
    results.forEach(result -> assertThat(result.notes()).noneMatch(Note::warning));
    return results;
  }

  private static Stream<DynamicTest> each(Class<?> fixture, BiConsumer<Result, Result> check) {
    return Stream.of(fixture.getDeclaredMethods())
        .filter(method -> method.isAnnotationPresent(ReliabilityTest.class))
        .map(Method::getName)
        .sorted()
        .map(
            name ->
                DynamicTest.dynamicTest(
                    name,
                    () -> {
                      List<Result> truth = explored(fixture, name);
                      for (int seed = 0; seed < SEEDS; seed++) {
                        List<Result> results = divided(fixture, name, seed);
                        for (int i = 0; i < truth.size(); i++) {
                          check.accept(results.get(i), truth.get(i));
                        }
                      }
                    }));
  }

  private static Map<String, BigFraction> failures(Result result) {
    return result.failures().stream()
        .collect(Collectors.toMap(it -> it.exception() + " at " + it.at(), FailureGroup::mass));
  }

  @TestFactory
  Stream<DynamicTest> aDomainThatCanBeRunIsExact() {
    return each(
        Small.class,
        (result, truth) -> {
          assertThat(result.masses()).isEqualTo(truth.masses());
          assertThat(result.rejected()).isEqualTo(truth.rejected());
          assertThat(failures(result)).isEqualTo(failures(truth));
          assertThat(result.scenarios()).isEqualTo(truth.scenarios());
          assertThat(result.notes()).noneMatch(Note::warning);
        });
  }

  @TestFactory
  Stream<DynamicTest> noInputIsCountedTwiceWhereGreyIsLeft() {
    return each(
        Large.class,
        (result, truth) -> {
          assertThat(result.masses().success()).isLessThanOrEqualTo(truth.masses().success());
          failures(result)
              .forEach(
                  (kind, mass) ->
                      assertThat(mass)
                          .as(kind)
                          .isGreaterThanOrEqualTo(BigFraction.ZERO)
                          .isLessThanOrEqualTo(failures(truth).get(kind)));
          assertThat(
                  result.greyReasons().stream()
                      .map(GreyReason::mass)
                      .reduce(BigFraction.ZERO, BigFraction::add))
              .isEqualTo(result.masses().grey());
          if (result.estimate() != null) {
            Interval interval = result.estimate().sample().reliability();
            assertThat(truth.masses().success().doubleValue())
                .isBetween(interval.lower(), interval.upper());
          }
        });
  }

  @Test
  void anEnumerationAloneAgreesWithAPlainLoop() {
    long successes = 0;
    for (int a = -300; a <= 300; a++) {
      for (int b = 0; b <= 99; b++) {
        successes += Small.succeeds(a, b) ? 1 : 0;
      }
    }
    Result result =
        Analysed.of(
                Harnesses.task(Small.class, "twoNumbers", Duration.ofSeconds(30), 0, 2),
                true,
                path -> null)
            .get(0);

    assertThat(result.masses().success())
        .isEqualTo(new BigFraction(successes, 60_100L))
        .isEqualTo(result.enumerated().subtract(result.masses().failure()));
  }

  @Test
  void watchingTheExplorerChangesNothing() {
    Result truth = explored(Small.class, "sequences").get(0);
    for (int i = 0; i < 30; i++) {
      Result result =
          Analysed.watched(Harnesses.task(Small.class, "sequences", Duration.ofSeconds(30), 0, 1));
      assertThat(result.masses()).isEqualTo(truth.masses());
      assertThat(result.notes()).isEmpty();
    }
  }

  @Test
  void aSlowExplorerGoesOnWhereRealRunsHaveGivenUp() {
    Task task = Harnesses.task(Threaded.class, "eachInputHasItsPath", Duration.ofSeconds(60), 0, 2);
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    Result result =
        Analysed.of(
                task,
                true,
                path -> {
                  for (long until = clock.getCurrentThreadCpuTime() + 400_000_000;
                      clock.getCurrentThreadCpuTime() < until; ) {
                    Thread.onSpinWait();
                  }
                  return path;
                })
            .get(0);

    assertThat(result.masses().success()).isEqualTo(BigFraction.ONE);
  }

  static class Threaded {
    @ReliabilityTest(minConfidence = 1)
    void eachInputHasItsPath(@Domain(min = 0, max = 4) int size) throws InterruptedException {
      int[] cells = new int[Integer.parseInt(Integer.toString(size))];
      for (int i = 0; i < size; i++) {
        cells[i] = i;
      }
      Thread other = new Thread(() -> assertEquals(size, cells.length));
      other.start();
      other.join();
    }
  }

  enum Size {
    SMALL,
    LARGE,
    HUGE
  }

  record Parcel(Size size, @Domain(min = 0, max = 400) int grams, boolean fragile) {
    Parcel {
      if (grams == 7) {
        throw new IllegalArgumentException();
      }
    }
  }

  static final class Link {
    Link next;
    int key;
  }

  static class Small {
    static int calls;
    static final int[] SEEN = new int[4];

    static boolean succeeds(int a, int b) {
      return a < -200 || (a + b) % 7 != 0 || b > 90;
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void twoNumbers(@Domain(min = -300, max = 300) int a, @Domain(min = 0, max = 99) int b) {
      assertTrue(succeeds(a, b));
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1, allowed = IllegalStateException.class)
    void everyOutcome(@Domain(min = 0, max = 199) int a, @Domain(min = 0, max = 999) long b) {
      assumeTrue(a != b, "differ");
      if (a > 190) {
        throw new IllegalStateException();
      }
      int[] table = new int[3];
      table[a % 4] = 1;
      assertNotEquals(0, 100 / (int) (b / 100));
      assertFalse(b > 900 && a < 20);
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    @UsageProfile(
        name = "boxes",
        scenarios = {"a < 10 : 0.7", "a > 190 && b > 50 : 0.1", "else : 0.2"})
    @UsageProfile(
        name = "slanted",
        scenarios = {"a + b < 40 : 1/3", "else : 2/3"},
        distributions = "b ~ binomial(99, 0.3)")
    @UsageProfile(
        name = "bells",
        distributions = {"a ~ normal(100, 30)", "b ~ table(0..9: 5, 40: 1, 60..99: 2)"})
    void profiles(@Domain(min = 0, max = 199) int a, @Domain(min = 0, max = 99) int b) {
      if (a > 150) {
        assertTrue(b < 70);
      } else {
        assertTrue(a % 3 != 0 || b > 20);
      }
    }

    static boolean isOdd(int a) {
      return a % 2 == 1;
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    @UsageProfile(scenarios = {"isOdd(a) : 0.9", "else : 0.1"})
    void predicate(@Domain(min = 0, max = 9_999) int a) {
      if (a < 5000) {
        assertTrue(a % 3 > 0);
      } else {
        assertTrue(a < 9000);
      }
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void sequences(
        @Domain(maxLength = 5, chars = "abx") String text,
        @Domain(
                maxLength = 2,
                values = {"1", "5", "9"})
            List<Integer> numbers) {
      assertFalse(text.startsWith("ab"));
      assertTrue(numbers.size() < 2 || numbers.get(0) <= numbers.get(1) || text.isEmpty());
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void recordsAndGrids(Parcel parcel, @Domain(from = -1, to = 1, step = 0.1) double discount) {
      assertTrue(parcel.size() != Size.HUGE || parcel.grams() < 300 || !parcel.fragile());
      assertTrue(discount != 0.3);
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void staticState(@Domain(min = 0, max = 9_999) int a) {
      SEEN[a % 4] += ++calls;
      assertEquals(a < 7_000 ? 1 : 2, SEEN[a % 4]);
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void draws(@Domain(min = 0, max = 2_999) int a) {
      int sum = a < 100 ? 0 : Usage.between(0, 9);
      if (Usage.chance(0.3)) {
        sum += Usage.draw("binomial(3, 0.5)");
      }
      assertTrue(sum < 9 || a > 2_000);
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void oneLargeTreeOfDraws() {
      if (Usage.between(0, 299) > 250) {
        assertTrue(Usage.between(0, 299) > 10);
      }
      assertTrue(Usage.between(1, 9) > 1);
    }
  }

  /** The failures are few inputs, which probes and the explorer both find. */
  static class Large {
    @ReliabilityTest(minReliability = 0)
    void failuresAtTheEdges(long a, long b) {
      assertFalse(a == 0 && b == 0);
      if (a == Long.MAX_VALUE) {
        assertTrue(b != Long.MIN_VALUE);
      }
      assertTrue(a < 0 || b % 4 != 1);
    }

    @ReliabilityTest(minReliability = 0)
    @UsageProfile(scenarios = {"a == 0 : 0.4", "a == 1 : 0.1", "else : 0.5"})
    void heavyFailingInputs(long a) {
      assertNotEquals(0, a);
      assumeTrue(a >= 0);
      if (Usage.chance(0.5)) {
        assertNotEquals(1, a);
      }
    }

    @ReliabilityTest(minReliability = 0)
    void structures(@Domain(nodes = 2) Link list) {
      assertTrue(list != null);
      assertTrue(list.next == null || list.key < list.next.key || list.next == list);
    }
  }
}
