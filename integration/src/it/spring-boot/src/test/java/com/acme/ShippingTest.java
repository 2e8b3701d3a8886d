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
class ShippingTest {
  @Autowired Shipping shipping;

  @ReliabilityTest(minReliability = 0.75)
  void pricesAParcel(@Domain(min = 1, max = 40) int kilograms) {
    assertTrue(shipping.price(kilograms) > 0);
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    assertEquals(Fraction.of(3, 4), results.get("pricesAParcel").success());
  }
}
