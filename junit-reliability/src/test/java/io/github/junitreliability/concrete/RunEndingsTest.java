package io.github.junitreliability.concrete;

import static io.github.junitreliability.analysis.enumerate.WholeDomain.enumerate;
import static java.lang.invoke.MethodHandles.lookup;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.analysis.enumerate.WholeDomain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;

class RunEndingsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          throwsOnce      | {ArithmeticException=1/4, success=3/4}
          asserts         | {AssertionError=1/4, success=3/4}
          allows          | {IllegalStateException=1/4, success=3/4}
          assumes         | {rejected=1/2, success=1/2}
          takesARecord    | {rejected=1/4, success=3/4}
          overflows       | {StackOverflowError=1/2, success=1/2}
          exits           | {exit=5/6, success=1/6}
          leavesCoverage  | {is not covered by a stub=1/2, success=1/2}
          recordsAFailure | {IllegalStateException=1/2, success=1/2}
          runsOutOfMemory | {runs out of memory on the real JVM=1/2, success=1/2}
          """)
  void eachInputEndsAsItWouldInATestOfItsOwn(String test, String masses) {
    assertThat(enumerate(Bodies.class, test)).isEqualTo(masses);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void inputsThatHangAreGreyAndTheOthersStillRun(boolean direct) {
    try (WholeDomain domain =
        new WholeDomain(Bodies.class, "hangs", Duration.ofSeconds(10), direct)) {
      assertThat(domain.enumerate())
          .isEqualTo("{does not return on the real JVM=3/5, success=2/5}");
    }
  }

  @Test
  void fixtureMethodsBelongToTheRun() {
    assertThat(enumerate(Fixture.class, "adds"))
        .isEqualTo("{AssertionFailedError=1/4, success=3/4}");
    assertThat(enumerate(Fixture.Inner.class, "addsInside"))
        .isEqualTo("{AssertionFailedError=1/2, success=1/2}");
  }

  @Test
  void otherExtensionsServeEachRunAfresh() {
    assertThat(enumerate(Extended.class, "usesAMockAndAFolder"))
        .isEqualTo("{AssertionFailedError=1/4, success=3/4}");
  }

  @Test
  void aClassThatCannotBeSetUpFailsNoInput() {
    assertThat(enumerate(Broken.class, "never"))
        .isEqualTo(
            "{cannot be set up for real runs: java.lang.IllegalStateException: port in use=1/2}");
  }

  record Even(@Domain(min = 0, max = 3) int value) {
    Even {
      if (value == 1) {
        throw new IllegalArgumentException();
      }
    }
  }

  static class Bodies {
    static class Declined extends RuntimeException {
      private static final long serialVersionUID = 1;
    }

    @ReliabilityTest
    void throwsOnce(@Domain(min = 0, max = 3) int x) {
      assertTrue(12 / x > 0);
    }

    @ReliabilityTest
    void asserts(@Domain(min = 0, max = 3) int x) {
      assert x != 2;
    }

    @ReliabilityTest(allowed = Declined.class)
    void allows(@Domain(min = 0, max = 3) int x) {
      throw x == 0 ? new IllegalStateException() : new Declined() {};
    }

    @ReliabilityTest(allowed = RuntimeException.class)
    void assumes(boolean valid) {
      assumeTrue(valid);
    }

    @ReliabilityTest
    void takesARecord(Even even) {
      assertNotEquals(1, even.value());
    }

    @ReliabilityTest
    void overflows(boolean deep) {
      assertTrue(depth(deep ? Integer.MAX_VALUE : 100) > 0);
    }

    private static int depth(int n) {
      return n == 0 ? 0 : 1 + depth(n - 1);
    }

    @ReliabilityTest(allowed = Throwable.class)
    void exits(@Domain(min = 0, max = 5) int how) throws Throwable {
      IntConsumer reference = System::exit;
      switch (how) {
        case 0 -> System.exit(0);
        case 1 -> Runtime.getRuntime().halt(1);
        case 2 -> reference.accept(2);
        case 3 -> System.class.getMethod("exit", int.class).invoke(null, 3);
        case 4 -> lookup().unreflect(System.class.getMethod("exit", int.class)).invoke(4);
        default -> {}
      }
    }

    @ReliabilityTest
    void leavesCoverage(boolean covered) {
      try {
        Usage.coveredIf(covered);
      } catch (Throwable swallowed) {
        throw new IllegalStateException(swallowed);
      }
    }

    @ReliabilityTest
    void recordsAFailure(boolean fails) {
      if (fails) {
        Usage.recordFailure(new IllegalStateException());
      }
    }

    @ReliabilityTest
    void runsOutOfMemory(boolean huge) {
      assertTrue(new long[huge ? Integer.MAX_VALUE : 1].length > 0);
    }

    @ReliabilityTest
    void hangs(@Domain(min = 0, max = 4) int how) throws InterruptedException {
      while (how == 1) {
        try {
          depth(10);
        } catch (Throwable swallowed) {
          Thread.onSpinWait();
        }
      }
      if (how == 2) {
        new CountDownLatch(1).await();
      }
      if (how == 3) {
        new CompletableFuture<Void>().join();
      }
    }
  }

  static class Fixture {
    final List<Integer> items = new ArrayList<>();

    @BeforeEach
    void fill() {
      items.add(1);
    }

    @AfterEach
    void check() {
      assertNotEquals(List.of(1, 1), items);
    }

    @ReliabilityTest
    void adds(@Domain(min = 0, max = 3) int x) {
      items.add(x);
    }

    @Nested
    class Inner {
      @ReliabilityTest
      void addsInside(@Domain(min = 1, max = 2) int x) {
        items.add(x);
      }
    }
  }

  @ExtendWith(MockitoExtension.class)
  static class Extended {
    @Mock IntUnaryOperator prices;

    @ReliabilityTest
    void usesAMockAndAFolder(@TempDir Path folder, @Domain(min = 0, max = 3) int x)
        throws IOException {
      Files.createFile(folder.resolve("once"));
      when(prices.applyAsInt(x)).thenReturn(x * 2);
      assertNotEquals(4, prices.applyAsInt(x));
      verify(prices).applyAsInt(x);
    }
  }

  @ExtendWith(Broken.Port.class)
  static class Broken {
    static class Port implements BeforeEachCallback {
      @Override
      public void beforeEach(ExtensionContext context) {
        throw new IllegalStateException("port in use");
      }
    }

    @ReliabilityTest
    void never(boolean x) {}
  }
}
