package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;

/** Tests that would disturb each other if any run saw another's static state. */
abstract class Counting {
  static int total;

  @ReliabilityTest(minReliability = 0.3)
  @UsageProfile(
      name = "low",
      scenarios = {"amount < 5 : 0.8", "else : 0.2"})
  @UsageProfile(
      name = "high",
      scenarios = {"amount < 5 : 0.4", "else : 0.6"})
  void adds(@Domain(min = 0, max = 9) int amount) {
    total += amount;
    assertTrue(total < 5);
  }

  @ReliabilityTest(minReliability = 0.1)
  void draws() {
    total += Usage.between(1, 6) + Usage.between(1, 6);
    assertEquals(7, total);
  }

  @ReliabilityTest(minReliability = 0.7)
  void writes(@Domain(min = 0, max = 3) int size, @TempDir Path folder) throws IOException {
    total += (int) Files.size(Files.write(folder.resolve("amount"), new byte[size]));
    assertTrue(total < 3);
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertEquals(Fraction.of(4, 5), results.get("adds", "low").success());
    assertEquals(Fraction.of(2, 5), results.get("adds", "high").success());
    assertEquals(Fraction.of(1, 6), results.get("draws").success());
    assertEquals(Fraction.of(3, 4), results.get("writes").success());
  }
}
