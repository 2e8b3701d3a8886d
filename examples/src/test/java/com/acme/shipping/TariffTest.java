package com.acme.shipping;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.acme.shipping.Tariff.Zone;
import io.github.junitreliability.Domain;
import io.github.junitreliability.Fraction;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import org.junit.jupiter.api.AfterAll;

/** One fault under a log of parcels, the same log in bins, and a forecast. The data are made up. */
class TariffTest {

  @ReliabilityTest(minReliability = 0.9, minConfidence = 1)
  @UsageProfile(name = "as seen", value = "parcels.csv")
  @UsageProfile(name = "binned", value = "parcels.csv", bins = "grams : 4000")
  @UsageProfile("parcels-forecast.yaml")
  void pricesEveryParcel(@Domain(min = 0, max = 19_999) int grams, Zone zone, boolean express) {
    assertTrue(Tariff.price(grams, zone, express) > 0);
  }

  @AfterAll
  static void isExact(ReliabilityResults results) {
    // No parcel in the log fails, but one of the 10 shares a bin with weights of which half do.
    assertEquals(Fraction.ONE, results.get("pricesEveryParcel", "as seen").success());
    assertEquals(Fraction.parse("19/20"), results.get("pricesEveryParcel", "binned").success());
    // 30% overseas, of which 25% express, of which 20% heavy.
    assertEquals(Fraction.parse("197/200"), results.get("pricesEveryParcel", "forecast").success());
  }
}
