package io.github.junitreliability.concrete;

import static io.github.junitreliability.analysis.fallback.WholeDomain.enumerate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Stopwatch;
import com.google.common.collect.ImmutableList;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.apache.commons.lang3.RandomStringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In each fixture the input 0 is a function of itself, and every other input is not. */
class InfluencesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          clock      | {reads the clock=5/6, success=1/6}
          randomness | {success=1/7, uses unseeded randomness=6/7}
          identity   | {depends on identity hash codes=4/5, success=1/5}
          threads    | {hands work to another thread=4/5, success=1/5}
          """)
  void onlyTheInputsThatAreInfluencedStayGrey(String test, String masses) {
    assertThat(enumerate(Bodies.class, test)).isEqualTo(masses);
  }

  @Test
  void anInfluenceOnTheSetUpReachesEveryRun() {
    assertThat(enumerate(StartTime.class, "run")).isEqualTo("{reads the clock=1}");
  }

  @Test
  void anInfluenceOnALateInitialiserReachesEveryRunThatUsesTheClass() {
    assertThat(enumerate(Bodies.class, "lateSeed"))
        .isEqualTo("{success=1/2, uses unseeded randomness=1/2}");
  }

  static class Bodies {
    static class Token {}

    record Key(Token token) {}

    interface Dice {
      double ROLL = Math.random();
    }

    @ReliabilityTest
    void clock(@Domain(min = 0, max = 5) int how) throws Exception {
      Object time =
          switch (how) {
            case 0 -> LocalDate.now(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
            case 1 -> System.currentTimeMillis();
            case 2 -> LocalDate.now(Clock.systemUTC());
            case 3 -> ((LongSupplier) System::nanoTime).getAsLong();
            case 4 -> Instant.class.getMethod("now").invoke(null);
            default -> Stopwatch.createStarted().elapsed();
          };
      assertNotEquals("", time);
    }

    @ReliabilityTest
    void randomness(@Domain(min = 0, max = 6) int how) {
      Object value =
          switch (how) {
            case 0 -> ImmutableList.of(new Random(1).nextInt());
            case 1 -> new Random().nextInt();
            case 2 -> Math.random();
            case 3 -> UUID.randomUUID();
            case 4 -> new Random() {}.nextInt();
            default -> RandomStringUtils.insecure().nextNumeric(3);
          };
      assertNotEquals("", value);
    }

    @ReliabilityTest
    void identity(@Domain(min = 0, max = 4) int how) {
      Set<Token> tokens = new HashSet<>(List.of(new Token(), new Token()));
      Object value =
          switch (how) {
            case 0 -> tokens.contains(new Token()) || "text".hashCode() == 0;
            case 1 -> new Token().hashCode();
            case 2 -> System.identityHashCode("text");
            case 3 -> new Key(new Token()).hashCode();
            default -> tokens.iterator().next();
          };
      assertNotEquals("", value);
    }

    @ReliabilityTest
    void threads(@Domain(min = 0, max = 4) int how) {
      Executor direct = task -> task.run();
      switch (how) {
        case 0 -> direct.execute(() -> {});
        case 1 -> new Thread(() -> {}) {}.start();
        case 2 -> ForkJoinPool.commonPool().execute(() -> {});
        case 3 -> CompletableFuture.runAsync(() -> {}).join();
        default -> assertEquals(45, IntStream.range(0, 10).parallel().sum());
      }
    }

    @ReliabilityTest
    void lateSeed(@Domain(min = 0, max = 3) int x) {
      assertTrue(x % 2 == 1 || Dice.ROLL < 1);
    }
  }

  static class StartTime {
    static final long START = System.nanoTime();

    @ReliabilityTest
    void run(boolean x) {
      assertEquals(0, START % 2);
    }
  }
}
