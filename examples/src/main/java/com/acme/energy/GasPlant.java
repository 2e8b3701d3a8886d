package com.acme.energy;

/** The reserve, with fuel for two cycles. */
final class GasPlant {
  private static final int CAPACITY = 2;

  private int fuel = CAPACITY;

  int burn() {
    if (fuel == 0) {
      return 0;
    }
    fuel--;
    return 2000;
  }

  boolean isFull() {
    return fuel == CAPACITY;
  }
}
