package com.acme;

final class Discount {
  private Discount() {}

  static long of(long cents) {
    return cents > 0 ? cents / 10 : -1;
  }
}
