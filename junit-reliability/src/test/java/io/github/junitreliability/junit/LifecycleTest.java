package io.github.junitreliability.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.WithReliabilityResults;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.reporting.ReportEntry;
import org.opentest4j.TestAbortedException;

/** Reliability tests behave like other Jupiter tests. */
class LifecycleTest {
  static class Profiles {
    @ReliabilityTest(minReliability = 0.5)
    @UsageProfile(
        name = "low",
        scenarios = {"x < 8 : 0.9", "else : 0.1"})
    @UsageProfile(
        name = "high",
        scenarios = {"x < 8 : 0.2", "else : 0.8"})
    void small(@Domain(min = 0, max = 9) int x) {
      assertTrue(x < 8);
    }
  }

  @Test
  void eachProfileIsANodeWithItsOwnVerdict() {
    Execution run = Execution.ofAll(Profiles.class);

    assertThat(run.nodes()).containsExactly("low", "high");
    assertThat(Execution.masses(run.report(".low"))).isEqualTo("9/10 1/10 0/1");
    assertThat(run.message())
        .startsWith("Reliability 20% is below the required 50% (profile high)");
  }

  @Test
  void figuresAndFilesReachJUnitsOwnReports() {
    Execution run = Execution.ofAll(Profiles.class);

    assertThat(
            run.events()
                .testEvents()
                .reportingEntryPublished()
                .map(
                    it ->
                        it.getRequiredPayload(ReportEntry.class).getKeyValuePairs().get("verdict")))
        .containsExactly("PASSED", "FAILED");
    assertThat(run.events().testEvents().fileEntryPublished().count()).isEqualTo(4);
  }

  abstract static class Base {
    static int limit;
    int level;

    @BeforeAll
    static void setLimit() {
      limit = 7;
    }

    @BeforeEach
    void first() {
      level = level * 10 + 1;
    }

    @ReliabilityTest(minReliability = 0)
    void inherited(@Domain(min = 0, max = 99) int x) {
      assertTrue(x < level + limit++);
    }
  }

  static class Fixture extends Base {
    @BeforeEach
    void second() {
      level = level * 10 + 2;
    }

    @AfterEach
    void last() {
      assertTrue(level < 200);
    }

    @Nested
    class Inner {
      @BeforeEach
      void third() {
        level = level * 10 + 3;
      }

      @AfterEach
      void beforeLast() {
        level++;
      }

      @ReliabilityTest(minReliability = 0)
      void nested(@Domain(min = 0, max = 99) int x) {
        level += x;
      }
    }

    @AfterAll
    static void hasAllResults(ReliabilityResults results) {
      assertEquals(Fraction.of(19, 100), results.get("inherited").success());
      assertEquals(Fraction.of(76, 100), results.get("nested", "default").success());
      assertEquals(2, results.all().size());
    }
  }

  @Test
  void fixturesRunInJupitersOrderAndAfreshForEachInput() {
    Execution.ofAll(Fixture.class).passed(2);
  }

  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  static class PerClass {
    int used;

    @BeforeAll
    void start() {
      used = 4;
    }

    @ReliabilityTest(minReliability = 0)
    void counts(@Domain(min = 0, max = 9) int x) {
      assertTrue(x < used++);
    }

    @AfterAll
    void hasResults(ReliabilityResults results) {
      assertEquals(Fraction.of(2, 5), results.get("counts").success());
    }
  }

  @Test
  void instancePerClassIsAsBeforeAllLeftIt() {
    Execution.ofAll(PerClass.class).passed(1);
  }

  @Retention(RetentionPolicy.RUNTIME)
  @ReliabilityTest(minReliability = 0.25)
  @UsageProfile(name = "rare", distributions = "ok ~ bernoulli(0.25)")
  @Tag("nightly")
  @interface Nightly {}

  static class Composed {
    @Nightly
    void composed(boolean ok) {
      assertTrue(ok);
    }

    @Disabled("sample")
    @ReliabilityTest
    void disabled(boolean ok) {
      assertTrue(ok);
    }
  }

  @Test
  void composedAnnotationsTagsAndDisabledApply() {
    Execution run = Execution.ofAll(Composed.class).passed(1);

    assertThat(run.masses()).isEqualTo("1/4 3/4 0/1");
    assertThat(run.events().allEvents().skipped().count()).isEqualTo(1);
    assertThat(run.events().testEvents().started().list().get(0).getTestDescriptor().getTags())
        .containsExactly(TestTag.create("nightly"));
  }

  static class Overloads {
    @ReliabilityTest(minReliability = 0)
    @UsageProfile(name = "a")
    @UsageProfile(
        name = "b",
        scenarios = {"x == 0 : 1/2", "else : 1/2"})
    void zero(@Domain(min = 0, max = 3) int x) {
      assertEquals(0, x);
    }

    @ReliabilityTest(minReliability = 0)
    void zero(@Domain(min = 0, max = 4) long x) {
      assertEquals(0, x);
    }

    @AfterAll
    static void hasAllResults(ReliabilityResults results) {
      assertEquals(Fraction.of(1, 4), results.get("zero", "a").success());
      assertEquals(Fraction.of(1, 2), results.get("zero", "b").success());
      assertEquals(Fraction.of(1, 5), results.get("zero", "default").success());
    }
  }

  @Test
  void parallelTestsAndOverloadsKeepTheirResultsApart() {
    Execution run =
        Execution.ofAll(
                Overloads.class,
                "junit.jupiter.execution.parallel.enabled",
                "true",
                "junit.jupiter.execution.parallel.mode.default",
                "concurrent")
            .passed(3);

    assertThat(run.reports().toFile().list((folder, name) -> name.matches(".*zero.*json")))
        .hasSize(3);
  }

  @WithReliabilityResults
  static class Lookups {
    @Test
    void ordinary() {}

    @ReliabilityTest
    void analysed(boolean b) {}

    @ReliabilityTest
    void other(boolean b) {}

    @AfterAll
    static void asks(ReliabilityResults results) {
      results.get("analysed");
      results.get("mistyped");
    }
  }

  @Test
  void askingForATestThatWasNotRunAborts() {
    assertThat(Execution.of(Lookups.class, "ordinary").error())
        .isInstanceOf(TestAbortedException.class)
        .hasMessage("analysed was not run, or reached no verdict");
  }

  @Test
  void askingForAnUnknownTestListsTheKnownOnes() {
    assertThat(Execution.of(Lookups.class, "analysed").error())
        .isInstanceOf(NoSuchElementException.class)
        .hasMessage("No result matches mistyped. There are: [analysed (default)]");
  }
}
