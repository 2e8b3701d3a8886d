package com.acme.invoice;

/** Prices in cents. */
public final class Invoice {
  private Invoice() {}

  /** Adds 19% of tax. The bug: the product overflows for large amounts. */
  public static int withTax(int cents) {
    return cents * 119 / 100;
  }
}
