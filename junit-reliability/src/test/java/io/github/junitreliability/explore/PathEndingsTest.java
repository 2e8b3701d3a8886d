package io.github.junitreliability.explore;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Scheduling;
import io.github.junitreliability.fraction.BigFraction;
import io.github.junitreliability.path.Outcome;
import io.github.junitreliability.result.Undecided;
import io.github.junitreliability.term.Cond;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Paths that do not return, and domains too large to run. */
class PathEndingsTest {
  private static Explored explored(String fixture) {
    return Explored.of(Fixtures.class, fixture);
  }

  @Test
  void aRepeatingStateIsEndless() {
    Explored explored = explored("stalls");
    assertThat(explored.masses()).isEqualTo("5/6 1/6 0");
    assertThat(explored.outcomes(Outcome.Failure.class))
        .singleElement()
        .satisfies(
            failure -> assertThat(failure.kind()).isEqualTo(Outcome.Failure.Kind.ENDLESS_LOOP))
        .satisfies(failure -> assertThat(failure.at().methodName()).isEqualTo("stalls"));
  }

  @Test
  void aLongCycleIsEndlessToo() {
    assertThat(explored("circles").masses()).isEqualTo("1/2 1/2 0");
  }

  @Test
  void aLongLoopThatEndsIsNoFailure() {
    assertThat(explored("counts").masses()).isEqualTo("1 0 0");
  }

  @Test
  void aRepeatingCallIsEndless() {
    Explored explored = explored("recurses");
    assertThat(explored.masses()).isEqualTo("3/5 2/5 0");
    assertThat(explored.outcomes(Outcome.Failure.class))
        .allMatch(failure -> failure.kind() == Outcome.Failure.Kind.ENDLESS_RECURSION);
  }

  @Test
  void deepRecursionThatMayEndIsGrey() {
    Explored explored = explored("descends");
    assertThat(explored.masses()).isEqualTo("1/2 0 1/2");
    assertThat(explored.outcomes(Outcome.Grey.class))
        .allMatch(grey -> grey.reason() == Undecided.FRAME_LIMIT);
  }

  @Test
  void aCaughtOverflowIsGrey() {
    assertThat(explored("catchesOverflow").masses()).isEqualTo("1/2 0 1/2");
  }

  @Test
  void exitIsAFailure() {
    assertThat(explored("exits").masses()).isEqualTo("1/2 1/2 0");
  }

  @Test
  void whatIsNotModelledIsGreyWithItsLine() {
    assertThat(explored("readsTheClock").outcomes(Outcome.Grey.class))
        .singleElement()
        .satisfies(grey -> assertThat(grey.reason()).isEqualTo(Undecided.NOT_A_FUNCTION))
        .satisfies(grey -> assertThat(grey.at().methodName()).isEqualTo("readsTheClock"));
  }

  @Test
  void messagesCostNoPaths() {
    assertThat(explored("asserts").paths).hasSize(2);
    assertThat(explored("asserts").masses()).isEqualTo("1/4294967296 4294967295/4294967296 0");
    assertThat(explored("throwsWithMessage").paths).hasSize(2);
  }

  @Test
  void anyLengthOfArrayTakesThreePaths() {
    Explored explored = explored("allocates");
    assertThat(explored.paths).hasSize(3);
    assertThat(explored.mass(Outcome.Success.class))
        .isEqualTo(new BigFraction((1L << 24) + 1, 1L << 32));
  }

  @Test
  void pathsBeyondTheDepthAreGrey() {
    Explored explored =
        Explored.of(Explored.method(Fixtures.class, "countsDown"), Scheduling.EVERY, 3, 1);
    assertThat(explored.masses()).isEqualTo("3/10 0 7/10");
  }

  @Test
  void theResultIsTheSameOnAnyNumberOfWorkers() {
    Method sorts = Explored.method(Fixtures.class, "sorts");
    List<List<List<Cond>>> results =
        IntStream.of(1, 2, 5)
            .mapToObj(workers -> Explored.of(sorts, Scheduling.EVERY, Integer.MAX_VALUE, workers))
            .map(
                explored ->
                    explored.paths.stream().map(path -> path.region().conditions()).toList())
            .toList();
    assertThat(results.get(0)).hasSize(720).isEqualTo(results.get(1)).isEqualTo(results.get(2));
  }

  static class Fixtures {
    void stalls(@Domain(min = 0, max = 5) int step) {
      for (int position = 0; position < 10; position += step) {
        pause();
      }
    }

    private static void pause() {
      int turns = 0;
      while (turns < 20) {
        turns++;
      }
    }

    void circles(boolean even) {
      int x = even ? 0 : 1;
      while (x != 500) {
        x = (x + 2) % 1000;
      }
    }

    void counts(boolean far) {
      long[] cell = {0};
      while (cell[0] < (far ? 300_000 : 10)) {
        cell[0]++;
      }
    }

    void recurses(@Domain(min = 0, max = 4) int n) {
      assert isEven(n);
    }

    private static boolean isEven(int n) {
      return n == 0 || isEven(Math.abs(n - 2));
    }

    void descends(boolean far) {
      assert depth(far ? 100_000 : 1000) > 0;
    }

    private static int depth(int n) {
      return n == 0 ? 0 : 1 + depth(n - 1);
    }

    void catchesOverflow(boolean odd) {
      try {
        assert isEven(odd ? 1 : 0);
      } catch (StackOverflowError e) {
        pause();
      }
    }

    void exits(boolean exit) {
      if (exit) {
        System.exit(0);
      }
    }

    void readsTheClock(boolean reads) {
      assert !reads || System.nanoTime() % 2 == 0;
    }

    void asserts(int x) {
      org.junit.jupiter.api.Assertions.assertEquals(42, x);
    }

    void throwsWithMessage(long x) {
      if (x > 5) {
        throw new IllegalStateException("bad " + x);
      }
    }

    void allocates(int n) {
      assert new int[n].length == n;
    }

    void countsDown(@Domain(min = 0, max = 9) int n) {
      int left = n;
      while (left > 0) {
        left--;
      }
    }

    void sorts(@Domain(length = 6, min = -100, max = 100) int[] a) {
      for (int i = 1; i < a.length; i++) {
        int value = a[i];
        int j = i - 1;
        for (; j >= 0 && a[j] > value; j--) {
          a[j + 1] = a[j];
        }
        a[j + 1] = value;
      }
    }
  }
}
