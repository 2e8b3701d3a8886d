package com.acme.invoice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import org.junit.jupiter.api.AfterAll;

/** The example of the getting-started page. */
class InvoiceTest {
  @ReliabilityTest(minReliability = 0.999)
  @UsageProfile(scenarios = {"cents <= 100000 : 99.5%", "else : 0.5%"})
  void taxNeverLowersThePrice(@Domain(min = 0, max = 20_000_000) int cents) {
    assertTrue(Invoice.withTax(cents) >= cents);
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    Fraction failure = results.get("taxNeverLowersThePrice").failure();
    assertEquals(Fraction.of(20_000_000 - Integer.MAX_VALUE / 119, 19_900_000L * 200), failure);
  }
}
