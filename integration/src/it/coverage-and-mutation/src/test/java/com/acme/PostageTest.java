package com.acme;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;

class PostageTest {
  @ReliabilityTest
  void followsTheTariff(
      @Domain(min = 1, max = 1_000_000) int grams, @Domain(min = 0, max = 99_999) int postcode) {
    int tariff = grams <= 50 ? 95 : grams <= 20_000 ? 160 : 595;
    assertEquals(postcode == 27_498 ? tariff + tariff : tariff, Postage.cents(grams, postcode));
  }
}
