package com.acme.monitor;

import static com.acme.Exact.assertReliability;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityResults;
import io.github.junitreliability.ReliabilityTest;
import io.github.junitreliability.UsageProfile;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.junit.jupiter.api.AfterAll;

/** 36 readings make 10^144 inputs, and fewer than 6 in 100,000 of them abort the flight. */
class FlightRulesTest {
  @Retention(RetentionPolicy.RUNTIME)
  @Domain(length = 12, min = 0, max = 9999)
  @interface Readings {}

  @ReliabilityTest(minReliability = 0.9999, minConfidence = 1)
  void flies(@Readings int[] pressure, @Readings int[] fuelPump, @Readings int[] oxygenPump) {
    assertFalse(FlightRules.mustAbort(pressure, fuelPump, oxygenPump));
  }

  @ReliabilityTest(minReliability = 0.9999, minConfidence = 1)
  @UsageProfile(
      name = "first-engine",
      scenarios = {
        "0 <= pressure[0] <= 1999 && 0 <= fuelPump[0] <= 2499 : 4%",
        "0 <= pressure[0] <= 1999 && 2500 <= fuelPump[0] <= 4999 : 3%",
        "0 <= pressure[0] <= 1999 && 5000 <= fuelPump[0] <= 7499 : 2%",
        "0 <= pressure[0] <= 1999 && 7500 <= fuelPump[0] <= 9999 : 1%",
        "2000 <= pressure[0] <= 3999 && 0 <= fuelPump[0] <= 2499 : 8%",
        "2000 <= pressure[0] <= 3999 && 2500 <= fuelPump[0] <= 4999 : 6%",
        "2000 <= pressure[0] <= 3999 && 5000 <= fuelPump[0] <= 7499 : 4%",
        "2000 <= pressure[0] <= 3999 && 7500 <= fuelPump[0] <= 9999 : 2%",
        "4000 <= pressure[0] <= 5999 && 0 <= fuelPump[0] <= 2499 : 16%",
        "4000 <= pressure[0] <= 5999 && 2500 <= fuelPump[0] <= 4999 : 12%",
        "4000 <= pressure[0] <= 5999 && 5000 <= fuelPump[0] <= 7499 : 8%",
        "4000 <= pressure[0] <= 5999 && 7500 <= fuelPump[0] <= 9999 : 4%",
        "6000 <= pressure[0] <= 7999 && 0 <= fuelPump[0] <= 2499 : 8%",
        "6000 <= pressure[0] <= 7999 && 2500 <= fuelPump[0] <= 4999 : 6%",
        "6000 <= pressure[0] <= 7999 && 5000 <= fuelPump[0] <= 7499 : 4%",
        "6000 <= pressure[0] <= 7999 && 7500 <= fuelPump[0] <= 9999 : 2%",
        "8000 <= pressure[0] <= 9999 && 0 <= fuelPump[0] <= 2499 : 4%",
        "8000 <= pressure[0] <= 9999 && 2500 <= fuelPump[0] <= 4999 : 3%",
        "8000 <= pressure[0] <= 9999 && 5000 <= fuelPump[0] <= 7499 : 2%",
        "8000 <= pressure[0] <= 9999 && 7500 <= fuelPump[0] <= 9999 : 1%"
      })
  void fliesUnderTwentyScenarios(
      @Readings int[] pressure, @Readings int[] fuelPump, @Readings int[] oxygenPump) {
    assertFalse(FlightRules.mustAbort(pressure, fuelPump, oxygenPump));
  }

  /** The engines are independent, so each result is a product with a factor for each engine. */
  @AfterAll
  static void isExact(ReliabilityResults results) {
    // 999 of the 10^4 pressures and 4851 of the 10^8 pairs of temperatures abort.
    BigDecimal engine =
        BigDecimal.ONE.subtract(new BigDecimal("0.0999").multiply(new BigDecimal("4851e-8")));
    assertReliability(fraction(engine.pow(12)), results.get("flies"));

    // Only the last scenario can abort the first engine. It has 1% of the use but 5% of the inputs.
    BigDecimal first =
        BigDecimal.ONE.subtract(BigDecimal.ONE.subtract(engine).multiply(new BigDecimal("0.2")));
    assertReliability(
        fraction(first.multiply(engine.pow(11))), results.get("fliesUnderTwentyScenarios"));
  }

  private static String fraction(BigDecimal value) {
    return value.unscaledValue() + "/" + BigInteger.TEN.pow(value.scale());
  }
}
