package com.acme.cash;

import static org.assertj.core.api.Assertions.assertThat;

import com.acme.cash.CashMachine.Action;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageModel;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;

/** One usage model, analysed exactly, by generated uses, and from recorded results. */
class CashMachineTest {
  @ReliabilityTest(minReliability = 0.95, minConfidence = 1)
  void exactly(@UsageModel(file = "customer.csv") Iterable<Action> use) {
    CashMachine machine = new CashMachine(entry -> {});
    for (Action action : use) {
      machine.handle(action);
    }
  }

  /** A journal on disk cannot be interpreted, so these uses run on the real JVM. */
  @ReliabilityTest(minReliability = 0.95, statisticalLevel = 0.99)
  void statistically(@UsageModel(file = "customer.csv") Iterable<Action> use, @TempDir Path folder)
      throws IOException {
    try (PrintWriter journal =
        new PrintWriter(folder.resolve("journal.txt").toFile(), StandardCharsets.UTF_8)) {
      CashMachine machine = new CashMachine(journal::println);
      for (Action action : use) {
        machine.handle(action);
      }
    }
  }

  /** Twelve uses prove little, and the interval says so. */
  @ReliabilityTest(minReliability = 0.3, statisticalLevel = 0.9)
  void fromRecords(
      @UsageModel(file = "customer.csv", recorded = "bench-results.txt") Iterable<Action> use) {}

  @AfterAll
  static void bothWaysAgree(ReliabilityResults results) {
    // A withdrawal comes before the card's return 3 times in 8, and the fourth one fails.
    assertThat(results.get("exactly").success()).isEqualTo(Fraction.of(4015, 4096));
    ReliabilityResults.Result sampled = results.get("statistically");
    assertThat(4015 / 4096.0).isBetween(sampled.lowerBound(), sampled.upperBound());
    assertThat(sampled.upperBound() - sampled.lowerBound()).isLessThan(0.05);
  }
}
