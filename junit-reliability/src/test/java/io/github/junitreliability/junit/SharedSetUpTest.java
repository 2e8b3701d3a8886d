package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/** The tests of a class share its interpreted set-up, and nothing else. */
class SharedSetUpTest {
  static class Writers {
    static final Map<Integer, Integer> SQUARES = new HashMap<>();

    @BeforeAll
    static void fill() {
      for (int i = 0; i < 5_000; i++) {
        SQUARES.put(i, i * i);
      }
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void first(int x) {
      assertTrue(x < 0 || SQUARES.remove(7) == 49);
    }

    @ReliabilityTest(minReliability = 0, minConfidence = 1)
    void second(int x) {
      assertTrue(x < 0 || SQUARES.put(7, 0) == 49);
    }

    @AfterAll
    static void neverFail(ReliabilityResults results) {
      assertEquals(Fraction.ONE, results.get("first").success());
      assertEquals(Fraction.ONE, results.get("second").success());
    }
  }

  /** Stands for JUnit's own, which needs version 6.1. */
  static class DefaultLocaleExtension implements BeforeEachCallback, AfterEachCallback {
    private Locale before = Locale.ROOT;

    @Override
    public void beforeEach(ExtensionContext context) {
      before = Locale.getDefault();
      Locale.setDefault(Locale.forLanguageTag("tr"));
    }

    @Override
    public void afterEach(ExtensionContext context) {
      Locale.setDefault(before);
    }
  }

  @TestMethodOrder(MethodOrderer.MethodName.class)
  static class Titles {
    static String key = "";

    @BeforeAll
    static void lower() {
      key = "TITLE".toLowerCase(Locale.getDefault());
    }

    @ReliabilityTest(minReliability = 0)
    @ExtendWith(DefaultLocaleExtension.class)
    void inTurkish(@Domain(min = 0, max = 3) int x) {
      assertEquals(5, key.length());
    }

    @ReliabilityTest(minConfidence = 1)
    void thenAsUsual(int x) {
      assertEquals("title", key);
    }
  }

  @Test
  void noTestSeesWhatAnotherWroteToTheSetUp() {
    Execution.ofAll(Writers.class).passed(2);
  }

  @Test
  void theLocaleOfOneTestDoesNotReachAnother() {
    Execution run =
        Execution.ofAll(
            Titles.class, "reliability.trustedExtensions", DefaultLocaleExtension.class.getName());

    assertThat(run.passed(2).output()).doesNotContain("WARNING");
  }

  @Test
  void aLocaleThatIsSetAfterTheFixtureIsStated() {
    assertThat(Execution.of(Titles.class, "inTurkish").passed(1).output())
        .contains("do not depend on the default locale");
  }
}
