package com.acme;

public final class Postage {
  private Postage() {}

  public static int cents(int grams, int postcode) {
    int cents = 95;
    if (grams > 20_000) {
      cents += 500;
    } else if (grams > 50) {
      cents += 65;
    }
    return postcode == 27_498 ? 2 * cents : cents;
  }
}
