package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import java.util.List;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class OwnCopiesTest {
  @ReliabilityTest(minReliability = 0.8)
  @UsageProfile(name = "yaml", value = "mostly-small.yaml")
  @UsageProfile(name = "csv", value = "mostly-small.csv")
  @UsageProfile(name = "json", value = "mostly-small.json")
  void readsProfilesBesideAnOldJackson(@Domain(min = 0, max = 99) int size) {
    assertTrue(size < 55);
  }

  /** Too many inputs to run one by one, so the interpreter must find the user's copy. */
  @ReliabilityTest(minReliability = 0.7)
  void analysesTheUsersCommonsMath(@Domain(min = 0) int a) {
    ArithmeticUtils.addAndCheck(a, 1 << 29);
  }

  @Test
  void leavesTheUsersJacksonInPlace() {
    assertEquals(9, new ObjectMapper().version().getMinorVersion());
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    for (String format : List.of("yaml", "csv", "json")) {
      assertEquals(
          Fraction.of(9, 10), results.get("readsProfilesBesideAnOldJackson", format).success());
    }
    assertEquals(Fraction.of(3, 4), results.get("analysesTheUsersCommonsMath").success());
  }
}
