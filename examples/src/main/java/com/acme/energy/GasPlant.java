package com.acme.energy;

/** The reserve, with fuel for two cycles. */
final class GasPlant {
  private int fuel = 2;

  int burn() {
    if (fuel == 0) {
      return 0;
    }
    fuel--;
    return 2000;
  }
}
