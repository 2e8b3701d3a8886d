package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.acme.meter.Meter;
import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.Usage;
import io.github.junitreliability.UsageProfile;
import io.github.junitreliability.WithReliabilityResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@WithReliabilityResults
class MeterTest {
  @ReliabilityTest(minReliability = 0.5)
  void readsHalfOfAllInts(int raw) {
    Meter.read(raw);
  }

  @ReliabilityTest(minReliability = 0.7)
  @UsageProfile("mostly-small.yaml")
  void runsOnTheRealJvm(@Domain(min = 0, max = 19) int size, @TempDir Path folder)
      throws IOException {
    assertTrue(Files.size(Files.write(folder.resolve("meter"), new byte[size])) < 15);
  }

  @ReliabilityTest(minReliability = 0.9)
  void draws() {
    Meter.read(Usage.between(-1, 8));
  }

  @ReliabilityTest(minReliability = 0.5, minConfidence = 1)
  void readsAResourceOfItsModule(long raw) {
    assertTrue(raw >= 0 && MeterTest.class.getResource("mostly-small.yaml") != null);
  }

  @Test
  void onlyThePublicApiIsExported() {
    Module library = ReliabilityTest.class.getModule();
    assertEquals("io.github.junitreliability", library.getName());
    assertEquals(
        List.of("io.github.junitreliability"),
        library.getPackages().stream().filter(library::isExported).toList());
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertEquals(Fraction.of(1, 2), results.get("readsHalfOfAllInts").success());
    assertEquals(Fraction.of(9, 10), results.get("runsOnTheRealJvm").success());
    assertEquals(Fraction.of(9, 10), results.get("draws").success());
  }
}
