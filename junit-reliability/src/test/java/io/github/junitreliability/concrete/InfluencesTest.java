package io.github.junitreliability.concrete;

import static io.github.junitreliability.analysis.enumerate.WholeDomain.enumerate;
import static java.lang.invoke.MethodHandles.lookup;
import static java.lang.invoke.MethodType.methodType;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Stopwatch;
import com.google.common.collect.ImmutableList;
import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.analysis.enumerate.WholeDomain;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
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
          clock      | {reads the clock=6/7, success=1/7}
          randomness | {success=1/9, uses unseeded randomness=8/9}
          identity   | {depends on identity hash codes=7/8, success=1/8}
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

  @Test
  void aThreadThatOutlivesItsRunFailsNoLaterInput() {
    assertThat(enumerate(Bodies.class, "leavesAThread"))
        .isEqualTo("{hands work to another thread=1/2, success=1/2}");
  }

  @Test
  void anInfluencedFailureStaysGreyWhenTheRunThenHangs() {
    try (WholeDomain domain =
        new WholeDomain(Bodies.class, "failsThenHangs", Duration.ZERO, true)) {
      assertThat(domain.enumerate()).isEqualTo("{reads the clock=1}");
    }
  }

  static class Bodies {
    static class Token {}

    record Key(Token token) {}

    interface Dice {
      double ROLL = Math.random();
    }

    @ReliabilityTest
    void clock(@Domain(min = 0, max = 6) int how) throws Throwable {
      Object time =
          switch (how) {
            case 0 -> LocalDate.now(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
            case 1 -> System.currentTimeMillis();
            case 2 -> LocalDate.now(Clock.systemUTC());
            case 3 -> ((LongSupplier) System::nanoTime).getAsLong();
            case 4 -> Instant.class.getMethod("now").invoke(null);
            case 5 ->
                lookup().findStatic(System.class, "nanoTime", methodType(long.class)).invoke();
            default -> Stopwatch.createStarted().elapsed();
          };
      assertNotEquals("", time);
    }

    @ReliabilityTest
    void randomness(@Domain(min = 0, max = 8) int how) throws Throwable {
      Object value =
          switch (how) {
            case 0 -> ImmutableList.of(new Random(1).nextInt());
            case 1 -> new Random().nextInt();
            case 2 -> Math.random();
            case 3 -> UUID.randomUUID();
            case 4 -> new Random() {}.nextInt();
            case 5 -> Random.class.getConstructor().newInstance();
            case 6 -> lookup().findConstructor(Random.class, methodType(void.class)).invoke();
            default -> RandomStringUtils.insecure().nextNumeric(3);
          };
      assertNotEquals("", value);
    }

    @ReliabilityTest
    void identity(@Domain(min = 0, max = 7) int how) {
      Set<Token> tokens = new HashSet<>(List.of(new Token(), new Token()));
      Object value =
          switch (how) {
            case 0 -> tokens.contains(new Token()) || List.of("text").hashCode() == 0;
            case 1 -> new Token().hashCode();
            case 2 -> System.identityHashCode("text");
            case 3 -> new Key(new Token()).hashCode();
            case 4 -> List.of(Optional.of(new Token())).hashCode();
            case 5 -> Map.of("key", new Token()).hashCode();
            case 6 -> Arrays.hashCode(new Object[] {1, new Token()});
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

    /** The second run finds the thread of the first, and lets it throw. */
    @ReliabilityTest
    void leavesAThread(@Domain(min = 0, max = 1) int x) throws InterruptedException {
      if (x == 0) {
        CountDownLatch started = new CountDownLatch(1);
        Runnable waits =
            () -> {
              started.countDown();
              try {
                Thread.sleep(60_000);
              } catch (InterruptedException e) {
                throw new IllegalStateException(e);
              }
            };
        new Thread(waits, "left behind").start();
        started.await();
        return;
      }
      Thread[] threads = new Thread[64];
      for (Thread thread : Arrays.copyOf(threads, Thread.enumerate(threads))) {
        if (thread.getName().equals("left behind")) {
          thread.interrupt();
          thread.join();
        }
      }
    }

    @ReliabilityTest
    void failsThenHangs() throws InterruptedException {
      Usage.recordFailure(new IllegalStateException("at " + System.nanoTime()));
      new CountDownLatch(1).await();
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
