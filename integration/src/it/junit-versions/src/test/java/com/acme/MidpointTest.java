package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;

class MidpointTest {
  @ReliabilityTest(minReliability = 0.5)
  @UsageProfile(scenarios = {"lo <= hi : 1", "else : 0"})
  void liesBetweenItsEnds(@Domain(min = 0) int lo, @Domain(min = 0) int hi) {
    int middle = (lo + hi) / 2;
    assertTrue(lo <= middle && middle <= hi);
  }

  /** Files are not modelled, so these inputs run on the real JVM, inside this version of JUnit. */
  @ReliabilityTest(minReliability = 0.7)
  void fitsInAFile(@Domain(min = 0, max = 3) int digits, @TempDir Path folder) throws IOException {
    assertTrue(Files.size(Files.write(folder.resolve("digits"), new byte[digits])) < 3);
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertEquals(
        Fraction.of(1073741825L, 2147483649L), results.get("liesBetweenItsEnds").success());
    assertEquals(Fraction.of(3, 4), results.get("fitsInAFile").success());
  }
}
