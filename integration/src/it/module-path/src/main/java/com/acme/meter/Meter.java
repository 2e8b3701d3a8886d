package com.acme.meter;

/** Reads a value that must not be negative. */
public final class Meter {
  private Meter() {}

  public static int read(int raw) {
    if (raw < 0) {
      throw new IllegalArgumentException("negative: " + raw);
    }
    return raw;
  }
}
