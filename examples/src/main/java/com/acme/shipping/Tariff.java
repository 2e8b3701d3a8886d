package com.acme.shipping;

/** Prices parcels. It has no rate for heavy express parcels overseas. */
public final class Tariff {
  private Tariff() {}

  /** Where a parcel goes. */
  public enum Zone {
    LOCAL,
    NATIONAL,
    OVERSEAS
  }

  /** The price in cents. */
  public static int price(int grams, Zone zone, boolean express) {
    int[] rates =
        express && zone == Zone.OVERSEAS
            ? new int[] {2500, 4000}
            : new int[] {400, 700, 1200, 1900};
    return rates[grams / 5000] + 150 * zone.ordinal();
  }
}
