package com.acme;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;

class DiscountTest {
  @ReliabilityTest(minReliability = 0.75, minConfidence = 1)
  void isNotNegative(@Domain(min = -999_999_999_999L, max = 3_000_000_000_000L) long cents) {
    assertTrue(Discount.of(cents) >= 0);
  }
}
