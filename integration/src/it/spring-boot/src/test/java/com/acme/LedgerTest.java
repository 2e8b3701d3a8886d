package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import org.junit.jupiter.api.AfterAll;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(properties = "shipping.heaviest=30")
class LedgerTest {
  private final Ledger ledger;
  private final Surcharge surcharge;

  @Autowired
  LedgerTest(Ledger ledger, Surcharge surcharge) {
    this.ledger = ledger;
    this.surcharge = surcharge;
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void plainBeansAreInterpreted(@Domain(min = 1, max = 2_000_000_000) int kilograms) {
    ledger.book(kilograms);
    assertEquals(2, ledger.entries());
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void staticStateIsRunForReal(@Domain(min = 1, max = 100) int kilograms) {
    assertTrue(surcharge.isFree(kilograms));
  }

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void soIsALambda(@Domain(min = 1, max = 15_000) int price) {
    assertTrue(surcharge.express(price) <= 3000);
  }

  @AfterAll
  static void areExact(ReliabilityResults results) {
    assertEquals(Fraction.of(30, 2_000_000_000), results.get("plainBeansAreInterpreted").success());
    assertEquals(Fraction.of(1, 10), results.get("staticStateIsRunForReal").success());
    assertEquals(Fraction.of(1, 10), results.get("soIsALambda").success());
  }
}
