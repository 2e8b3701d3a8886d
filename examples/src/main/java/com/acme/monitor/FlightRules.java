package com.acme.monitor;

/** Watches the engines of a launch vehicle, each of which reports three readings. */
public final class FlightRules {
  private FlightRules() {}

  /** Whether an engine's pressure and the temperatures of its two pumps call for an abort. */
  public static boolean mustAbort(int[] pressure, int[] fuelPump, int[] oxygenPump) {
    for (int engine = 0; engine < pressure.length; engine++) {
      if (pressure[engine] > 9000 && fuelPump[engine] + oxygenPump[engine] > 19_900) {
        return true;
      }
    }
    return false;
  }
}
