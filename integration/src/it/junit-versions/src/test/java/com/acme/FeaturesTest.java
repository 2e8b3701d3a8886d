package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class FeaturesTest {
  private int limit;

  @Retention(RetentionPolicy.RUNTIME)
  @ReliabilityTest(minReliability = 0.5)
  @UsageProfile(scenarios = {"load < 5 : 0.9", "else : 0.1"})
  @interface MostlyLight {}

  @BeforeAll
  void setLimit() {
    limit = 7;
  }

  @MostlyLight
  void seesWhatBeforeAllLeft(@Domain(min = 0, max = 9) int load) {
    assertTrue(load < limit);
  }

  @Disabled("It would fail")
  @ReliabilityTest
  void isNotRunWhenDisabled(boolean flag) {
    assertTrue(flag);
  }

  @Tag("nightly")
  @ReliabilityTest
  void isNotRunWhenItsTagIsExcluded(boolean flag) {
    assertTrue(flag);
  }

  @AfterAll
  void isExact(ReliabilityResults results) {
    assertEquals(1, results.all().size());
    assertEquals(Fraction.of(47, 50), results.get("seesWhatBeforeAllLeft").success());
  }
}
