package com.acme.invoice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import org.junit.jupiter.api.Test;

/** The README's example. It fails, so its name keeps it out of the build's own run. */
class InvoiceDemo {
  @Test
  void addsTax() {
    assertEquals(11_900, Invoice.withTax(10_000));
  }

  @ReliabilityTest(minReliability = 0.9999)
  @UsageProfile(scenarios = {"cents <= 100000 : 99.5%", "else : 0.5%"})
  void taxNeverLowersThePrice(@Domain(min = 0, max = 20_000_000) int cents) {
    assertTrue(Invoice.withTax(cents) >= cents);
  }
}
