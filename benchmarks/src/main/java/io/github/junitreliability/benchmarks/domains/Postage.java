package io.github.junitreliability.benchmarks.domains;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.junitreliability.Domain;
import io.github.junitreliability.ReliabilityTest;

/** Sending a parcel in two halves should not be cheaper than sending it whole. */
final class Postage {
  private static final int HEAVIEST = 20_000;
  private static final int FARTHEST = 100;

  enum Zone {
    CITY(1.0),
    COUNTRY(1.35),
    ISLAND(2.2),
    ABROAD(3.1);

    private final double factor;

    Zone(double factor) {
      this.factor = factor;
    }
  }

  enum Speed {
    ECONOMY,
    STANDARD,
    EXPRESS
  }

  record Route(Zone zone, @Domain(min = 1, max = FARTHEST) int kilometres) {}

  record Parcel(Route route, Speed speed, @Domain(min = 1, max = HEAVIEST) int grams) {}

  @ReliabilityTest(minReliability = 0, minConfidence = 1)
  void test(Parcel parcel) {
    assertTrue(isCheapestWhole(parcel));
  }

  static Tally loop() {
    long inputs = 0;
    long successes = 0;
    for (Zone zone : Zone.values()) {
      for (int kilometres = 1; kilometres <= FARTHEST; kilometres++) {
        for (Speed speed : Speed.values()) {
          for (int grams = 1; grams <= HEAVIEST; grams++) {
            inputs++;
            successes +=
                isCheapestWhole(new Parcel(new Route(zone, kilometres), speed, grams)) ? 1 : 0;
          }
        }
      }
    }
    return Tally.uniform(inputs, successes);
  }

  private static boolean isCheapestWhole(Parcel parcel) {
    int half = parcel.grams() / 2;
    return cents(parcel, parcel.grams())
        <= cents(parcel, half) + cents(parcel, parcel.grams() - half);
  }

  private static long cents(Parcel parcel, int grams) {
    int base =
        switch (parcel.speed()) {
          case ECONOMY -> 290;
          case STANDARD -> 450;
          case EXPRESS -> 990;
        };
    double kilos = grams / 1000.0;
    Route route = parcel.route();
    return base + Math.round(route.zone().factor * kilos * Math.sqrt(kilos * route.kilometres()));
  }
}
